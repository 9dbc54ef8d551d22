package org.skipdown.internal.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.skipdown.data.Table;

/**
 * Normal rows, perhaps made heavy-tailed or skewed, which keeps their latent partial correlations.
 *
 * @param heavy whether each row is divided by its own √(χ²₅ / 5), which gives the multivariate t₅
 * @param skewed whether each value is then replaced by its exponential
 */
record EllipticalSampler(boolean heavy, boolean skewed) implements Sampler {
  private static final int FREEDOM = 5;

  /** The exponential of more than this would overflow. */
  private static final double MAX_EXPONENT = 700;

  @Override
  public Table sample(Precision precision, int rows, UniformRandomProvider random) {
    double[][] columns = precision.normalColumns(rows, random);
    ContinuousDistribution.Sampler chiSquared =
        ChiSquaredDistribution.of(FREEDOM).createSampler(random);
    double[] scales = new double[rows];
    Arrays.setAll(scales, i -> heavy ? Math.sqrt(FREEDOM / chiSquared.sample()) : 1);
    for (double[] column : columns) {
      for (int i = 0; i < rows; i++) {
        column[i] = margin(column[i] * scales[i]);
      }
    }
    return Table.ofColumns(Table.defaultNames(precision.size()), columns);
  }

  private double margin(double value) {
    return skewed ? StrictMath.exp(Math.min(MAX_EXPONENT, value)) : value;
  }
}

package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.people.Members;
import org.skipdown.option.Measure;

/**
 * Has the engine's tasks turn each person's correlations into values.
 *
 * @param precision that of the cohort's mean matrix; null for plain correlations
 */
public record PairValues(Members members, @Nullable Columns precision) implements Serializable {
  /** Returns the values, indexed {@code [person][pair]}. */
  public static float[][] of(Members members, Measure measure, Engine engine) {
    PairValues shared =
        new PairValues(
            members,
            measure == Measure.PARTIAL
                ? members.precision(members.sum(engine), members.people().size(), "")
                : null);
    return engine.map("Measuring subjects", shared, members.blocks(), PairValues::block).stream()
        .flatMap(Stream::of)
        .toArray(float[][]::new);
  }

  private float[][] block(int block) {
    return members.block(block).stream()
        .map(person -> values(person.correlations(members.regions())))
        .toArray(float[][]::new);
  }

  private float[] values(double[] correlations) {
    int d = members.regions().size();
    if (precision != null) {
      Columns products = precision.times(EdgeIndex.unpack(d, correlations, 1)).times(precision);
      EdgeIndex.forEach(
          d,
          (from, to, pair) ->
              correlations[pair] = residualCorrelation(precision, products, from, to));
    }
    float[] values = new float[correlations.length];
    for (int pair = 0; pair < values.length; pair++) {
      values[pair] = (float) Tails.fisher(correlations[pair]);
    }
    return values;
  }

  /**
   * With Y = XΘ, the pair's residuals are its two columns of Y times the inverse of its block of Θ.
   */
  private static double residualCorrelation(Columns theta, Columns products, int j, int k) {
    double onK = -theta.get(j, k) / theta.get(k, k);
    double onJ = -theta.get(j, k) / theta.get(j, j);
    double jj = products.get(j, j);
    double jk = products.get(j, k);
    double kk = products.get(k, k);
    double variances = (jj + 2 * onK * jk + onK * onK * kk) * (kk + 2 * onJ * jk + onJ * onJ * jj);
    return variances > 0 ? (onJ * jj + (1 + onJ * onK) * jk + onK * kk) / Math.sqrt(variances) : 0;
  }
}

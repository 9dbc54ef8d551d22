package org.skipdown.internal.model.latent;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.skipdown.internal.model.gaussian.InfluenceSums;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;

/**
 * What some stretches of sweeps saw. The arrays of pairs go by {@link EdgeIndex}.
 *
 * @param batches for each stretch, the pairs' mean of Fisher's z in its completed tables
 * @param squares the sum over the stretches of their mean square
 * @param inflations that of their mean variance over that of normal rows
 * @param values that of their mean table
 */
record Draws(List<double[]> batches, double[] squares, double[] inflations, Columns values)
    implements Serializable {
  /** The tables of a stretch whose fourth moments are taken, which costs as much as a sweep. */
  static final int MEASURED = 8;

  /** Runs a chain for one stretch, whose length is a multiple of {@link #MEASURED}. */
  static Draws of(LatentChain chain, LatentTable table, int sweeps) {
    int d = table.nodes();
    int n = table.rows();
    double[] means = new double[EdgeIndex.count(d)];
    double[] squares = new double[means.length];
    double[] inflations = new double[means.length];
    double[] values = new double[n * table.width()];
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      chain.sweep(1);
      Columns precision = chain.precision();
      double[] units = Vectors.of(d, j -> 1 / Math.sqrt(precision.get(j, j)));
      EdgeIndex.forEach(
          d,
          (j, k, pair) -> {
            double z = Tails.fisher(-precision.get(j, k) * units[j] * units[k]);
            means[pair] += z / sweeps;
            squares[pair] += z * z / sweeps;
          });
      if (sweep % (sweeps / MEASURED) == 0) {
        InfluenceSums sums = InfluenceSums.of(chain.values(), precision);
        EdgeIndex.forEach(
            d, (j, k, pair) -> inflations[pair] += sums.ratio(precision, j, k, n) / MEASURED);
        Vectors.addMultiple(1.0 / MEASURED, chain.values().values(), values);
      }
    }
    return new Draws(List.of(means), squares, inflations, new Columns(values, n, table.width()));
  }

  Draws plus(Draws more) {
    return new Draws(
        Stream.concat(batches.stream(), more.batches.stream()).toList(),
        sum(squares, more.squares),
        sum(inflations, more.inflations),
        new Columns(sum(values.values(), more.values.values()), values.rows(), values.count()));
  }

  private static double[] sum(double[] first, double[] second) {
    return Vectors.of(first.length, i -> first[i] + second[i]);
  }

  double mean(int pair) {
    double sum = 0;
    for (double[] batch : batches) {
      sum += batch[pair];
    }
    return sum / batches.size();
  }

  /** Returns a pair's variance between the completed tables. */
  double between(int pair) {
    return Math.max(0, squares[pair] / batches.size() - Math.pow(mean(pair), 2));
  }

  /**
   * Returns the variance of a pair's {@link #mean} between runs of the sampler, by batch means. It
   * is large too if the chains disagree or still drift.
   */
  double noise(int pair) {
    double mean = mean(pair);
    double sum = 0;
    for (double[] batch : batches) {
      sum += Math.pow(batch[pair] - mean, 2);
    }
    return sum / batches.size() / (batches.size() - 1);
  }

  double inflation(int pair) {
    return inflations[pair] / batches.size();
  }
}

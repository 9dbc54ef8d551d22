package org.skipdown.internal.matrix;

import java.util.stream.IntStream;
import org.skipdown.internal.model.gaussian.Inflation;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;

/**
 * What rounding a matrix adds to the variance 1/n of a partial correlation. Let u and v be two
 * variables' columns of the precision matrix, each over the root of its diagonal entry. Errors E in
 * the cells move their partial correlation by uᵀEv, whose variance is σ²(u·u v·v + (u·v)²).
 *
 * @param data columns whose mean products are the correlations
 * @param deviation σ
 */
record RoundingInflation(Columns data, int samples, double deviation) implements Inflation {
  @Override
  public double least(int from, int to) {
    return 1 + samples * deviation * deviation;
  }

  @Override
  public double of(int from, int to, int[] given) {
    int[] nodes = IntStream.concat(IntStream.of(from, to), IntStream.of(given)).toArray();
    double[][] correlations = data.select(nodes).meanProducts(0, nodes.length, nodes.length);
    return Lapack.inverse(Columns.of(nodes.length, nodes.length, m -> correlations[m]))
        .map(precision -> givenAll(precision)[EdgeIndex.of(0, 1)])
        .orElse(least(from, to));
  }

  /** Returns the factor of each pair given all others, by {@link EdgeIndex}. */
  double[] givenAll(Columns precision) {
    int d = precision.count();
    Columns squared = precision.times(precision);
    double[] factors = new double[EdgeIndex.count(d)];
    EdgeIndex.forEach(
        d,
        (j, k, pair) -> {
          double spread = squared.get(j, j) * squared.get(k, k) + Math.pow(squared.get(j, k), 2);
          double variance =
              deviation * deviation * spread / precision.get(j, j) / precision.get(k, k);
          factors[pair] = 1 + (samples - d) * variance;
        });
    return factors;
  }
}

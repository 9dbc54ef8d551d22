package org.skipdown.internal.batch;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;

/**
 * A table's correlations, and how they change when one batch of its rows is left out.
 *
 * @param whole by {@link EdgeIndex}
 */
record Omission(double[] whole, float[] change) implements Serializable {
  /** Below this share of its variance, what is left of a column is rounding. */
  private static final double CONSTANT = 1e-12;

  /** A table whose columns are standardised, with their mean products. */
  record Products(Columns data, double[][] means, double[] correlations) implements Serializable {
    static Products of(Columns standardised) {
      int d = standardised.count();
      double[][] means = standardised.meanProducts(0, d, d);
      return new Products(standardised, means, EdgeIndex.pack(Columns.of(d, d, j -> means[j])));
    }

    /** Returns how the correlations change without some rows. */
    float[] without(int[] rows) {
      int d = data.count();
      Columns batch =
          Columns.of(rows.length, d, j -> Vectors.of(rows.length, i -> data.get(rows[i], j)));
      double[][] own = batch.meanProducts(0, d, d);
      double share = (double) rows.length / data.rows();
      double[] centres =
          Vectors.of(d, j -> DoubleStream.of(batch.column(j)).average().orElseThrow());
      double recentring = share * share / (1 - share);
      double[] scales =
          Vectors.of(
              d,
              j -> {
                double variance =
                    means[j][j] - share * own[j][j] - recentring * centres[j] * centres[j];
                return variance > CONSTANT ? 1 / Math.sqrt(variance) : 0;
              });
      float[] change = new float[correlations.length];
      EdgeIndex.forEach(
          d,
          (j, k, pair) ->
              change[pair] =
                  (float)
                      ((means[j][k] - share * own[j][k] - recentring * centres[j] * centres[k])
                              * scales[j]
                              * scales[k]
                          - correlations[pair]));
      return change;
    }
  }
}

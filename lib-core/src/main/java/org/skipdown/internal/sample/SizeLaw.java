package org.skipdown.internal.sample;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/**
 * How much the mean squares of Gaussian rows vary by chance. They follow a weighted sum of χ²
 * variables, whose weights are the eigenvalues of the columns' covariance.
 *
 * @param freedom the number of equal weights that would give the same variance
 * @param largest the largest weight's share of them all
 */
record SizeLaw(double freedom, double largest) {
  private static final int POWER_STEPS = 8;

  static SizeLaw of(Columns data) {
    return of(data, data.rowMeanSquares());
  }

  /**
   * Measures rows whose large ones have been scaled down to one size.
   *
   * @param before their sizes before that. Rounding would decide which is the largest now.
   */
  static SizeLaw of(Columns data, double[] before) {
    int n = data.rows();
    int d = data.count();
    double[] sizes = data.rowMeanSquares();
    double trace = DoubleStream.of(sizes).sum() * d / n;
    // A row's product with itself is no evidence of correlation between columns.
    double squares =
        (data.sumOfSquaredMeanProducts() - Vectors.dot(sizes, sizes) * d * d / n / n) * n / (n - 1);
    double freedom = Math.max(1, Math.min(d, trace * trace / Math.max(squares, Double.MIN_NORMAL)));
    double[] loadings = leadingLoadings(data, before);
    double share = Vectors.dot(loadings, loadings) / n / trace;
    return new SizeLaw(freedom, Math.min(share, 1 / Math.sqrt(freedom)));
  }

  /**
   * Returns each column's product with the first principal component, of length 1. It is found by
   * the power method from the largest row, which turns with the columns' signs and order.
   */
  static double[] leadingLoadings(Columns data) {
    return leadingLoadings(data, data.rowMeanSquares());
  }

  private static double[] leadingLoadings(Columns data, double[] sizes) {
    int n = data.rows();
    int d = data.count();
    double[] byRow = new double[n];
    byRow[IntStream.range(0, n).reduce((a, b) -> sizes[b] > sizes[a] ? b : a).orElseThrow()] = 1;
    double[] byColumn = new double[d];
    for (int step = 0; step < POWER_STEPS; step++) {
      double unit = 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, Vectors.dot(byRow, byRow)));
      Blas.get().dgemv("T", n, d, unit, data.values(), n, byRow, 1, 0, byColumn, 1);
      Blas.get().dgemv("N", n, d, 1, data.values(), n, byColumn, 1, 0, byRow, 1);
    }
    return byColumn;
  }

  /**
   * Returns the multiple of the median that a row passes with a chance of at most e⁻ˣ (Laurent and
   * Massart, 2000, lemma 1).
   */
  double limit(double x) {
    double median = Math.pow(1 - 2 / (9 * freedom), 3);
    return (1 + 2 * Math.sqrt(x / freedom) + 2 * x * largest) / median;
  }
}

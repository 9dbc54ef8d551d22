package org.skipdown.internal.tall;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.skipdown.internal.model.gaussian.GaussianRows;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/**
 * The second pass's sums for each standardised column: its shape, and its dependence on its own
 * past.
 */
final class ColumnSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** As many as a table in memory is tested on together. Seasons go unseen. */
  private static final int LAGS = 4;

  /**
   * A series that adds less than this share to a statistic's variance moves no error rate by a
   * tenth.
   */
  private static final double NEGLIGIBLE = 0.01;

  /** The chance that independent rows are taken for a series, by Box and Pierce's test. */
  private static final double FALSE_ALARM = 1e-4;

  private final double[] cubes;
  private final double[] fourths;
  private final double[][] lagged;

  ColumnSums(int columns) {
    cubes = new double[columns];
    fourths = new double[columns];
    lagged = new double[columns][LAGS];
  }

  /** The few pairs of rows that straddle two chunks are passed over. */
  void add(Columns chunk) {
    for (int j = 0; j < cubes.length; j++) {
      double[] column = chunk.column(j);
      double[] squares = new double[column.length];
      Arrays.setAll(squares, i -> column[i] * column[i]);
      cubes[j] += Vectors.dot(squares, column);
      fourths[j] += Vectors.dot(squares, squares);
      for (int lag = 1; lag <= LAGS && lag < column.length; lag++) {
        lagged[j][lag - 1] += Blas.get().ddot(column.length - lag, column, 0, 1, column, lag, 1);
      }
    }
  }

  void add(ColumnSums other) {
    Vectors.addMultiple(1, other.cubes, cubes);
    Vectors.addMultiple(1, other.fourths, fourths);
    IntStream.range(0, lagged.length)
        .forEach(j -> Vectors.addMultiple(1, other.lagged[j], lagged[j]));
  }

  GaussianRows.Shape shape(int column, int rows, int values) {
    return new GaussianRows.Shape(values, cubes[column] / rows, fourths[column] / rows - 3);
  }

  /** Returns the columns that depend on their past, evidently and enough to matter. */
  int[] autocorrelated(long rows) {
    double chance =
        ChiSquaredDistribution.of(LAGS).inverseSurvivalProbability(FALSE_ALARM / lagged.length)
            / rows;
    return Indices.where(
        lagged.length,
        j -> Vectors.dot(lagged[j], lagged[j]) / rows / rows > Math.max(chance, NEGLIGIBLE / 2));
  }
}

package org.skipdown.internal.sample;

import java.util.stream.DoubleStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/**
 * How far standardised columns are from an elliptical law: Gaussian rows, each times a scale of its
 * own. Under such a law, shrinking a row changes no partial correlation, and all pairs' statistics
 * vary alike.
 *
 * @param kurtosis each column's, beyond what the rows' shared scale explains
 */
public record ColumnShapes(double[] skewness, double[] kurtosis) {
  /** The standard errors that one of many Gaussian columns seldom reaches, in a short table too. */
  private static final double ONE_COLUMN = 7;

  /** The standard errors that the mean over them seldom reaches. */
  private static final double ALL_COLUMNS = 4;

  public static ColumnShapes of(Columns data) {
    return plain(data).beyondSharedScale(data);
  }

  /**
   * Returns whether some column has a heavier tail than so many independent rows give by chance.
   */
  public static boolean someStandOut(Columns data, double size) {
    ColumnShapes plain = plain(data);
    // A shared scale only lowers a kurtosis, and costs far more to find.
    return plain.someStandOut(size) && plain.beyondSharedScale(data).someStandOut(size);
  }

  private static ColumnShapes plain(Columns data) {
    int n = data.rows();
    int d = data.count();
    double[] third = new double[d];
    double[] excess = new double[d];
    for (int j = 0; j < d; j++) {
      double[] column = data.column(j);
      double[] squares = new double[n];
      for (int i = 0; i < n; i++) {
        squares[i] = column[i] * column[i];
      }
      third[j] = Vectors.dot(squares, column) / n;
      excess[j] = Vectors.dot(squares, squares) / n - 3;
    }
    return new ColumnShapes(third, excess);
  }

  private ColumnShapes beyondSharedScale(Columns data) {
    int d = data.count();
    // With a shared scale s, E x⁴ = 3 E s⁴, and E x²y² = (1 + 2ρ²) E s⁴.
    double[] sizes = data.rowMeanSquares();
    double crossed =
        Vectors.dot(sizes, sizes) * d * d / data.rows() - DoubleStream.of(kurtosis).sum() - 3 * d;
    double shared =
        Math.max(1, crossed / (d * (d - 1.0) + 2 * (data.sumOfSquaredMeanProducts() - d)));
    return new ColumnShapes(skewness, Vectors.of(d, j -> (kurtosis[j] + 3) / shared - 3));
  }

  private boolean someStandOut(double size) {
    return DoubleStream.of(kurtosis).anyMatch(each -> each > ONE_COLUMN * Math.sqrt(24 / size));
  }

  /** Returns whether nothing speaks against it in columns that are nearly uncorrelated. */
  public boolean areElliptical(double size) {
    int d = kurtosis.length;
    return !someStandOut(size)
        && DoubleStream.of(kurtosis).sum() < ALL_COLUMNS * Math.sqrt(24 * d / size)
        && Vectors.dot(skewness, skewness) * size / 6 < d + ALL_COLUMNS * Math.sqrt(2 * d);
  }
}

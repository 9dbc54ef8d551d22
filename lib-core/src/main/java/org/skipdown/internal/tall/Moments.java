package org.skipdown.internal.tall;

import java.io.Serializable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.check.ColumnTally;
import org.skipdown.internal.check.Rounding;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/**
 * The first pass: the means and centred products of some rows. Each chunk is centred on its own and
 * merged by the formulas of Chan, Golub and LeVeque, so no offset costs any digits.
 */
final class Moments implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] means;
  final double[][] products;
  final ColumnTally[] tallies;

  /** The variance that rounding added to each column, judged from the first rows. */
  double[] rounding = new double[0];

  long rows;

  Moments(int columns) {
    means = new double[columns];
    products = new double[columns][columns];
    tallies = Stream.generate(ColumnTally::new).limit(columns).toArray(ColumnTally[]::new);
  }

  static Moments of(int columns, int index, RowSource.Piece piece) {
    Moments sum = new Moments(columns);
    piece.forEach(sum::add);
    return sum;
  }

  private void add(Columns chunk) {
    int n = chunk.rows();
    if (rows == 0) {
      rounding = Vectors.of(means.length, j -> Rounding.variance(chunk.column(j)));
    }
    double[] own = new double[means.length];
    Columns centred = Columns.of(n, means.length, j -> centred(chunk.column(j), j, own));
    merge(n, own, centred.meanProducts(0, means.length, means.length), n);
  }

  /** Tallies a chunk's column, notes its mean, and centres it in place. */
  private double[] centred(double[] column, int j, double[] own) {
    tallies[j].add(ColumnTally.of(column));
    double first = column[0];
    double sum = 0;
    for (double value : column) {
      sum += value - first;
    }
    own[j] = first + sum / column.length;
    for (int i = 0; i < column.length; i++) {
      column[i] -= own[j];
    }
    return column;
  }

  void add(Moments other) {
    if (other.rows > 0) {
      rounding = rows == 0 ? other.rounding : rounding;
      IntStream.range(0, tallies.length).forEach(j -> tallies[j].add(other.tallies[j]));
      merge(other.rows, other.means, other.products, 1);
    }
  }

  private void merge(long count, double[] otherMeans, double[][] otherProducts, double scale) {
    double share = (double) count / (rows + count);
    double[] shift = otherMeans.clone();
    Vectors.addMultiple(-1, means, shift);
    for (int j = 0; j < means.length; j++) {
      Vectors.addMultiple(scale, otherProducts[j], products[j]);
      Vectors.addMultiple(rows * share * shift[j], shift, products[j]);
    }
    Vectors.addMultiple(share, shift, means);
    rows += count;
  }

  double deviation(int column) {
    return Math.sqrt(products[column][column] / rows);
  }

  /** Returns the correlations. A constant column has none with the others. */
  double[][] correlations() {
    int d = means.length;
    double[] scale =
        Vectors.of(d, j -> tallies[j].isConstant() ? 0 : 1 / Math.sqrt(products[j][j]));
    double[][] matrix = new double[d][d];
    for (int j = 0; j < d; j++) {
      for (int k = 0; k < d; k++) {
        matrix[j][k] = j == k ? 1 : products[Math.max(j, k)][Math.min(j, k)] * scale[j] * scale[k];
      }
    }
    return matrix;
  }
}

package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;

/** An orthonormal basis that grows by Gram and Schmidt's process. */
final class Span {
  private final List<double[]> directions = new ArrayList<>();

  static Span of(List<double[]> columns) {
    Span span = new Span();
    columns.forEach(column -> span.add(column, column));
    return span;
  }

  List<double[]> directions() {
    return directions;
  }

  /** Returns what the basis leaves of a column. */
  double[] residual(double[] column) {
    return residual(residual(column, directions), directions); // Twice, for what rounding loses.
  }

  static double[] residual(double[] column, List<double[]> directions) {
    double[] left = column.clone();
    for (double[] direction : directions) {
      Vectors.addMultiple(-Vectors.dot(direction, left), direction, left);
    }
    return left;
  }

  /**
   * Adds a column's direction, and returns whether it had one of its own.
   *
   * @param whole what the column was derived from, beside which a remainder may be mere rounding
   */
  boolean add(double[] column, double[] whole) {
    double[] left = residual(column);
    double square = Vectors.dot(left, left);
    if (!(square > Regressors.COLLINEAR * Vectors.dot(whole, whole))) {
      return false;
    }
    directions.add(DoubleStream.of(left).map(x -> x / Math.sqrt(square)).toArray());
    return true;
  }

  static double leverage(List<double[]> directions, int row) {
    double sum = 0;
    for (double[] direction : directions) {
      sum += direction[row] * direction[row];
    }
    return sum;
  }
}

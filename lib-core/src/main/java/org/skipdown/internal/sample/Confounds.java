package org.skipdown.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;

/**
 * Nuisance signals to regress out, with the mean.
 *
 * @param basis orthogonal standardised columns that span them
 */
public record Confounds(List<double[]> basis) {
  public static final Confounds NONE = new Confounds(List.of());

  /** Takes the columns of a table. Constant and redundant ones cost nothing. */
  public static Confounds of(Table confounds, int rows) {
    if (confounds.rowCount() != rows) {
      throw new BadInputException(
          "The confounds have " + confounds.rowCount() + " rows, but the data have " + rows + ".");
    }
    return spanning(
        IntStream.range(0, confounds.columnCount())
            .mapToObj(confounds::column)
            .filter(column -> !UsableColumns.isConstant(column))
            .toList());
  }

  private static Confounds spanning(List<double[]> columns) {
    List<double[]> basis = new ArrayList<>();
    Confounds soFar = new Confounds(basis);
    for (double[] column : columns) {
      if (!soFar.explain(column)) {
        // A second pass restores the orthogonality that rounding loses.
        basis.add(soFar.removeFrom(soFar.removeFrom(column)));
      }
    }
    return new Confounds(List.copyOf(basis));
  }

  /** Returns the degrees of freedom that regressing these out costs. */
  public int rank() {
    return basis.size();
  }

  /** Returns the standardised residual of a column. */
  public double[] removeFrom(double[] column) {
    return basis.isEmpty() ? Vectors.standardised(column) : Vectors.standardised(residual(column));
  }

  /** Returns whether nothing is left of a column once these are regressed out. */
  boolean explain(double[] column) {
    if (basis.isEmpty()) {
      return false;
    }
    double[] residual = residual(column);
    return Vectors.dot(residual, residual) <= Regressors.COLLINEAR * column.length;
  }

  /** Returns these confounds after a linear filter. */
  Confounds filtered(UnaryOperator<double[]> filter) {
    return spanning(basis.stream().map(filter).toList());
  }

  private double[] residual(double[] column) {
    double[] residual = Vectors.standardised(column);
    for (double[] direction : basis) {
      Vectors.addMultiple(-Vectors.dot(direction, residual) / column.length, direction, residual);
    }
    return residual;
  }
}

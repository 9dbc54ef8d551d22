package org.skipdown.internal.estimator;

import java.util.Arrays;
import org.skipdown.internal.numeric.Vectors;

/**
 * The inverse of a small square matrix M whose rows and columns come and go, each change in O(k²).
 * Rows of M are constraints and columns are variables; the inverse is {@code
 * [variable][constraint]}.
 */
final class BasisInverse {
  private double[][] inverse = new double[8][8];
  private int size;

  /** Returns M⁻¹ b. */
  double[] solve(double[] b) {
    double[] x = new double[size];
    for (int v = 0; v < size; v++) {
      x[v] = Vectors.dot(inverse[v], b, size);
    }
    return x;
  }

  /** Returns M⁻ᵀ b. */
  double[] solveTransposed(double[] b) {
    double[] y = new double[size];
    for (int v = 0; v < size; v++) {
      Vectors.addMultiple(b[v], inverse[v], y, size);
    }
    return y;
  }

  /** Borders M with a last row and a last column, which meet in {@code corner}. */
  void grow(double[] row, double[] column, double corner) {
    double[] u = solve(column);
    double[] w = solveTransposed(row);
    double pivot = corner - Vectors.dot(row, u, size);
    if (size == inverse.length) {
      double[][] larger = new double[2 * size][];
      Arrays.setAll(
          larger, v -> v < size ? Arrays.copyOf(inverse[v], 2 * size) : new double[2 * size]);
      inverse = larger;
    }
    for (int v = 0; v < size; v++) {
      Vectors.addMultiple(u[v] / pivot, w, inverse[v], size);
      inverse[v][size] = -u[v] / pivot;
      inverse[size][v] = -w[v] / pivot;
    }
    inverse[size][size] = 1 / pivot;
    size++;
  }

  void replaceColumn(int variable, double[] column) {
    double[] u = solve(column);
    double[] pivotRow = inverse[variable];
    for (int c = 0; c < size; c++) {
      pivotRow[c] /= u[variable];
    }
    for (int v = 0; v < size; v++) {
      if (v != variable) {
        Vectors.addMultiple(-u[v], pivotRow, inverse[v], size);
      }
    }
  }

  void replaceRow(int constraint, double[] row) {
    double[] w = solveTransposed(row);
    for (int v = 0; v < size; v++) {
      double scaled = inverse[v][constraint] / w[constraint];
      Vectors.addMultiple(-scaled, w, inverse[v], size);
      inverse[v][constraint] = scaled;
    }
  }

  /** Removes a row and a column of M. The last row and column take their places. */
  void shrink(int constraint, int variable) {
    double[] pivotRow = inverse[variable];
    for (int v = 0; v < size; v++) {
      if (v != variable) {
        double factor = inverse[v][constraint] / pivotRow[constraint];
        Vectors.addMultiple(-factor, pivotRow, inverse[v], size);
        inverse[v][constraint] = inverse[v][size - 1];
      }
    }
    size--;
    inverse[variable] = inverse[size];
    inverse[size] = pivotRow;
  }
}

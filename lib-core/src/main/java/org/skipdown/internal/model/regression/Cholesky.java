package org.skipdown.internal.model.regression;

import java.util.Arrays;
import org.skipdown.internal.numeric.Triangular;
import org.skipdown.internal.numeric.Vectors;

/** The lower triangle L with LLᵀ equal to an information matrix, by rows. */
record Cholesky(double[][] rows) {
  /** A pivot smaller than this share of its diagonal entry is rounding. */
  private static final double MIN_PIVOT = 1e-13;

  static Cholesky of(double[][] matrix) {
    double[][] rows = new double[matrix.length][];
    for (int q = 0; q < rows.length; q++) {
      rows[q] = Arrays.copyOf(Triangular.solve(rows, Arrays.copyOf(matrix[q], q)), q + 1);
      double pivot = matrix[q][q] - Vectors.dot(rows[q], rows[q], q);
      rows[q][q] = Math.sqrt(Math.max(pivot, MIN_PIVOT * matrix[q][q] + Double.MIN_NORMAL));
    }
    return new Cholesky(rows);
  }

  /** Returns L⁻¹v. */
  double[] whiten(double[] vector) {
    return Triangular.solve(rows, vector.clone());
  }

  /** Returns (LLᵀ)⁻¹v. */
  double[] solve(double[] vector) {
    return Triangular.solveTransposed(rows, whiten(vector));
  }

  /** Returns a diagonal entry of (LLᵀ)⁻¹. */
  double inverseAt(int term) {
    double[] unit = new double[rows.length];
    unit[term] = 1;
    double[] root = whiten(unit);
    return Vectors.dot(root, root);
  }

  /** Returns the information on the last term that the others leave. */
  double lastPivot() {
    double root = rows[rows.length - 1][rows.length - 1];
    return root * root;
  }
}

package org.skipdown.internal.model.regression;

import org.skipdown.internal.numeric.Vectors;

/** The lower triangle L with LLᵀ equal to an information matrix, by rows. */
record Cholesky(double[][] rows) {
  /** A pivot smaller than this share of its diagonal entry is rounding. */
  private static final double MIN_PIVOT = 1e-13;

  static Cholesky of(double[][] matrix) {
    double[][] rows = new double[matrix.length][];
    for (int q = 0; q < rows.length; q++) {
      rows[q] = new double[q + 1];
      for (int p = 0; p < q; p++) {
        rows[q][p] = (matrix[q][p] - Vectors.dot(rows[p], rows[q], p)) / rows[p][p];
      }
      double pivot = matrix[q][q] - Vectors.dot(rows[q], rows[q], q);
      rows[q][q] = Math.sqrt(Math.max(pivot, MIN_PIVOT * matrix[q][q] + Double.MIN_NORMAL));
    }
    return new Cholesky(rows);
  }

  /** Returns L⁻¹v. */
  double[] whiten(double[] vector) {
    double[] result = new double[rows.length];
    for (int m = 0; m < rows.length; m++) {
      result[m] = (vector[m] - Vectors.dot(rows[m], result, m)) / rows[m][m];
    }
    return result;
  }

  /** Returns (LLᵀ)⁻¹v. */
  double[] solve(double[] vector) {
    double[] result = whiten(vector);
    for (int m = rows.length - 1; m >= 0; m--) {
      result[m] /= rows[m][m];
      Vectors.addMultiple(-result[m], rows[m], result, m);
    }
    return result;
  }

  /** Returns the information on the last term that the others leave. */
  double lastPivot() {
    double root = rows[rows.length - 1][rows.length - 1];
    return root * root;
  }
}

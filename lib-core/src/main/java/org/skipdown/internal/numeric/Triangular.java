package org.skipdown.internal.numeric;

/** Solves with a lower triangle L that is stored by rows, each up to its diagonal entry. */
public final class Triangular {
  private Triangular() {}

  /** Overwrites v with L⁻¹v and returns it. Only as many rows of L are read as v has entries. */
  public static double[] solve(double[][] lower, double[] v) {
    int m = 0;
    // Most systems are small, and their time goes into starting loops. So two rows share each.
    for (; m + 1 < v.length; m += 2) {
      double[] row = lower[m];
      double[] next = lower[m + 1];
      double first = v[m];
      double second = v[m + 1];
      for (int i = 0; i < m; i += 2) {
        first -= row[i] * v[i] + row[i + 1] * v[i + 1];
        second -= next[i] * v[i] + next[i + 1] * v[i + 1];
      }
      // The divisions need not wait for the sums.
      v[m] = first * (1 / row[m]);
      v[m + 1] = (second - next[m] * v[m]) * (1 / next[m + 1]);
    }
    if (m < v.length) {
      v[m] = (v[m] - Vectors.dot(lower[m], v, m)) / lower[m][m];
    }
    return v;
  }

  /** Overwrites v with L⁻ᵀv and returns it. */
  public static double[] solveTransposed(double[][] lower, double[] v) {
    for (int m = v.length - 1; m >= 0; m--) {
      v[m] /= lower[m][m];
      Vectors.addMultiple(-v[m], lower[m], v, m);
    }
    return v;
  }
}

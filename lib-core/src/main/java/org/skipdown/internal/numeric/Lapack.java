package org.skipdown.internal.numeric;

import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.Arrays;
import java.util.Optional;
import org.netlib.util.intW;

/** Dense factorisations, by this machine's LAPACK or else its translation into Java. */
public final class Lapack {
  private static final LAPACK LOADED =
      Blas.firstThatLoads("lapack", NativeLAPACK::getInstance, JavaLAPACK::getInstance);

  private Lapack() {}

  /**
   * Returns the inverse of a correlation matrix, or nothing if some variable is a combination of
   * the others. Only the upper triangle is read.
   */
  public static Optional<Columns> inverse(Columns correlations) {
    int d = correlations.count();
    double[] entries = correlations.values().clone();
    if (!factor(entries, d)) {
      return Optional.empty();
    }
    LOADED.dpotri("U", d, entries, d, new intW(0));
    for (int k = 0; k < d; k++) {
      if (!(entries[k * d + k] * Regressors.COLLINEAR < 1)) {
        return Optional.empty();
      }
      for (int j = 0; j < k; j++) {
        entries[j * d + k] = entries[k * d + j];
      }
    }
    return Optional.of(new Columns(entries, d, d));
  }

  /**
   * Returns the upper triangle U with UᵀU equal to a symmetric matrix, or nothing if that is not
   * positive definite.
   */
  public static Optional<Columns> root(Columns symmetric) {
    int d = symmetric.count();
    double[] entries = symmetric.values().clone();
    for (int k = 0; k < d; k++) {
      Arrays.fill(entries, k * d + k + 1, (k + 1) * d, 0);
    }
    return factor(entries, d) ? Optional.of(new Columns(entries, d, d)) : Optional.empty();
  }

  /** A symmetric matrix's eigenvalues in rising order, with a vector for each if asked for. */
  public record Eigen(double[] values, Columns vectors) {}

  public static Eigen eigen(Columns symmetric, boolean withVectors) {
    int d = symmetric.count();
    double[] vectors = symmetric.values().clone();
    double[] values = new double[d];
    double[] work = new double[64 * d];
    intW info = new intW(0);
    LOADED.dsyev(withVectors ? "V" : "N", "U", d, vectors, d, values, work, work.length, info);
    if (info.val != 0) {
      throw new IllegalStateException("No eigenvalues were found for a matrix of " + d + " rows");
    }
    return new Eigen(values, new Columns(vectors, d, withVectors ? d : 0));
  }

  /** Returns the symmetric inverse square root of a positive definite matrix. */
  public static Columns inverseRoot(Columns symmetric) {
    int d = symmetric.count();
    Eigen eigen = eigen(symmetric, true);
    double[] values = eigen.values();
    if (!(values[0] > 0)) {
      throw new IllegalStateException("A matrix of " + d + " rows is not positive definite");
    }
    double[] vectors =
        Vectors.of(d * d, i -> eigen.vectors().values()[i] / Math.sqrt(Math.sqrt(values[i / d])));
    double[] root = new double[d * d];
    Blas.get().dgemm("N", "T", d, d, d, 1, vectors, d, vectors, d, 0, root, d);
    return new Columns(root, d, d);
  }

  /** Returns X with A X = B, for a square A that is not singular. */
  public static Columns solve(Columns a, Columns b) {
    int n = a.count();
    double[] x = b.values().clone();
    intW info = new intW(0);
    LOADED.dgesv(n, b.count(), a.values().clone(), n, new int[n], x, n, info);
    if (info.val != 0) {
      throw new IllegalStateException("A singular system of " + n + " equations");
    }
    return new Columns(x, n, b.count());
  }

  private static boolean factor(double[] entries, int d) {
    intW info = new intW(0);
    LOADED.dpotrf("U", d, entries, d, info);
    return info.val == 0;
  }
}

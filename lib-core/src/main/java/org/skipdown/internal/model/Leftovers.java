package org.skipdown.internal.model;

import java.util.Arrays;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Regressors;

/**
 * What some given nodes leave of every node's variance, and of its covariances with a pair. One
 * thread fills it again for each pair, at a cost of O(d × given²).
 */
final class Leftovers {
  final double[] variance;
  final double[] withJ;
  final double[] withK;

  private final Covariance covariance;
  private final double[] direction;

  /** Every node's coordinates in an orthonormal basis of the given nodes. */
  private double[] directions = new double[0];

  Leftovers(Covariance covariance) {
    this.covariance = covariance;
    variance = new double[covariance.size()];
    withJ = new double[covariance.size()];
    withK = new double[covariance.size()];
    direction = new double[covariance.size()];
  }

  void fill(Regressors given, int j, int k) {
    int d = variance.length;
    if (directions.length < d * given.size()) {
      directions = new double[2 * d * given.size()];
    }
    given.projectAll(directions);
    subtractExplained(j, given.size(), withJ);
    subtractExplained(k, given.size(), withK);
    Arrays.fill(variance, 1);
    for (int member = 0; member < given.size(); member++) {
      System.arraycopy(directions, member * d, direction, 0, d);
      for (int m = 0; m < d; m++) {
        variance[m] -= direction[m] * direction[m];
      }
    }
  }

  private void subtractExplained(int node, int members, double[] left) {
    int d = left.length;
    System.arraycopy(covariance.column(node), 0, left, 0, d);
    if (members > 0) {
      Blas.get().dgemv("N", d, members, -1, directions, 0, d, directions, node, d, 1, left, 0, 1);
    }
  }
}

package org.skipdown.internal.model.gaussian;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.model.MissedNeighbourSearch;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.PairSizes;

/**
 * One neighbourhood for every node, and the edge statistics that follow from them.
 *
 * @param pairSizes null for independent rows
 */
record Refit(
    List<Neighbourhood> neighbourhoods,
    @Nullable PairSizes pairSizes,
    int rows,
    int confounds,
    Inflation inflation)
    implements Serializable {
  /** No procedure takes a pair with a smaller z, so its own variance is not worth finding. */
  private static final double WEAK = 1.9;

  static Refit of(GaussianRows sample, List<Neighbourhood> neighbourhoods, Inflation inflation) {
    return new Refit(
        neighbourhoods,
        sample.pairSizes(() -> residuals(sample, neighbourhoods)),
        sample.count(),
        sample.spent(),
        inflation);
  }

  /** Returns Y = XΘ: each node's residual over its residual variance. */
  static Columns residuals(GaussianRows sample, List<Neighbourhood> neighbourhoods) {
    Columns data = sample.data();
    return Columns.of(
        data.rows(), data.count(), j -> data.times(neighbourhoods.get(j).precisionColumn()));
  }

  /**
   * Returns the sample partial correlation of two nodes given both their neighbourhoods, or null if
   * these leave nothing to test.
   */
  @Nullable PartialCorrelation partialCorrelation(
      Covariance covariance, MissedNeighbourSearch search, int j, int k) {
    return search.test(
        neighbourhoods.get(j), neighbourhoods.get(k), given -> test(covariance, given, j, k));
  }

  private @Nullable PartialCorrelation test(Covariance covariance, Regressors given, int j, int k) {
    double[] onJ = given.project(j);
    double[] onK = given.project(k);
    double varianceJ = given.residual(j, onJ);
    double varianceK = given.residual(k, onK);
    double size = pairSizes == null ? rows : pairSizes.of(j, k);
    double left = size - confounds - 2 - given.size();
    double freedom = left / inflation.least(j, k);
    if (Math.min(varianceJ, varianceK) <= Regressors.COLLINEAR || freedom < 3) {
      return null;
    }
    double scale = Math.sqrt(varianceJ * varianceK);
    double r = Math.max(-1, Math.min(1, (covariance.get(j, k) - Vectors.dot(onJ, onK)) / scale));
    if (r * r * freedom > WEAK * WEAK) {
      freedom = Math.max(1, left / inflation.of(j, k, given.members()));
    }
    // Residual variances are short by the share of the rows that the regression used up.
    double unbiasing = (left - 1) / (size - confounds);
    return new PartialCorrelation(
        r, freedom, unbiasing / (scale * Math.max(Regressors.COLLINEAR, 1 - r * r)));
  }

  /** Returns whether another refit gives a pair the same statistic. */
  boolean agrees(Refit other, int j, int k) {
    return pairSizes == null && agreesAt(other, j) && agreesAt(other, k);
  }

  private boolean agreesAt(Refit other, int node) {
    return Arrays.equals(
        neighbourhoods.get(node).members(), other.neighbourhoods.get(node).members());
  }
}

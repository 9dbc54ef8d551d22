package org.skipdown.internal.model;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.LevelScale;

/**
 * Finds common neighbours of a pair that both of its neighbourhoods missed.
 *
 * <p>When two nodes that share a neighbour are correlated more than usual, each takes the other as
 * a neighbour, which then hides the shared one from the forward steps. Just those pairs become
 * false edges. So the search is made again with the pair itself set aside.
 */
public final class Mediators {
  private static final int MAX_ADDED = 4;

  /** Only pairs with a z above this are searched for mediators, which costs O(d) each. */
  private static final double CONTENDER = 2.5;

  private Mediators() {}

  /**
   * Tests a pair given both its neighbourhoods and, if it is a contender, the nodes that they
   * missed.
   *
   * @param test gives null where the nodes that it is given leave nothing to test
   */
  public static @Nullable PartialCorrelation test(
      Covariance covariance,
      Neighbourhood first,
      Neighbourhood second,
      Function<Regressors, @Nullable PartialCorrelation> test) {
    int[] union =
        Neighbourhood.union(first.node(), first.members(), second.node(), second.members());
    Regressors given = new Regressors(covariance, union.length + MAX_ADDED);
    Arrays.stream(union).forEach(given::add);
    PartialCorrelation plain = test.apply(given);
    if (plain == null || plain.z(0, LevelScale.PARTIAL_CORRELATION) < CONTENDER) {
      return plain;
    }
    int size = given.size();
    addTo(given, covariance, first.node(), second.node(), plain.degreesOfFreedom());
    return given.size() == size ? plain : test.apply(given);
  }

  /**
   * Adds, one at a time, the node that would explain most of the pair's partial correlation, while
   * the product of its z statistics with the two exceeds what d unrelated nodes seldom reach.
   *
   * @param given has room for {@link #MAX_ADDED} more
   * @param freedom the degrees of freedom that are left with {@code given} as it is
   */
  private static void addTo(Regressors given, Covariance covariance, int j, int k, double freedom) {
    // A product of two normals has the tail exp(-x), so about 1 pair in 50 gains a node by chance.
    double limit = Math.log(covariance.size()) + 2;
    for (int added = 0; added < MAX_ADDED && freedom - added > 4; added++) {
      // What the given nodes leave of every node's variance, and of its covariances with the pair.
      double[] variance = new double[covariance.size()];
      Arrays.fill(variance, 1);
      double[] withJ = covariance.column(j).clone();
      double[] withK = covariance.column(k).clone();
      for (double[] direction : given.projectAll()) {
        Vectors.addMultiple(-direction[j], direction, withJ);
        Vectors.addMultiple(-direction[k], direction, withK);
        for (int m = 0; m < variance.length; m++) {
          variance[m] -= direction[m] * direction[m];
        }
      }
      int best = -1;
      double sign = Math.signum(withJ[k]);
      // The two statistics of an unrelated node are correlated as the pair is, by r, which makes
      // their product larger by 1 + |r|.
      double scale = Math.sqrt(variance[j] * variance[k]) + Math.abs(withJ[k]);
      double most = limit / (freedom - added) * scale;
      for (int m = 0; m < variance.length; m++) {
        double product = sign * withJ[m] * withK[m];
        if (product > most * variance[m]
            && variance[m] > Regressors.COLLINEAR
            && m != j
            && m != k) {
          best = m;
          most = product / variance[m];
        }
      }
      if (best < 0 || !given.add(best)) {
        return;
      }
    }
  }
}

package org.skipdown.internal.model;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.LevelScale;

/**
 * Finds a common neighbour of a pair that both of its neighbourhoods missed.
 *
 * <p>When two nodes that share a neighbour are correlated more than usual, each takes the other as
 * a neighbour, which then hides the shared one from the forward steps. Just those pairs become
 * false edges. So one more step is taken with the pair itself set aside. Further steps would cost
 * power on real scans, and do not lower the false-edge rate on lattices.
 */
public final class MissedNeighbourSearch {

  /**
   * Only pairs with a z above this are searched, which costs O(d) each. It lies below the critical
   * value at α = 0.05 of any five or more independent edges.
   */
  private static final double CONTENDER = 2.5;

  /**
   * What a missed neighbour must reach beyond log d. A product of two normals with correlation r
   * has the tail exp(-x / (1 + |r|)), so about 1 pair in 50 gains a node by chance. The short
   * lattice of conf/studies/calibration.conf checks it.
   */
  private static final double CHANCE_MARGIN = 2;

  /**
   * In a wide table, only this many non-edges at each node are searched. A weaker pair has a
   * p-value of 0.98 or more even among one node's edges, and no counted bound goes down so far.
   */
  private static final double CONTENDERS_PER_NODE = 4;

  private final Covariance covariance;
  private final double contender;

  private final Leftovers left;

  /** Makes a search for one thread. */
  public MissedNeighbourSearch(Covariance covariance) {
    this.covariance = covariance;
    contender = contender(covariance.size());
    left = new Leftovers(covariance);
  }

  /** Returns the z from which a pair has some prospect of being certified. */
  static double contender(int nodes) {
    return Math.max(CONTENDER, Tails.twoSidedQuantile(CONTENDERS_PER_NODE / nodes));
  }

  /**
   * Tests a pair given both its neighbourhoods and, if it is a contender, a node that they missed.
   *
   * @param test gives null where the nodes that it is given leave nothing to test
   */
  public @Nullable PartialCorrelation test(
      Neighbourhood first,
      Neighbourhood second,
      Function<Regressors, @Nullable PartialCorrelation> test) {
    int[] union =
        Neighbourhood.union(first.node(), first.members(), second.node(), second.members());
    Regressors given = new Regressors(covariance, union.length + 1);
    Arrays.stream(union).forEach(given::add);
    PartialCorrelation plain = test.apply(given);
    if (plain == null || plain.z(0, LevelScale.PARTIAL_CORRELATION) < contender) {
      return plain;
    }
    OptionalInt missed = best(given, first.node(), second.node(), plain.degreesOfFreedom());
    return missed.isPresent() && given.add(missed.getAsInt()) ? test.apply(given) : plain;
  }

  /**
   * Returns the node that would explain most of the pair's partial correlation, if the product of
   * its z statistics with the two exceeds what d unrelated nodes seldom reach.
   *
   * @param freedom the degrees of freedom that the given nodes leave
   */
  private OptionalInt best(Regressors given, int j, int k, double freedom) {
    left.fill(given, j, k);
    double[] variance = left.variance;
    double[] withJ = left.withJ;
    double[] withK = left.withK;
    double scale = Math.sqrt(variance[j] * variance[k]) + Math.abs(withJ[k]);
    double most = (Math.log(variance.length) + CHANCE_MARGIN) / freedom * scale;
    double sign = Math.signum(withJ[k]);
    OptionalInt best = OptionalInt.empty();
    for (int m = 0; m < variance.length; m++) {
      double product = sign * withJ[m] * withK[m];
      if (product > most * variance[m] && variance[m] > Regressors.COLLINEAR && m != j && m != k) {
        best = OptionalInt.of(m);
        most = product / variance[m];
      }
    }
    return best;
  }
}

package org.skipdown.internal.counted;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.bootstrap.Bootstrap;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.bound.SlackTail;
import org.skipdown.internal.numeric.Vectors;

/**
 * The thresholds at a level with both ends. A limit counts the pairs that are wrongly taken and
 * wrongly left out, together. The certain pairs are skip-down's own, so no bound is longer than
 * its. But its critical value seldom spends all of alpha, and the other limits get what the
 * replicates show to be left.
 *
 * @param otherRanks the rank of the other limits at each rank
 */
record NearThresholds(double[] certain, LimitThresholds others, int[] otherRanks)
    implements Thresholds {
  /** Beyond this alpha nobody asks how much, and the thresholds stay where they are. */
  private static final double LARGEST_ALPHA = 0.5;

  /**
   * Below this threshold the errors cost more than the pairs that come with them gain, and so it is
   * some steps above it. Any limits are valid.
   */
  private static final double LOWEST = 0.8;

  private static final int STEPS = 5;

  /** Returns skip-down's critical value at each rank. */
  static double[] certain(SlackTail tail, int replicates) {
    return Vectors.of(
        1 + RankTail.rankAllowed(LARGEST_ALPHA, replicates),
        rank ->
            rank == 0
                ? Double.POSITIVE_INFINITY
                : tail.critical(RankTail.pValue(rank, replicates)));
  }

  static NearThresholds of(NearPairs near, double[] certain, CountedInvariant countable) {
    int nodes = near.margins().nodes();
    // An error within a piece that is surely whole does no harm.
    EdgeFilter harmful =
        countable.separation().isPresent()
            ? countable
                .invariant()
                .criticalEdges(near.margins().possible(-certain[Math.min(1, certain.length - 1)]))
            : EdgeFilter.ALL;
    Maxima errors = near.errorsWithin(harmful);
    LimitThresholds others =
        LimitThresholds.of(errors, worthwhile(errors, countable.limits(nodes)));
    double[] largest = Vectors.of(errors.replicates(), b -> errors.value(b, 0));
    int[] ranks =
        others.ranksBeside(
            largest, certain.length - 1, (rank, place, value) -> value > certain[rank]);
    return new NearThresholds(certain, others, ranks);
  }

  /** Returns the deepest limits on each gauge whose usual thresholds are not too low. */
  private static List<FalseEdgeLimit> worthwhile(Maxima errors, List<FalseEdgeLimit> limits) {
    int[][] ranks = NoiseGraphs.breakingRanks(errors, limits);
    int sample = Math.min(errors.replicates(), Bootstrap.FEW);
    List<FalseEdgeLimit> high =
        IntStream.range(1, limits.size())
            .filter(
                i ->
                    20
                            * IntStream.range(0, sample)
                                .filter(
                                    b ->
                                        ranks[i][b] < errors.kept(b)
                                            && errors.value(b, ranks[i][b]) > LOWEST)
                                .count()
                        > sample)
            .mapToObj(limits::get)
            .toList();
    return high.stream()
        .filter(
            limit ->
                high.stream()
                        .filter(
                            other -> other.gauge() == limit.gauge() && other.most() > limit.most())
                        .count()
                    < STEPS)
        .toList();
  }

  @Override
  public List<FalseEdgeLimit> limits() {
    return Stream.concat(Stream.of(FalseEdgeLimit.CERTAIN), others.limits().stream()).toList();
  }

  @Override
  public double at(FalseEdgeLimit limit, int rank) {
    int own = Math.min(rank, certain.length - 1);
    if (limit.equals(FalseEdgeLimit.CERTAIN)) {
      return certain[own];
    }
    return otherRanks[own] == 0 ? Double.POSITIVE_INFINITY : others.at(limit, otherRanks[own]);
  }
}

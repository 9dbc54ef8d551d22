package org.skipdown.internal.counted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.bound.AlphaStep;
import org.skipdown.internal.bound.RankedEdges;

/**
 * Lowers the thresholds of an invariant's limits rank by rank, and keeps each better value proved.
 */
final class ThresholdDescent {
  private final RankedEdges ranked;
  private final Invariant invariant;
  private final int nodes;
  private final List<FalseEdgeLimit> limits;
  private final WorstCase worstCase;

  /** How many edges lie above each limit's threshold. The first limit's are certain. */
  private final int[] taken;

  private final List<CountedClaim> claims = new ArrayList<>();
  private int value;

  ThresholdDescent(
      RankedEdges ranked, CountedInvariant countable, List<FalseEdgeLimit> limits, int nodes) {
    this.ranked = ranked;
    this.nodes = nodes;
    invariant = countable.invariant();
    this.limits = limits;
    worstCase = countable.worstCase(ranked.edges(), nodes);
    taken = new int[limits.size()];
    value = invariant.direction().start(invariant.range(nodes));
  }

  /**
   * Returns ever stronger claims as alpha rises to a top.
   *
   * @param screen whether to count only the false edges that are critical, given the certain ones
   */
  List<CountedClaim> claims(Thresholds thresholds, boolean screen, int replicates, double top) {
    for (int rank = 1; rank <= Math.min(replicates, RankTail.rankAllowed(top, replicates)); ) {
      boolean moreCertain = lowerTo(thresholds, rank, RankTail.pValue(rank, replicates));
      Optional<Thresholds> narrowed =
          screen && moreCertain ? thresholds.narrowedTo(critical()) : Optional.empty();
      thresholds = narrowed.orElse(thresholds);
      rank += narrowed.isPresent() ? 0 : 1;
    }
    return claims;
  }

  private EdgeFilter critical() {
    return invariant.criticalEdges(Graph.of(nodes, ranked.edges().subList(0, taken[0])));
  }

  /** Returns whether more edges became certain. */
  private boolean lowerTo(Thresholds thresholds, int rank, double alpha) {
    int certainBefore = taken[0];
    for (int i = 0; i < taken.length; i++) {
      int before = taken[i];
      double threshold = thresholds.at(limits.get(i), rank);
      while (taken[i] < ranked.z().length && ranked.z()[taken[i]] > threshold) {
        taken[i]++;
      }
      if (taken[i] >= taken[0] && (taken[i] > before || taken[0] > certainBefore)) {
        int survives = worstCase.survives(taken[0], taken[i], limits.get(i), value);
        if (invariant.direction().isBeyond(survives, value)) {
          value = survives;
          claims.add(new CountedClaim(new AlphaStep(alpha, value), taken[i]));
        }
      }
    }
    return taken[0] > certainBefore;
  }
}

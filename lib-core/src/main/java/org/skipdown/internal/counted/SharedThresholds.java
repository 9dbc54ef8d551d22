package org.skipdown.internal.counted;

import java.util.List;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.numeric.Vectors;

/**
 * One event for all the statements of a run. The certain edges get a fixed share of each rank, so
 * that they lose little to the other limits, however many those are. The others get as much as
 * keeps the replicates that pass either kind of threshold within the rank.
 *
 * @param otherRanks the rank of the other limits at each rank
 */
record SharedThresholds(RankTail maximum, LimitThresholds others, int[] otherRanks)
    implements Thresholds {
  static SharedThresholds of(Maxima maxima, List<FalseEdgeLimit> limits) {
    int replicates = maxima.replicates();
    LimitThresholds others = LimitThresholds.of(maxima, limits);
    int[] otherRanks =
        others.ranksBeside(
            Vectors.of(replicates, b -> maxima.value(b, 0)),
            replicates,
            (rank, place, value) -> place < CountedBounds.certainRank(rank));
    return new SharedThresholds(RankTail.ofAll(maxima), others, otherRanks);
  }

  @Override
  public List<FalseEdgeLimit> limits() {
    return others.limits();
  }

  @Override
  public double at(FalseEdgeLimit limit, int rank) {
    boolean certain = limit.equals(FalseEdgeLimit.CERTAIN);
    int own = certain ? CountedBounds.certainRank(rank) : otherRanks[rank];
    if (own == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return certain ? maximum.ascending()[maximum.ascending().length - own] : others.at(limit, own);
  }
}

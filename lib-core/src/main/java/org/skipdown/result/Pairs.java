package org.skipdown.result;

import java.io.Serializable;
import java.util.List;

/**
 * Every pair of nodes, in increasing order.
 *
 * @param bothEnds whether the estimates rest on no sparsity, so that the data give both ends of
 *     each interval. If not, they give at most the end nearer to 0
 * @param strengths one for each node; none in a network of differences
 */
public record Pairs(boolean bothEnds, List<PairFinding> all, List<Strength> strengths)
    implements Serializable {
  /** Says nothing of the nodes. */
  public Pairs(boolean bothEnds, List<PairFinding> all) {
    this(bothEnds, all, List.of());
  }
}

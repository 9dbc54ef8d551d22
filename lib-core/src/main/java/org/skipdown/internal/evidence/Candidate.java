package org.skipdown.internal.evidence;

import java.io.Serializable;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Tails;

/** An edge whose statistic is large enough that some procedure might take it. */
public record Candidate(Edge edge, EdgeStatistic statistic) implements Serializable {

  /**
   * Non-edges that pass the floor at each node, on average. A node has none with the chance e⁻²⁰.
   */
  private static final double PER_NODE = 20;

  /**
   * Returns the z below which an edge need not be kept, so that O(d) edges reach the driver. Even
   * among one node's edges, the smallest critical set, its adjusted p-value is then 1 to 8 places.
   */
  public static double floor(int nodes) {
    return Tails.twoSidedQuantile(PER_NODE / nodes);
  }
}

package org.skipdown.internal.counted;

import java.util.List;
import org.skipdown.graph.Edge;

/**
 * The most that false edges can do to the maximum degree. To bring it under a value, every node
 * that reaches the value must lose its spare edges, so many stars of one size protect each other.
 * Only an edge between two such nodes can serve twice.
 */
record WorstCaseDegree(List<Edge> edges, int nodes) implements WorstCase {
  @Override
  public int survives(int certain, int taken, FalseEdgeLimit limit, int known) {
    int[] degree = new int[nodes];
    int largest = 0;
    for (Edge edge : edges.subList(0, taken)) {
      largest = Math.max(largest, Math.max(++degree[edge.from()], ++degree[edge.to()]));
    }
    int value = Math.max(known, largest - limit.most());
    while (limit.gauge() == FalseEdgeLimit.Gauge.EDGES
        && value < largest
        && deletionsToReach(value, degree, edges.subList(certain, taken)) > limit.most()) {
      value++;
    }
    return value;
  }

  /** Returns a lower bound on the deletions that leave no degree above a cap. */
  private int deletionsToReach(int cap, int[] degree, List<Edge> doubtful) {
    int[] shared = new int[nodes];
    for (Edge edge : doubtful) {
      if (degree[edge.from()] > cap && degree[edge.to()] > cap) {
        shared[edge.from()]++;
        shared[edge.to()]++;
      }
    }
    int spare = 0;
    int sharedEnds = 0;
    for (int node = 0; node < nodes; node++) {
      if (degree[node] > cap) {
        spare += degree[node] - cap;
        sharedEnds += Math.min(shared[node], degree[node] - cap);
      }
    }
    return spare - sharedEnds / 2;
  }
}

package org.skipdown.internal.bound;

import java.util.function.Function;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;

/** Which edges a round takes its critical value over. Fewer give more power and promise less. */
public enum Screening {
  /** The invariant's critical edges. Controls that invariant alone. */
  SKIP_DOWN,
  /** All edges not yet rejected. Controls every edge, and so every invariant, at one level. */
  STEP_DOWN,
  /** All edges, always. Controls every edge at all levels together. */
  SINGLE_STEP;

  /** Returns the edges to screen, given the graph rejected so far. */
  Function<Graph, EdgeFilter> edges(Invariant invariant) {
    if (this != SKIP_DOWN) {
      return this::allEdges;
    }
    return graph -> {
      EdgeFilter critical = invariant.criticalEdges(graph);
      return (from, to) -> critical.contains(from, to) && !graph.contains(from, to);
    };
  }

  /** Returns the edges to screen when each edge is to be certified. */
  EdgeFilter allEdges(Graph graph) {
    return this == SINGLE_STEP ? EdgeFilter.ALL : (from, to) -> !graph.contains(from, to);
  }
}

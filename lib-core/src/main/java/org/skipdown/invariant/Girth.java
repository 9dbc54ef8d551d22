package org.skipdown.invariant;

import java.util.List;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The length of a shortest cycle, shown by that cycle; {@link Range#UNBOUNDED} in a forest. The
 * critical set is a superset: every absent edge until there is a triangle. It holds that of {@link
 * Triangle}, so in a sparse graph there is nothing to gain.
 */
record Girth() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("girth", Direction.DECREASING, "the length of the shortest cycle");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(3, Range.UNBOUNDED);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    List<Edge> cycle = ShortestCycle.of(graph);
    return Evaluation.of(cycle.isEmpty() ? Range.UNBOUNDED : cycle.size(), cycle);
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    return new Triangle().criticalEdges(graph);
  }

  @Override
  public String claim(int value) {
    return value == Range.UNBOUNDED
        ? "the network may have no cycle"
        : "some cycle has at most " + value + " edges";
  }
}

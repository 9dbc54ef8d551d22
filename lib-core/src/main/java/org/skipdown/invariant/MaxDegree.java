package org.skipdown.invariant;

import java.util.Arrays;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;

/**
 * The largest number of neighbours of any node, shown by that node's star. The critical set is
 * exact: every absent edge, until some node is joined to all others.
 */
record MaxDegree() implements Invariant {
  @Override
  public String name() {
    return "max-degree";
  }

  @Override
  public Direction direction() {
    return Direction.INCREASING;
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(0, nodeCount - 1);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    int hub = hub(graph);
    return Evaluation.of(
        graph.degree(hub),
        Arrays.stream(graph.neighbours(hub)).mapToObj(leaf -> Edge.between(hub, leaf)).toList());
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    boolean canGrow = graph.degree(hub(graph)) < graph.nodeCount() - 1;
    return (from, to) -> canGrow;
  }

  private static int hub(Graph graph) {
    int hub = 0;
    for (int node = 1; node < graph.nodeCount(); node++) {
      if (graph.degree(node) > graph.degree(hub)) {
        hub = node;
      }
    }
    return hub;
  }

  @Override
  public String claim(int value) {
    return "some node has at least " + value + (value == 1 ? " neighbour" : " neighbours");
  }
}

package org.skipdown.invariant;

import java.util.Arrays;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The largest number of neighbours of any node, shown by that node's star. The critical set is
 * exact: every absent edge, until some node is joined to all others. Just before that there is one
 * exception: a pair of lesser nodes, each of which is all that some other node lacks.
 */
record MaxDegree() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("max-degree", Direction.INCREASING, "the maximum degree");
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
    int full = graph.nodeCount() - 1;
    int most = graph.degree(hub(graph));
    if (most != full - 1) {
      return Verdicts.allIf(most < full);
    }
    boolean[] awaited = new boolean[graph.nodeCount()];
    for (int node = 0; node <= full; node++) {
      for (int other = 0; graph.degree(node) == most && other <= full; other++) {
        awaited[other] |= other != node && !graph.contains(node, other);
      }
    }
    return (from, to) ->
        !awaited[from] || !awaited[to] || graph.degree(from) == most || graph.degree(to) == most;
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

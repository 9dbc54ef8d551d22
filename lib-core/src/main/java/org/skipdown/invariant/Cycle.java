package org.skipdown.invariant;

import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;

/**
 * The graph is not a forest, shown by a cycle. The critical set is exact: every absent edge of a
 * forest on three nodes or more, and none once there is a cycle (Proposition 3.2).
 */
record Cycle() implements BuiltInProperty {
  @Override
  public Wording wording() {
    return new Wording("cycle", "the network has a cycle", "the network is a forest");
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return Verdicts.shownBy(new BreadthFirstForest(graph).cycle());
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    return Verdicts.allIf(graph.nodeCount() >= 3 && evaluate(graph).value() == 0);
  }
}

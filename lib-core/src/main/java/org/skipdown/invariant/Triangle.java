package org.skipdown.invariant;

import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;

/**
 * Three nodes are all adjacent, shown by their edges. The critical set is a superset: every absent
 * edge until there is a triangle. The exact set lacks only pairs that no third node can be joined
 * to without closing another triangle, which takes a dense graph.
 */
record Triangle() implements BuiltInProperty {
  @Override
  public Wording wording() {
    return new Wording("triangle", "the network has a triangle", "the network has no triangle");
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return Verdicts.shownBy(ShortestCycle.triangle(graph));
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    return Verdicts.allIf(evaluate(graph).value() == 0);
  }
}

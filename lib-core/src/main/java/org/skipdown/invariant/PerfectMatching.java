package org.skipdown.invariant;

import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;

/**
 * Some edges cover every node exactly once, shown by them; never so on an odd number of nodes. The
 * critical set is a superset, as for {@link Matching}: every absent edge until the property holds.
 */
record PerfectMatching() implements BuiltInProperty {
  @Override
  public Wording wording() {
    return new Wording(
        "perfect-matching",
        "the network has a perfect matching",
        "the network has no perfect matching");
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    if (graph.nodeCount() % 2 == 1 || new Isolated().evaluate(graph).value() > 0) {
      return Evaluation.of(0);
    }
    Evaluation matching = new Matching().evaluate(graph);
    return 2 * matching.value() == graph.nodeCount()
        ? Evaluation.of(1, matching.structure())
        : Evaluation.of(0);
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    return Verdicts.allIf(graph.nodeCount() % 2 == 0 && evaluate(graph).value() == 0);
  }
}

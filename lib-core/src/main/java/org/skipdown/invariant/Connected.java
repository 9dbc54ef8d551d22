package org.skipdown.invariant;

import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;

/**
 * A path joins every two nodes, shown by a spanning tree. The critical set is exact: the pairs in
 * different components, since any one of them can be the last link.
 */
record Connected() implements BuiltInProperty {
  @Override
  public Wording wording() {
    return new Wording("connected", "the network is connected", "the network is not connected");
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return new Components().evaluate(graph).value() == 1
        ? Evaluation.of(1, new BreadthFirstForest(graph).edges())
        : Evaluation.of(0);
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    return new Components().criticalEdges(graph);
  }
}

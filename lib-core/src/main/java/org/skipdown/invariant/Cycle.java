package org.skipdown.invariant;

import java.util.List;
import org.jgrapht.alg.cycle.QueueBFSFundamentalCycleBasis;
import org.jgrapht.graph.SimpleGraph;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Property;

/**
 * The graph is not a forest, shown by a cycle. The critical set is exact on three nodes or more:
 * every absent edge of a forest, and none once there is a cycle (Proposition 3.2).
 */
record Cycle() implements Property {
  @Override
  public String name() {
    return "cycle";
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    if (isForest(graph)) {
      return Evaluation.of(0);
    }
    SimpleGraph<Integer, Edge> copy = new SimpleGraph<>(null, null, false);
    for (int node = 0; node < graph.nodeCount(); node++) {
      copy.addVertex(node);
    }
    graph.edges().forEach(edge -> copy.addEdge(edge.from(), edge.to(), edge));
    List<Edge> cycle =
        new QueueBFSFundamentalCycleBasis<>(copy).getCycleBasis().getCycles().iterator().next();
    return Evaluation.of(1, cycle);
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    boolean forest = isForest(graph);
    return (from, to) -> forest;
  }

  private static boolean isForest(Graph graph) {
    return graph.edges().size() + new Components().evaluate(graph).value() == graph.nodeCount();
  }

  @Override
  public String claim() {
    return "the network has a cycle";
  }
}

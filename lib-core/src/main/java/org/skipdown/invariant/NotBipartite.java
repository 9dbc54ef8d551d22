package org.skipdown.invariant;

import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;

/**
 * The nodes cannot be split into two sides with every edge between them, shown by an odd cycle. The
 * critical set is exact: in a bipartite graph on three nodes or more, every pair but those on
 * opposite sides of one component, which no added edge can bring to the same side.
 */
record NotBipartite() implements BuiltInProperty {
  @Override
  public Wording wording() {
    return new Wording("not-bipartite", "the network is not bipartite", "the network is bipartite");
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return Verdicts.shownBy(new BreadthFirstForest(graph).oddCycle());
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    BreadthFirstForest forest = new BreadthFirstForest(graph);
    if (graph.nodeCount() < 3 || !forest.oddCycle().isEmpty()) {
      return CountedPairs.NONE;
    }
    int[] component = graph.components();
    return (from, to) -> component[from] != component[to] || forest.onSameSide(from, to);
  }
}

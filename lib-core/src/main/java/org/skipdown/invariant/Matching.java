package org.skipdown.invariant;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jgrapht.alg.matching.SparseEdmondsMaximumCardinalityMatching;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The largest number of edges that share no node, shown by them and found by Edmonds' algorithm.
 * The critical set is a superset: every absent edge, until at most one node is left unmatched. The
 * exact set would take a search over the Tutte-Berge barriers of every larger graph.
 */
record Matching() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("matching", Direction.INCREASING, "the size of the largest matching");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(0, nodeCount / 2);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    List<Edge> edges = graph.edges();
    if (edges.isEmpty()) {
      return Evaluation.of(0); // JGraphT asserts that there is a node.
    }
    var search = new SparseEdmondsMaximumCardinalityMatching<>(Graphs.forJGraphT(edges));
    List<Edge> matching = new ArrayList<>(search.getMatching().getEdges());
    Collections.sort(matching);
    return Evaluation.of(matching.size(), matching);
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    int spare = graph.nodeCount() % 2;
    return Verdicts.allIf(
        new Isolated().evaluate(graph).value() > spare
            || evaluate(graph).value() < graph.nodeCount() / 2);
  }

  @Override
  public String claim(int value) {
    return "some matching has at least " + value + (value == 1 ? " edge" : " edges");
  }
}

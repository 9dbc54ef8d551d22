package org.skipdown.invariant;

import java.util.stream.IntStream;
import org.skipdown.graph.Direction;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The number of nodes without a neighbour. The critical set is exact: the pairs that touch such a
 * node (Corollary 3.3).
 */
record Isolated() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("isolated", Direction.DECREASING, "the number of isolated nodes");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(0, nodeCount);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return Evaluation.of(
        (int) IntStream.range(0, graph.nodeCount()).filter(v -> graph.degree(v) == 0).count());
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    int nodes = graph.nodeCount();
    return new CountedPairs(
        (from, to) -> graph.degree(from) == 0 || graph.degree(to) == 0,
        CountedPairs.among(nodes) - CountedPairs.among(nodes - evaluate(graph).value()));
  }

  @Override
  public String claim(int value) {
    return switch (value) {
      case 0 -> "no node is isolated";
      case 1 -> "at most 1 isolated node";
      default -> "at most " + value + " isolated nodes";
    };
  }
}

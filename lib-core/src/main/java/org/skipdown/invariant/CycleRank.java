package org.skipdown.invariant;

import org.skipdown.graph.Direction;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The number of independent cycles: edges − nodes + components. The critical set is exact on three
 * nodes or more: every absent edge.
 */
record CycleRank() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("cycles", Direction.INCREASING, "the number of independent cycles");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(0, (int) CountedPairs.among(nodeCount - 1));
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return Evaluation.of(
        graph.edgeCount() - graph.nodeCount() + new Components().evaluate(graph).value());
  }

  @Override
  public String claim(int value) {
    return "at least " + value + (value == 1 ? " independent cycle" : " independent cycles");
  }
}

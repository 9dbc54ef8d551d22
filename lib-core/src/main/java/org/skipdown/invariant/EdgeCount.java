package org.skipdown.invariant;

import org.skipdown.graph.Direction;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/** The number of edges. The critical set is exact: every absent edge. */
record EdgeCount() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("edges", Direction.INCREASING, "the number of edges");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(0, (int) CountedPairs.among(nodeCount));
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return Evaluation.of(graph.edgeCount());
  }

  @Override
  public String claim(int value) {
    return "at least " + value + (value == 1 ? " edge" : " edges");
  }
}

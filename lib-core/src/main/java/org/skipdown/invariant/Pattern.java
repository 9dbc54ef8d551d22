package org.skipdown.invariant;

import java.util.List;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;

/**
 * The graph contains a copy of a given one, not necessarily induced, shown by that copy. The
 * critical set is a superset: every absent edge. The exact set is at least as hard to find as the
 * copy, and one that relied on a search with a budget could grow with the graph.
 *
 * @param steps the search's budget, after which the copy counts as not found
 */
record Pattern(Graph pattern, int steps) implements BuiltInProperty {
  Pattern {
    if (pattern.edgeCount() == 0) {
      throw new BadInputException(
          "The pattern has no edge, so there is nothing to test. Give it at least one.");
    }
  }

  @Override
  public Wording wording() {
    return new Wording(
        "pattern", "the network contains the pattern", "the network does not contain the pattern");
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    Budget budget = Budget.of(steps, graph);
    List<Edge> copy = PatternSearch.find(pattern, graph, budget);
    return copy.isEmpty() ? new Evaluation(0, !budget.isSpent(), copy) : Evaluation.of(1, copy);
  }
}

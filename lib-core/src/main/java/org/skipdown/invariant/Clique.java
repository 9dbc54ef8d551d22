package org.skipdown.invariant;

import org.skipdown.graph.Direction;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The largest number of nodes that are all adjacent, shown by their edges. The critical set is
 * exact: every absent edge, since any of them can be the last one of the complete graph.
 *
 * @param steps the search's budget, after which the largest clique found so far is given
 */
record Clique(int steps) implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("clique", Direction.INCREASING, "the size of the largest clique");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(1, nodeCount);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    int[][] adjacency = Graphs.adjacency(graph);
    Budget budget = Budget.of(steps, graph);
    int[] clique = CliqueSearch.largest(adjacency, new Cores(adjacency), budget);
    return new Evaluation(clique.length, !budget.isSpent(), Graphs.edgesAmong(graph, clique));
  }

  @Override
  public String claim(int value) {
    return "some clique has at least " + value + (value == 1 ? " node" : " nodes");
  }

  @Override
  public int limit(Graph graph) {
    Evaluation found = evaluate(graph);
    return found.exact() ? found.value() : Graphs.greedyColours(graph);
  }
}

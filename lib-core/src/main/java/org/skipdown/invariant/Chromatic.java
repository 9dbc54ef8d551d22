package org.skipdown.invariant;

import java.util.BitSet;
import java.util.List;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The fewest colours that give adjacent nodes different ones, shown by a subgraph that needs as
 * many: a clique, an odd cycle, or one on which every colouring with fewer was tried. The critical
 * set is exact: every absent edge, since any of them can be the last one of the complete graph.
 *
 * @param steps the search's budget, after which the number proved necessary so far is given
 */
record Chromatic(int steps) implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("chromatic", Direction.INCREASING, "the chromatic number");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(1, nodeCount);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    int[][] adjacency = Graphs.adjacency(graph);
    Cores cores = new Cores(adjacency);
    int[] clique = CliqueSearch.largest(adjacency, cores, Budget.of(steps, graph));
    int needed = clique.length;
    List<Edge> proof = Graphs.edgesAmong(graph, clique);
    if (needed <= 2) {
      List<Edge> oddCycle = new BreadthFirstForest(graph).oddCycle();
      if (oddCycle.isEmpty()) {
        return Evaluation.of(needed, proof);
      }
      needed = 3;
      proof = oddCycle;
    }
    Budget budget = Budget.of(steps, graph);
    int[] hard = uncolourable(cores, needed, budget);
    while (hard.length > 0) {
      proof = Graphs.edgesAmong(graph, hard);
      hard = uncolourable(cores, ++needed, budget);
    }
    return new Evaluation(needed, !budget.isSpent(), proof);
  }

  /** A node with fewer neighbours than colours can be coloured last, so only the core matters. */
  private static int[] uncolourable(Cores cores, int colours, Budget budget) {
    for (Cores.Part part : cores.parts(colours)) {
      BitSet hard = ColouringSearch.obstacle(part.adjacency(), colours, budget);
      if (!hard.isEmpty() || budget.isSpent()) {
        return hard.stream().map(i -> part.nodes()[i]).toArray();
      }
    }
    return new int[0];
  }

  @Override
  public String claim(int value) {
    return "colouring the network takes at least " + value + (value == 1 ? " colour" : " colours");
  }

  @Override
  public int limit(Graph graph) {
    Evaluation found = evaluate(graph);
    return found.exact() ? found.value() : Graphs.greedyColours(graph);
  }
}

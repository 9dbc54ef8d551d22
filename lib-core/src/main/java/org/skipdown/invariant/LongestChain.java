package org.skipdown.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The most edges of any path that repeats no node, shown by that path. Hanging trees are solved in
 * linear time, and only the 2-core is searched. The critical set is a superset: every absent edge.
 * Telling whether any edge is critical is as hard as finding a Hamiltonian path.
 *
 * @param steps the search's budget, after which the longest chain found so far is given
 */
record LongestChain(int steps) implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("longest-chain", Direction.INCREASING, "the length of the longest chain");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(0, nodeCount - 1);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    int[][] adjacency = Graphs.adjacency(graph);
    HangingTrees trees = new HangingTrees(adjacency);
    List<Edge> best = trees.longestChain();
    Budget budget = Budget.of(steps, graph);
    List<Cores.Part> parts = new ArrayList<>(new Cores(adjacency).parts(2));
    parts.sort(Comparator.comparingInt(part -> -part.nodes().length));
    long nodesLeft = parts.stream().mapToLong(part -> part.nodes().length).sum();
    int unsolved = 0;
    for (Cores.Part part : parts) {
      int[] tails = Arrays.stream(part.nodes()).map(trees::depth).toArray();
      ChainSearch search = new ChainSearch(part.adjacency(), tails);
      if (search.ceiling() > best.size()) {
        long share = Math.max(0, budget.left()) * part.nodes().length / nodesLeft;
        Budget own = new Budget(share);
        if (!search.run(own)) {
          unsolved = Math.max(unsolved, search.ceiling());
        }
        budget.spend(share - own.left());
        if (search.length() > best.size()) {
          best = trees.extend(Arrays.stream(search.path()).map(i -> part.nodes()[i]).toArray());
        }
      }
      nodesLeft -= part.nodes().length;
    }
    return new Evaluation(best.size(), unsolved <= best.size(), best);
  }

  @Override
  public String claim(int value) {
    return "some chain has at least " + value + (value == 1 ? " edge" : " edges");
  }

  @Override
  public int limit(Graph graph) {
    Evaluation found = evaluate(graph);
    return found.exact() ? found.value() : new LargestComponent().evaluate(graph).value() - 1;
  }
}

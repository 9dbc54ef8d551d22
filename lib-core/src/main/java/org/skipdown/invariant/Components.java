package org.skipdown.invariant;

import java.util.Arrays;
import org.skipdown.graph.Direction;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The number of connected components, in O(nodes + edges). The critical set is exact: the pairs in
 * different components (Corollary 3.3).
 */
record Components() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("components", Direction.DECREASING, "the number of components");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(1, nodeCount);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    return Evaluation.of(Arrays.stream(graph.components()).max().orElse(-1) + 1);
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    int[] component = graph.components();
    int[] sizes = new int[component.length];
    long within = 0;
    for (int number : component) {
      within += sizes[number]++;
    }
    return new CountedPairs(
        (from, to) -> component[from] != component[to],
        CountedPairs.among(component.length) - within);
  }

  @Override
  public String claim(int value) {
    return value == 1
        ? "1 component: the network is connected"
        : "at most " + value + " components";
  }
}

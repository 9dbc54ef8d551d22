package org.skipdown.invariant;

import java.util.stream.IntStream;
import org.skipdown.graph.Direction;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * The most nodes in one connected component, shown by its edges. The critical set is exact: the
 * pairs in different components, since any of them can be the last link.
 */
record LargestComponent() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile(
        "largest-component", Direction.INCREASING, "the size of the largest component");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(1, nodeCount);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    int[] component = graph.components();
    int[] sizes = Graphs.componentSizes(component);
    int largest = IntStream.range(0, sizes.length).reduce(0, (a, b) -> sizes[b] > sizes[a] ? b : a);
    int[] nodes =
        IntStream.range(0, component.length).filter(v -> component[v] == largest).toArray();
    return Evaluation.of(nodes.length, Graphs.edgesAmong(graph, nodes));
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    return new Components().criticalEdges(graph);
  }

  @Override
  public String claim(int value) {
    return "some component has at least " + value + (value == 1 ? " node" : " nodes");
  }
}

package org.skipdown.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Graph;

/** Graphs for tests. */
final class Shapes {
  private Shapes() {}

  /** Reads edges between one-digit nodes: "01 12". */
  static Graph parse(int nodes, String edges) {
    return Graph.of(
        nodes,
        Arrays.stream(edges.split(" "))
            .map(pair -> Edge.between(pair.charAt(0) - '0', pair.charAt(1) - '0'))
            .toList());
  }

  static List<Edge> pairs(int nodes) {
    return where(nodes, EdgeFilter.ALL).edges();
  }

  static Graph where(int nodes, EdgeFilter adjacent) {
    List<Edge> edges = new ArrayList<>();
    for (int from = 0; from < nodes; from++) {
      for (int to = from + 1; to < nodes; to++) {
        if (adjacent.contains(from, to)) {
          edges.add(new Edge(from, to));
        }
      }
    }
    return Graph.of(nodes, edges);
  }

  static Graph random(int nodes, double density, Random random) {
    return where(nodes, (from, to) -> random.nextDouble() < density);
  }

  static Graph chain(int nodes) {
    return Graph.of(nodes, IntStream.range(1, nodes).mapToObj(i -> new Edge(i - 1, i)).toList());
  }

  static Graph ring(int nodes) {
    return chain(nodes).with(List.of(new Edge(0, nodes - 1)));
  }

  static Graph lattice(int rows, int columns) {
    List<Edge> edges = new ArrayList<>();
    for (int node = 0; node < rows * columns; node++) {
      if (node % columns > 0) {
        edges.add(new Edge(node - 1, node));
      }
      if (node >= columns) {
        edges.add(new Edge(node - columns, node));
      }
    }
    return Graph.of(rows * columns, edges);
  }

  static Graph shuffled(Graph graph, Random random) {
    List<Integer> name = new ArrayList<>(IntStream.range(0, graph.nodeCount()).boxed().toList());
    Collections.shuffle(name, random);
    return Graph.of(
        graph.nodeCount(),
        graph.edges().stream()
            .map(e -> Edge.between(name.get(e.from()), name.get(e.to())))
            .toList());
  }
}

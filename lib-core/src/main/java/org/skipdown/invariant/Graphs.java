package org.skipdown.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jgrapht.graph.SimpleGraph;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;

/** Other forms of a graph, for the searches. */
final class Graphs {
  private Graphs() {}

  static int edgeCount(Graph graph) {
    long ends = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
      ends += graph.degree(node);
    }
    return (int) (ends / 2);
  }

  static int[][] adjacency(Graph graph) {
    int[][] adjacency = new int[graph.nodeCount()][];
    Arrays.setAll(adjacency, graph::neighbours);
    return adjacency;
  }

  /** Returns the nodes by falling degree. */
  static int[] busiestFirst(int[][] adjacency) {
    long[] keys = new long[adjacency.length];
    Arrays.setAll(keys, node -> (long) -adjacency[node].length << Integer.SIZE | node);
    Arrays.sort(keys);
    int[] nodes = new int[keys.length];
    Arrays.setAll(nodes, i -> (int) keys[i]);
    return nodes;
  }

  /** Returns the edges that have both ends among these nodes. */
  static List<Edge> edgesAmong(Graph graph, int[] nodes) {
    BitSet among = new BitSet();
    Arrays.stream(nodes).forEach(among::set);
    List<Edge> edges = new ArrayList<>();
    for (int from : among.stream().toArray()) {
      for (int to : graph.neighbours(from)) {
        if (from < to && among.get(to)) {
          edges.add(new Edge(from, to));
        }
      }
    }
    return edges;
  }

  /** Returns these edges as a JGraphT graph, which leaves out the nodes that they do not touch. */
  static SimpleGraph<Integer, Edge> forJGraphT(List<Edge> edges) {
    SimpleGraph<Integer, Edge> copy = new SimpleGraph<>(null, null, false);
    for (Edge edge : edges) {
      copy.addVertex(edge.from());
      copy.addVertex(edge.to());
      copy.addEdge(edge.from(), edge.to(), edge);
    }
    return copy;
  }
}

package org.skipdown.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable simple undirected graph on the nodes 0 to {@code nodeCount() - 1}. */
public final class Graph implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] neighbours;

  private Graph(int[][] neighbours) {
    this.neighbours = neighbours;
  }

  /** Returns the graph with these edges. An edge given twice counts once. */
  public static Graph of(int nodeCount, Collection<Edge> edges) {
    int[][] none = new int[nodeCount][];
    Arrays.fill(none, new int[0]);
    return new Graph(none).with(edges);
  }

  /** Returns this graph with more edges. Nodes that gain none share their storage with it. */
  public Graph with(Collection<Edge> edges) {
    // Skip-down adds a few edges at a time to a large graph, so only their nodes are visited.
    int[] added = new int[nodeCount()];
    int[] touched = new int[(int) Math.min(nodeCount(), 2L * edges.size())];
    int count = 0;
    for (Edge edge : edges) {
      if (edge.to() >= nodeCount()) {
        throw new IllegalArgumentException(edge + " is outside " + nodeCount() + " nodes");
      }
      if (added[edge.from()]++ == 0) {
        touched[count++] = edge.from();
      }
      if (added[edge.to()]++ == 0) {
        touched[count++] = edge.to();
      }
    }
    int[][] grown = neighbours.clone();
    for (int m = 0; m < count; m++) {
      grown[touched[m]] = Arrays.copyOf(grown[touched[m]], degree(touched[m]) + added[touched[m]]);
    }
    for (Edge edge : edges) {
      grown[edge.from()][degree(edge.from()) + --added[edge.from()]] = edge.to();
      grown[edge.to()][degree(edge.to()) + --added[edge.to()]] = edge.from();
    }
    for (int m = 0; m < count; m++) {
      grown[touched[m]] = sortedDistinct(grown[touched[m]]);
    }
    return new Graph(grown);
  }

  private static int[] sortedDistinct(int[] nodes) {
    Arrays.sort(nodes);
    int count = 1;
    for (int i = 1; i < nodes.length; i++) {
      if (nodes[i] != nodes[count - 1]) {
        nodes[count++] = nodes[i];
      }
    }
    return count == nodes.length ? nodes : Arrays.copyOf(nodes, count);
  }

  public int nodeCount() {
    return neighbours.length;
  }

  public int degree(int node) {
    return neighbours[node].length;
  }

  public int edgeCount() {
    return (int) (Arrays.stream(neighbours).mapToLong(own -> own.length).sum() / 2);
  }

  /** Returns a copy of a node's neighbours, in increasing order. */
  public int[] neighbours(int node) {
    return neighbours[node].clone();
  }

  /** Returns whether two nodes, in either order, are adjacent. */
  public boolean contains(int a, int b) {
    return Arrays.binarySearch(neighbours[a], b) >= 0;
  }

  /** Returns the edges in increasing order. */
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    for (int from = 0; from < neighbours.length; from++) {
      for (int to : neighbours[from]) {
        if (from < to) {
          edges.add(new Edge(from, to));
        }
      }
    }
    return edges;
  }

  /** Returns each node's connected component, numbered from 0 in order of their first nodes. */
  public int[] components() {
    int[] component = new int[nodeCount()];
    Arrays.fill(component, -1);
    int[] stack = new int[nodeCount()];
    int count = 0;
    for (int root = 0; root < component.length; root++) {
      if (component[root] >= 0) {
        continue;
      }
      component[root] = count;
      stack[0] = root;
      for (int height = 1; height > 0; ) {
        for (int next : neighbours[stack[--height]]) {
          if (component[next] < 0) {
            component[next] = count;
            stack[height++] = next;
          }
        }
      }
      count++;
    }
    return component;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graph graph && Arrays.deepEquals(neighbours, graph.neighbours);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(neighbours);
  }

  @Override
  public String toString() {
    return nodeCount() + " nodes, " + edges();
  }
}

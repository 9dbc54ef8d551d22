package org.skipdown.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Graph;

/** A breadth-first spanning forest. Each edge that it leaves out closes a cycle. */
final class BreadthFirstForest {
  private final int[][] adjacency;
  private final int[] parent;
  private final int[] depth;

  BreadthFirstForest(Graph graph) {
    adjacency = Graphs.adjacency(graph);
    parent = new int[adjacency.length];
    depth = new int[adjacency.length];
    Arrays.fill(parent, -1);
    int[] queue = new int[adjacency.length];
    for (int root = 0; root < adjacency.length; root++) {
      if (parent[root] >= 0) {
        continue;
      }
      parent[root] = root;
      queue[0] = root;
      for (int head = 0, size = 1; head < size; head++) {
        for (int next : adjacency[queue[head]]) {
          if (parent[next] < 0) {
            parent[next] = queue[head];
            depth[next] = depth[queue[head]] + 1;
            queue[size++] = next;
          }
        }
      }
    }
  }

  List<Edge> edges() {
    return IntStream.range(0, parent.length)
        .filter(node -> parent[node] != node)
        .mapToObj(node -> Edge.between(node, parent[node]))
        .toList();
  }

  /** Returns whether two nodes lie at depths of the same parity. */
  boolean onSameSide(int a, int b) {
    return (depth[a] + depth[b]) % 2 == 0;
  }

  /** Returns the edges of a cycle, or none in a forest. */
  List<Edge> cycle() {
    return firstCycle((from, to) -> parent[from] != to && parent[to] != from);
  }

  /** Returns the edges of a cycle of odd length, or none in a bipartite graph. */
  List<Edge> oddCycle() {
    return firstCycle(this::onSameSide);
  }

  private List<Edge> firstCycle(EdgeFilter closing) {
    for (int from = 0; from < adjacency.length; from++) {
      for (int to : adjacency[from]) {
        if (from < to && closing.contains(from, to)) {
          return cycleClosedBy(from, to, parent, depth);
        }
      }
    }
    return List.of();
  }

  /** Returns, in order round it, the cycle that an edge outside a tree closes in that tree. */
  static List<Edge> cycleClosedBy(int a, int b, int[] parent, int[] depth) {
    List<Edge> up = new ArrayList<>(List.of(Edge.between(a, b)));
    List<Edge> down = new ArrayList<>();
    while (a != b) {
      if (depth[a] >= depth[b]) {
        up.add(Edge.between(a, parent[a]));
        a = parent[a];
      } else {
        down.add(Edge.between(b, parent[b]));
        b = parent[b];
      }
    }
    Collections.reverse(down);
    up.addAll(down);
    return up;
  }
}

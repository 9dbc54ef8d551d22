package org.skipdown.invariant;

import java.util.Arrays;
import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;

/**
 * Finds a shortest cycle by a breadth-first search from each node, no deeper than could beat the
 * best so far. A searched node is then removed, with the trees that this leaves hanging, so forests
 * and long cycles cost O(nodes + edges); the worst case is O(nodes × edges).
 */
final class ShortestCycle {
  private final int[][] adjacency;
  private final boolean[] removed;
  private final int[] degree;
  private final int[] reachedFrom;
  private final int[] parent;
  private final int[] depth;
  private final int[] queue;
  private int limit;
  private List<Edge> best = List.of();

  private ShortestCycle(Graph graph, int limit) {
    this.limit = limit;
    adjacency = Graphs.adjacency(graph);
    removed = new boolean[adjacency.length];
    degree = new int[adjacency.length];
    reachedFrom = new int[adjacency.length];
    parent = new int[adjacency.length];
    depth = new int[adjacency.length];
    queue = new int[adjacency.length];
    Arrays.setAll(degree, graph::degree);
    Arrays.fill(reachedFrom, -1);
  }

  /** Returns the edges of a shortest cycle, or none in a forest. */
  static List<Edge> of(Graph graph) {
    return new ShortestCycle(graph, Integer.MAX_VALUE).find();
  }

  /** Returns the edges of a triangle, or none. */
  static List<Edge> triangle(Graph graph) {
    return new ShortestCycle(graph, 4).find();
  }

  private List<Edge> find() {
    for (int node = 0; node < adjacency.length; node++) {
      if (!removed[node] && degree[node] < 2) {
        remove(node);
      }
    }
    for (int root : Graphs.busiestFirst(adjacency)) {
      if (!removed[root] && limit > 3) {
        searchFrom(root);
        remove(root);
      }
    }
    return best;
  }

  private void searchFrom(int root) {
    reachedFrom[root] = root;
    parent[root] = root;
    depth[root] = 0;
    queue[0] = root;
    for (int head = 0, size = 1; head < size && 2 * depth[queue[head]] + 1 < limit; head++) {
      int node = queue[head];
      for (int next : adjacency[node]) {
        if (removed[next] || next == parent[node]) {
          continue;
        }
        if (reachedFrom[next] != root) {
          reachedFrom[next] = root;
          parent[next] = node;
          depth[next] = depth[node] + 1;
          queue[size++] = next;
        } else if (depth[node] + depth[next] + 1 < limit) {
          best = BreadthFirstForest.cycleClosedBy(node, next, parent, depth);
          limit = best.size();
        }
      }
    }
  }

  private void remove(int first) {
    removed[first] = true;
    queue[0] = first;
    for (int head = 0, size = 1; head < size; head++) {
      for (int next : adjacency[queue[head]]) {
        if (!removed[next] && --degree[next] < 2) {
          removed[next] = true;
          queue[size++] = next;
        }
      }
    }
  }
}

package org.skipdown.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.skipdown.graph.Edge;

/** The trees that fall off a graph as leaves are removed, with each node's two deepest branches. */
final class HangingTrees {
  private static final int NONE = -1;

  private final int[] depth;
  private final int[] deepest;
  private final int[] secondDeepest;

  HangingTrees(int[][] adjacency) {
    depth = new int[adjacency.length];
    deepest = new int[adjacency.length];
    secondDeepest = new int[adjacency.length];
    Arrays.fill(deepest, NONE);
    Arrays.fill(secondDeepest, NONE);
    int[] degree = new int[adjacency.length];
    Arrays.setAll(degree, node -> adjacency[node].length);
    for (int first = 0; first < adjacency.length; first++) {
      for (int leaf = first; degree[leaf] == 1; ) {
        int stem = NONE;
        for (int next : adjacency[leaf]) {
          stem = degree[next] > 0 ? next : stem;
        }
        degree[leaf]--;
        degree[stem]--;
        hang(leaf, stem);
        leaf = stem;
      }
    }
  }

  private void hang(int branch, int stem) {
    if (reach(branch) > depth[stem]) {
      secondDeepest[stem] = deepest[stem];
      deepest[stem] = branch;
      depth[stem] = reach(branch);
    } else if (reach(branch) > reach(secondDeepest[stem])) {
      secondDeepest[stem] = branch;
    }
  }

  private int reach(int branch) {
    return branch == NONE ? 0 : depth[branch] + 1;
  }

  /** Returns the edges in the longest path from a node down into its trees. */
  int depth(int node) {
    return depth[node];
  }

  /** Returns a longest path that uses no edge of the 2-core. */
  List<Edge> longestChain() {
    int top = 0;
    for (int node = 1; node < depth.length; node++) {
      if (depth[node] + reach(secondDeepest[node]) > depth[top] + reach(secondDeepest[top])) {
        top = node;
      }
    }
    return secondDeepest[top] == NONE ? descend(top) : extend(new int[] {top, secondDeepest[top]});
  }

  /** Returns the edges of a path of two nodes or more, led on into the trees at both ends. */
  List<Edge> extend(int[] path) {
    List<Edge> chain = descend(path[0]);
    Collections.reverse(chain);
    for (int i = 1; i < path.length; i++) {
      chain.add(Edge.between(path[i - 1], path[i]));
    }
    chain.addAll(descend(path[path.length - 1]));
    return chain;
  }

  private List<Edge> descend(int top) {
    List<Edge> edges = new ArrayList<>();
    for (int node = top; deepest[node] != NONE; node = deepest[node]) {
      edges.add(Edge.between(node, deepest[node]));
    }
    return edges;
  }
}

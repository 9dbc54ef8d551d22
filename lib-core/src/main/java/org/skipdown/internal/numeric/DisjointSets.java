package org.skipdown.internal.numeric;

import java.util.Arrays;

/** Union-find on an array. JGraphT's boxes every node, and thousands are made for one bound. */
public final class DisjointSets {
  /** A node's parent or, at a root, minus the size of its part. */
  private final int[] link;

  public DisjointSets(int nodes) {
    link = new int[nodes];
    Arrays.fill(link, -1);
  }

  public int root(int node) {
    int root = node;
    while (link[root] >= 0) {
      root = link[root];
    }
    return root;
  }

  public int size(int node) {
    return -link[root(node)];
  }

  /** Joins the parts of two nodes, and returns whether they were apart. */
  public boolean join(int a, int b) {
    int first = root(a);
    int second = root(b);
    if (first == second) {
      return false;
    }
    int larger = link[first] <= link[second] ? first : second;
    int smaller = first + second - larger;
    link[larger] += link[smaller];
    link[smaller] = larger;
    return true;
  }
}

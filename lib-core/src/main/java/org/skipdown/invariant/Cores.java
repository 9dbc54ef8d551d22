package org.skipdown.invariant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The k-cores of a graph: what is left when nodes with fewer than k neighbours are taken away until
 * there are none. Found in O(nodes + edges) by always taking a node of least degree.
 */
final class Cores {
  private final int[][] adjacency;
  private final int[] order;
  private final int[] position;
  private final int[] number;

  Cores(int[][] adjacency) {
    this.adjacency = adjacency;
    int count = adjacency.length;
    order = new int[count];
    position = new int[count];
    number = new int[count];
    int[] firstOfDegree = new int[count + 1];
    for (int node = 0; node < count; node++) {
      number[node] = adjacency[node].length;
      firstOfDegree[number[node]]++;
    }
    for (int degree = 1; degree <= count; degree++) {
      firstOfDegree[degree] += firstOfDegree[degree - 1];
    }
    for (int node = 0; node < count; node++) {
      place(node, --firstOfDegree[number[node]]);
    }
    for (int i = 0; i < count; i++) {
      int node = order[i];
      for (int next : adjacency[node]) {
        if (number[next] > number[node]) {
          int front = firstOfDegree[number[next]--]++;
          place(order[front], position[next]);
          place(next, front);
        }
      }
    }
  }

  private void place(int node, int at) {
    order[at] = node;
    position[node] = at;
  }

  /** Returns the largest k for which the k-core holds this node. */
  int number(int node) {
    return number[node];
  }

  /** Returns the node that was taken away at this turn. The densest part goes last. */
  int nodeAt(int turn) {
    return order[turn];
  }

  int turnOf(int node) {
    return position[node];
  }

  /** Returns the connected parts of the k-core, densest first. */
  List<Part> parts(int k) {
    List<Part> parts = new ArrayList<>();
    int[] local = new int[order.length];
    Arrays.fill(local, -1);
    int[] queue = new int[order.length];
    for (int turn = order.length - 1; turn >= 0 && number[order[turn]] >= k; turn--) {
      if (local[order[turn]] >= 0) {
        continue;
      }
      queue[0] = order[turn];
      local[order[turn]] = 0;
      int size = 1;
      for (int head = 0; head < size; head++) {
        for (int next : adjacency[queue[head]]) {
          if (number[next] >= k && local[next] < 0) {
            local[next] = size;
            queue[size++] = next;
          }
        }
      }
      parts.add(part(Arrays.copyOf(queue, size), local));
    }
    return parts;
  }

  private Part part(int[] nodes, int[] local) {
    int[][] inner = new int[nodes.length][];
    for (int i = 0; i < nodes.length; i++) {
      int[] kept = new int[adjacency[nodes[i]].length];
      int count = 0;
      for (int next : adjacency[nodes[i]]) {
        if (local[next] >= 0) {
          kept[count++] = local[next];
        }
      }
      inner[i] = Arrays.copyOf(kept, count);
    }
    return new Part(nodes, inner);
  }

  /** A subgraph numbered from 0 in breadth-first order: its node i is {@code nodes[i]}. */
  record Part(int[] nodes, int[][] adjacency) {}
}

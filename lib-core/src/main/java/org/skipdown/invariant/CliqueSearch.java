package org.skipdown.invariant;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Branch and bound for a largest clique. Each node, densest core first, is tried with the
 * neighbours that outlast it in the peeling of the cores, which are few in a sparse graph. A greedy
 * colouring of the candidates bounds what a branch can add.
 */
final class CliqueSearch {
  private final int[][] adjacency;
  private final Budget budget;
  private final int[] local;
  private final int[] chosen;
  private int[] best = {};

  private CliqueSearch(int[][] adjacency, Budget budget) {
    this.adjacency = adjacency;
    this.budget = budget;
    local = new int[adjacency.length];
    chosen = new int[adjacency.length];
    Arrays.fill(local, -1);
  }

  /** Returns the nodes of a clique, which is a largest one unless the budget is spent. */
  static int[] largest(int[][] adjacency, Cores cores, Budget budget) {
    CliqueSearch search = new CliqueSearch(adjacency, budget);
    search.takeGreedily(cores);
    for (int turn = adjacency.length - 1; turn >= 0 && !budget.isSpent(); turn--) {
      int node = cores.nodeAt(turn);
      if (cores.number(node) < search.best.length) {
        break;
      }
      int[] later = new int[adjacency[node].length];
      int count = 0;
      for (int next : adjacency[node]) {
        if (cores.turnOf(next) > turn) {
          later[count++] = next;
        }
      }
      if (count >= search.best.length) {
        search.searchAround(node, Arrays.copyOf(later, count));
      }
    }
    return search.best;
  }

  private void takeGreedily(Cores cores) {
    int[] adjacentTo = new int[adjacency.length];
    int size = 0;
    for (int turn = adjacency.length - 1; turn >= 0; turn--) {
      int node = cores.nodeAt(turn);
      if (adjacentTo[node] == size) {
        chosen[size++] = node;
        for (int next : adjacency[node]) {
          adjacentTo[next]++;
        }
      }
    }
    best = Arrays.copyOf(chosen, size);
  }

  private void searchAround(int centre, int[] nodes) {
    for (int i = 0; i < nodes.length; i++) {
      local[nodes[i]] = i;
    }
    BitSet[] adjacent = new BitSet[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      adjacent[i] = new BitSet(nodes.length);
      budget.spend(adjacency[nodes[i]].length);
      for (int next : adjacency[nodes[i]]) {
        if (local[next] >= 0) {
          adjacent[i].set(local[next]);
        }
      }
    }
    for (int node : nodes) {
      local[node] = -1;
    }
    BitSet candidates = new BitSet();
    candidates.set(0, nodes.length);
    chosen[0] = centre;
    extend(1, candidates, nodes, adjacent);
  }

  /** A depth of k costs k² steps to reach, so the budget keeps the recursion shallow. */
  private void extend(int size, BitSet candidates, int[] nodes, BitSet[] adjacent) {
    if (size > best.length) {
      best = Arrays.copyOf(chosen, size);
    }
    int[] order = new int[candidates.cardinality()];
    int[] colour = new int[order.length];
    budget.spend(2L * order.length * (1 + nodes.length / Long.SIZE));
    BitSet uncoloured = (BitSet) candidates.clone();
    for (int done = 0, colours = 1; done < order.length; colours++) {
      BitSet free = (BitSet) uncoloured.clone();
      for (int i = free.nextSetBit(0); i >= 0; i = free.nextSetBit(i + 1)) {
        free.andNot(adjacent[i]);
        uncoloured.clear(i);
        order[done] = i;
        colour[done++] = colours;
      }
    }
    for (int i = order.length - 1; i >= 0 && size + colour[i] > best.length; i--) {
      if (budget.isSpent()) {
        return;
      }
      BitSet common = (BitSet) candidates.clone();
      common.and(adjacent[order[i]]);
      chosen[size] = nodes[order[i]];
      extend(size + 1, common, nodes, adjacent);
      candidates.clear(order[i]);
    }
  }
}

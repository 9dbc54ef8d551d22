package org.skipdown.invariant;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;

/**
 * Backtracks over the places of a pattern's nodes in a host graph. A node goes only where the
 * degree and the core number are large enough, and beside a neighbour that is already placed.
 */
final class PatternSearch {
  private static final int NONE = -1;
  private static final int STEPS_PER_LOOKUP = 3;

  private final Graph host;
  private final int[][] hostAdjacency;
  private final int[][] adjacency;
  private final Cores hostCores;
  private final Cores cores;
  private final int[] anywhere;
  private final int[] order;
  private final int[] place;
  private final boolean[] taken;
  private final int[][] choices;
  private final int[] cursor;

  private PatternSearch(Graph pattern, Graph host) {
    this.host = host;
    hostAdjacency = Graphs.adjacency(host);
    adjacency = Graphs.adjacency(pattern);
    hostCores = new Cores(hostAdjacency);
    cores = new Cores(adjacency);
    anywhere = Graphs.busiestFirst(hostAdjacency);
    order = mostTiedFirst(adjacency);
    place = new int[adjacency.length];
    Arrays.fill(place, NONE);
    taken = new boolean[hostAdjacency.length];
    choices = new int[order.length][];
    cursor = new int[order.length];
  }

  /** Returns the edges of a copy, or none if there is none or the budget is spent. */
  static List<Edge> find(Graph pattern, Graph host, Budget budget) {
    if (pattern.nodeCount() > host.nodeCount()) {
      return List.of();
    }
    PatternSearch search = new PatternSearch(pattern, host);
    if (!search.hasEnoughDegrees() || !search.placeAll(budget)) {
      return List.of();
    }
    return pattern.edges().stream()
        .map(edge -> Edge.between(search.place[edge.from()], search.place[edge.to()]))
        .toList();
  }

  /** Orders the nodes that have an edge so that each has as many earlier neighbours as it can. */
  private static int[] mostTiedFirst(int[][] adjacency) {
    int[] ties = new int[adjacency.length];
    TreeSet<Integer> waiting =
        new TreeSet<>(
            Comparator.<Integer>comparingInt(node -> -ties[node])
                .thenComparingInt(node -> -adjacency[node].length)
                .thenComparingInt(node -> node));
    IntStream.range(0, ties.length).filter(v -> adjacency[v].length > 0).forEach(waiting::add);
    int[] order = new int[waiting.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = waiting.first();
      waiting.remove(order[i]);
      for (int next : adjacency[order[i]]) {
        if (waiting.remove(next)) {
          ties[next]++;
          waiting.add(next);
        }
      }
    }
    return order;
  }

  private boolean hasEnoughDegrees() {
    int[] busiest = Graphs.busiestFirst(adjacency);
    return IntStream.range(0, busiest.length)
        .allMatch(i -> adjacency[busiest[i]].length <= host.degree(anywhere[i]));
  }

  /** Gives the first node's places turns of growing length, so that a bad one cannot take all. */
  private boolean placeAll(Budget budget) {
    BitSet open = new BitSet();
    open.set(0, anywhere.length);
    long firstTurn = Math.max(32L * order.length, budget.left() / 4 / anywhere.length);
    for (long turn = firstTurn; !open.isEmpty(); turn *= 16) {
      for (int i = open.nextSetBit(0); i >= 0; i = open.nextSetBit(i + 1)) {
        if (budget.isSpent()) {
          return false;
        }
        long stop = Math.max(0, budget.left() - turn);
        if (placeFrom(anywhere[i], budget, stop)) {
          return true;
        }
        open.set(i, budget.left() < stop);
      }
    }
    return false;
  }

  private boolean placeFrom(int root, Budget budget, long stop) {
    choices[0] = new int[] {root};
    cursor[0] = 0;
    for (int depth = 0; depth >= 0; ) {
      int node = order[depth];
      if (place[node] != NONE) {
        taken[place[node]] = false;
        place[node] = NONE;
      }
      if (cursor[depth] == choices[depth].length || budget.left() < stop) {
        depth--;
        continue;
      }
      int spot = choices[depth][cursor[depth]++];
      if (fits(node, spot, budget)) {
        place[node] = spot;
        taken[spot] = true;
        if (++depth == order.length) {
          return true;
        }
        choices[depth] = fewestChoices(order[depth]);
        cursor[depth] = 0;
      }
    }
    return false;
  }

  private int[] fewestChoices(int node) {
    int[] fewest = anywhere;
    for (int next : adjacency[node]) {
      if (place[next] != NONE && host.degree(place[next]) < fewest.length) {
        fewest = hostAdjacency[place[next]];
      }
    }
    return fewest;
  }

  private boolean fits(int node, int spot, Budget budget) {
    budget.spend(1);
    if (taken[spot]
        || host.degree(spot) < adjacency[node].length
        || hostCores.number(spot) < cores.number(node)) {
      return false;
    }
    for (int next : adjacency[node]) {
      budget.spend(place[next] == NONE ? 1 : STEPS_PER_LOOKUP);
      if (place[next] != NONE && !host.contains(spot, place[next])) {
        return false;
      }
    }
    return true;
  }
}

package org.skipdown.invariant;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Tries every colouring with a given number of colours, up to their renaming, always going on with
 * a node that has the fewest colours left and, among those, the most neighbours.
 */
final class ColouringSearch {
  private static final int NONE = -1;

  /** What painting a node and taking it back cost for each neighbour. */
  private static final int STEPS_PER_NEIGHBOUR = 4;

  private final int[][] adjacency;
  private final int colours;
  private final int[] byRank;
  private final int[] rank;
  private final int[] colour;
  private final int[][] neighboursWithColour;
  private final int[] coloursSeen;

  /** The ranks of the nodes not yet picked, by how many colours their neighbours have. */
  private final BitSet[] waiting;

  private ColouringSearch(int[][] adjacency, int colours) {
    this.adjacency = adjacency;
    this.colours = colours;
    byRank = Graphs.busiestFirst(adjacency);
    rank = new int[adjacency.length];
    for (int i = 0; i < rank.length; i++) {
      rank[byRank[i]] = i;
    }
    colour = new int[adjacency.length];
    Arrays.fill(colour, NONE);
    neighboursWithColour = new int[colours][adjacency.length];
    coloursSeen = new int[adjacency.length];
    waiting = new BitSet[colours + 1];
    Arrays.setAll(waiting, seen -> new BitSet(adjacency.length));
    waiting[0].set(0, adjacency.length);
  }

  /**
   * Returns nodes whose subgraph cannot be coloured, or none if the graph can be or the budget is
   * spent. They are the nodes that the search reached: no other played a part in its failure.
   */
  static BitSet obstacle(int[][] adjacency, int colours, Budget budget) {
    return new ColouringSearch(adjacency, colours).search(budget);
  }

  private BitSet search(Budget budget) {
    BitSet reached = new BitSet();
    int[] picked = new int[adjacency.length];
    int[] inUse = new int[adjacency.length + 1];
    picked[0] = pick();
    for (int depth = 0; depth >= 0; ) {
      int node = picked[depth];
      reached.set(node);
      budget.spend((long) STEPS_PER_NEIGHBOUR * adjacency[node].length);
      if (budget.isSpent()) {
        return new BitSet();
      }
      int next = colour[node] + 1;
      paint(node, NONE);
      int allowed = Math.min(colours, inUse[depth] + 1);
      while (next < allowed && neighboursWithColour[next][node] > 0) {
        next++;
      }
      if (next == allowed) {
        waiting[coloursSeen[node]].set(rank[node]);
        depth--;
      } else if (depth == adjacency.length - 1) {
        return new BitSet();
      } else {
        paint(node, next);
        inUse[depth + 1] = Math.max(inUse[depth], next + 1);
        picked[++depth] = pick();
      }
    }
    return reached;
  }

  private int pick() {
    int seen = colours;
    while (waiting[seen].isEmpty()) {
      seen--;
    }
    int first = waiting[seen].nextSetBit(0);
    waiting[seen].clear(first);
    return byRank[first];
  }

  private void paint(int node, int next) {
    for (int neighbour : adjacency[node]) {
      int seen = coloursSeen[neighbour];
      if (colour[node] != NONE && --neighboursWithColour[colour[node]][neighbour] == 0) {
        seen--;
      }
      if (next != NONE && neighboursWithColour[next][neighbour]++ == 0) {
        seen++;
      }
      if (seen != coloursSeen[neighbour] && colour[neighbour] == NONE) {
        waiting[coloursSeen[neighbour]].clear(rank[neighbour]);
        waiting[seen].set(rank[neighbour]);
      }
      coloursSeen[neighbour] = seen;
    }
    colour[node] = next;
  }
}

package org.skipdown.internal.bootstrap;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;

/**
 * The largest absolute statistics of each bootstrap replicate, with their edges. One set serves
 * every invariant, level and alpha. A value that was not kept is stood in for by an upper bound on
 * it, which can only make a test more conservative.
 */
public final class Maxima {
  private final int nodes;
  private final long[][] ascending;
  private final float[] rest;
  private final DoubleUnaryOperator toStatistic;

  Maxima(int nodes, long[][] entries, int capacity, float floor, DoubleUnaryOperator toStatistic) {
    this.nodes = nodes;
    this.ascending = entries;
    this.toStatistic = toStatistic;
    rest = new float[entries.length];
    for (int b = 0; b < entries.length; b++) {
      Arrays.sort(entries[b]);
      rest[b] = entries[b].length == capacity ? Largest.value(entries[b][0]) : floor;
    }
  }

  public int nodes() {
    return nodes;
  }

  public int replicates() {
    return ascending.length;
  }

  /** Returns how many values of a replicate were kept. */
  public int kept(int replicate) {
    return ascending[replicate].length;
  }

  /** Returns a replicate's order statistic, from 0 for the largest; past those kept, a bound. */
  public double value(int replicate, int rank) {
    return toStatistic.applyAsDouble(
        rank < kept(replicate) ? Largest.value(entry(replicate, rank)) : rest[replicate]);
  }

  /** Returns the edge of a kept order statistic. */
  public Edge edge(int replicate, int rank) {
    int edge = Largest.edge(entry(replicate, rank));
    return new Edge(edge / nodes, edge % nodes);
  }

  private long entry(int replicate, int rank) {
    return ascending[replicate][kept(replicate) - 1 - rank];
  }

  /** Returns a cursor over all edges. */
  public Cursor cursor() {
    return new Cursor();
  }

  /** The replicates' maxima over a set of edges that only shrinks. */
  public final class Cursor {
    private final int[] rank = new int[replicates()];
    private final double[] maximum = new double[replicates()];

    private Cursor() {
      Arrays.setAll(maximum, b -> value(b, 0));
    }

    /** Narrows the set to the edges of a filter, and returns the maxima in increasing order. */
    public double[] narrowTo(EdgeFilter filter) {
      for (int b = 0; b < rank.length; b++) {
        int before = rank[b];
        for (; rank[b] < kept(b); rank[b]++) {
          int edge = Largest.edge(entry(b, rank[b]));
          if (filter.contains(edge / nodes, edge % nodes)) {
            break;
          }
        }
        if (rank[b] > before) {
          maximum[b] = value(b, rank[b]);
        }
      }
      double[] sorted = maximum.clone();
      Arrays.sort(sorted);
      return sorted;
    }
  }
}

package org.skipdown.internal.bootstrap;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.result.NullLaw;

/**
 * The largest absolute statistics of each bootstrap replicate, with their edges. One set serves
 * every invariant, level and alpha. A value that was not kept is stood in for by an upper bound on
 * it, which can only make a test more conservative.
 */
public final class Maxima {
  /** So many replicates give a mean count of 0.05 to within a seventh. */
  private static final int FOR_COUNTS = 1000;

  private final int nodes;
  private final long[][] ascending;
  private final float[] rest;
  private final DoubleUnaryOperator toStatistic;
  private final int forTails;
  private final NullLaw law;

  /**
   * Takes each replicate's entries in increasing order, and a bound on those that were not kept.
   */
  Maxima(
      int nodes,
      long[][] ascending,
      float[] rest,
      DoubleUnaryOperator toStatistic,
      int forTails,
      NullLaw law) {
    this.law = law;
    this.nodes = nodes;
    this.ascending = ascending;
    this.rest = rest;
    this.toStatistic = toStatistic;
    this.forTails = forTails;
  }

  /**
   * Takes the entries of sign flips or permutations, as {@link Largest} of a capacity kept them
   * above a floor.
   */
  public static Maxima ofRearranged(int nodes, long[][] entries, int capacity, float floor) {
    float[] rest = sort(entries, capacity, floor);
    return new Maxima(nodes, entries, rest, z -> z, entries.length, NullLaw.PERMUTATIONS_AND_FLIPS);
  }

  /** Returns these replicates with each value passed through a function that never falls. */
  public Maxima mapped(DoubleUnaryOperator function) {
    long[][] entries = new long[replicates()][];
    float[] bounds = new float[replicates()];
    for (int b = 0; b < entries.length; b++) {
      bounds[b] = (float) function.applyAsDouble(value(b, kept(b)));
      entries[b] = new long[kept(b)];
      for (int rank = 0; rank < kept(b); rank++) {
        float value = (float) function.applyAsDouble(value(b, rank));
        entries[b][kept(b) - 1 - rank] = Largest.pack(value, Largest.edge(entry(b, rank)));
      }
    }
    return new Maxima(nodes, entries, bounds, z -> z, forTails, law);
  }

  /** Returns, for each replicate and edge, the larger of this value and another statistic's. */
  public Maxima orLarger(Maxima other) {
    long[][] entries = new long[replicates()][];
    float[] bounds = new float[replicates()];
    for (int b = 0; b < entries.length; b++) {
      bounds[b] = (float) Math.max(value(b, kept(b)), other.value(b, other.kept(b)));
      Map<Integer, Long> byEdge = new HashMap<>();
      for (Maxima each : List.of(this, other)) {
        for (int rank = 0; rank < each.kept(b) && each.value(b, rank) > bounds[b]; rank++) {
          int edge = Largest.edge(each.entry(b, rank));
          byEdge.merge(edge, Largest.pack((float) each.value(b, rank), edge), Math::max);
        }
      }
      entries[b] = byEdge.values().stream().mapToLong(entry -> entry).sorted().toArray();
    }
    return new Maxima(nodes, entries, bounds, z -> z, forTails, law);
  }

  /** Sorts each replicate's entries in place, and returns a bound on those that were not kept. */
  static float[] sort(long[][] entries, int capacity, float floor) {
    float[] rest = new float[entries.length];
    for (int b = 0; b < entries.length; b++) {
      entries[b] = Largest.sorted(entries[b]);
      rest[b] = entries[b].length == capacity ? Largest.value(entries[b][0]) : floor;
    }
    return rest;
  }

  public NullLaw law() {
    return law;
  }

  /** Returns no replicates at all. */
  static Maxima none(int nodes) {
    return new Maxima(nodes, new long[0][], new float[0], z -> z, 0, NullLaw.SIDAK);
  }

  /** Returns these replicates and then some more, which the tails may or may not draw on. */
  Maxima followedBy(Maxima more, boolean inTails) {
    int all = replicates() + more.replicates();
    long[][] entries = Arrays.copyOf(ascending, all);
    System.arraycopy(more.ascending, 0, entries, replicates(), more.replicates());
    float[] bounds = Arrays.copyOf(rest, all);
    System.arraycopy(more.rest, 0, bounds, replicates(), more.replicates());
    return new Maxima(nodes, entries, bounds, toStatistic, inTails ? all : forTails, law);
  }

  /**
   * Returns these replicates with only some edges. Their values pass through a function that never
   * falls, when they are read.
   */
  public Maxima only(EdgeFilter edges, DoubleUnaryOperator function) {
    LongPredicate wanted =
        entry -> edges.contains(Largest.edge(entry) / nodes, Largest.edge(entry) % nodes);
    long[][] entries =
        Stream.of(ascending)
            .map(own -> LongStream.of(own).filter(wanted).toArray())
            .toArray(long[][]::new);
    return new Maxima(nodes, entries, rest, toStatistic.andThen(function), forTails, law);
  }

  /**
   * Returns how many of the first replicates the tail of a maximum draws on. Those drawn only for
   * counted bounds are left out, so that asking for these changes no other finding.
   */
  public int forTails() {
    return forTails;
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

  /**
   * Returns, for each of some thresholds, the mean number of a replicate's kept values that reach
   * it.
   */
  public double[] meanCounts(double[] thresholds) {
    int used = Math.min(replicates(), FOR_COUNTS);
    double[] all =
        IntStream.range(0, used)
            .boxed()
            .flatMapToDouble(b -> IntStream.range(0, kept(b)).mapToDouble(rank -> value(b, rank)))
            .sorted()
            .toArray();
    return Vectors.of(
        thresholds.length,
        i -> {
          // Just under the threshold, so that equal values count.
          int place = Arrays.binarySearch(all, Math.nextDown(thresholds[i]));
          return (all.length - (place < 0 ? -place - 1 : place)) / (double) used;
        });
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

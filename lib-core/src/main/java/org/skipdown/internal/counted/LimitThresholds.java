package org.skipdown.internal.counted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/**
 * The thresholds of some limits, for the false edges within a screened set. As in skip-down, they
 * fall as that set shrinks, and never below those of the true network's critical edges.
 *
 * @param leading the rank of each replicate's largest value within the set
 */
record LimitThresholds(Maxima maxima, List<FalseEdgeLimit> limits, Envelope envelope, int[] leading)
    implements Thresholds {
  /** Scoring again waits until the set has lost about one part in so many. A superset is valid. */
  private static final int WORTHWHILE_LOSS = 10;

  private static final double MOST_UNKNOWN = 0.25;

  /**
   * Returns the thresholds for false edges anywhere. A limit that often breaks only among the
   * values not kept has no spread to be measured in, and is left out.
   */
  static LimitThresholds of(Maxima maxima, List<FalseEdgeLimit> wanted) {
    int replicates = maxima.replicates();
    int[][] ranks = NoiseGraphs.breakingRanks(maxima, wanted);
    List<FalseEdgeLimit> limits = new ArrayList<>();
    List<double[]> statistics = new ArrayList<>();
    for (int i = 0; i < ranks.length; i++) {
      int[] own = ranks[i];
      long unknown = IntStream.range(0, replicates).filter(b -> own[b] >= maxima.kept(b)).count();
      if (wanted.get(i).equals(FalseEdgeLimit.CERTAIN) || unknown <= MOST_UNKNOWN * replicates) {
        limits.add(wanted.get(i));
        statistics.add(Vectors.of(replicates, b -> maxima.value(b, own[b])));
      }
    }
    double[] handicaps = limits.stream().mapToDouble(FalseEdgeLimit::handicap).toArray();
    Envelope envelope = new Envelope(statistics.toArray(double[][]::new), handicaps);
    return new LimitThresholds(maxima, limits, envelope, new int[replicates]);
  }

  @Override
  public double at(FalseEdgeLimit limit, int rank) {
    int which = limits.indexOf(limit);
    return which < 0 ? Double.POSITIVE_INFINITY : envelope.threshold(which, rank);
  }

  /** Says whether a replicate breaks the limit of the certain edges at a rank. */
  @FunctionalInterface
  interface Breaks {
    /**
     * Takes the replicate's largest value, and its place among those of all, from 0 for the
     * highest.
     */
    boolean test(int rank, int place, double value);
  }

  /**
   * Returns, for each rank up to a top, the rank that these limits can have beside the certain
   * edges: as much as keeps the replicates that break either within it.
   *
   * @param largest each replicate's largest value
   */
  int[] ranksBeside(double[] largest, int top, Breaks certain) {
    int[] byMaximum = Indices.ascending(largest.length, b -> true, b -> -largest[b]).toArray();
    int[] byEnvelope = limits.isEmpty() ? new int[0] : envelope.order();
    boolean[] passed = new boolean[largest.length];
    int[] ranks = new int[top + 1];
    for (int rank = 1, count = 0, sure = 0, other = 0; rank <= top; rank++) {
      for (; sure < largest.length && certain.test(rank, sure, largest[byMaximum[sure]]); sure++) {
        count += passed[byMaximum[sure]] ? 0 : 1;
        passed[byMaximum[sure]] = true;
      }
      for (;
          other < Math.min(rank, byEnvelope.length)
              && count + (passed[byEnvelope[other]] ? 0 : 1) <= rank;
          other++) {
        count += passed[byEnvelope[other]] ? 0 : 1;
        passed[byEnvelope[other]] = true;
      }
      ranks[rank] = other;
    }
    return ranks;
  }

  /** All the limits must count edges. */
  @Override
  public Optional<Thresholds> narrowedTo(EdgeFilter screened) {
    long lost =
        IntStream.range(0, leading.length).filter(b -> isLost(b, leading[b], screened)).count();
    if (lost * WORTHWHILE_LOSS < leading.length) {
      return Optional.empty();
    }
    int[] leaders = new int[leading.length];
    int[] ranks = new int[1 + limits.stream().mapToInt(FalseEdgeLimit::most).max().orElseThrow()];
    double[][] statistics = new double[limits.size()][leading.length];
    for (int b = 0; b < leading.length; b++) {
      for (int found = 0, rank = leading[b]; found < ranks.length; rank++) {
        if (!isLost(b, rank, screened)) {
          ranks[found++] = rank;
        }
      }
      leaders[b] = ranks[0];
      for (int i = 0; i < statistics.length; i++) {
        statistics[i][b] = maxima.value(b, ranks[limits.get(i).most()]);
      }
    }
    return Optional.of(new LimitThresholds(maxima, limits, envelope.rescored(statistics), leaders));
  }

  /** A value that was not kept may lie anywhere. */
  private boolean isLost(int replicate, int rank, EdgeFilter screened) {
    if (rank >= maxima.kept(replicate)) {
      return false;
    }
    Edge edge = maxima.edge(replicate, rank);
    return !screened.contains(edge.from(), edge.to());
  }
}

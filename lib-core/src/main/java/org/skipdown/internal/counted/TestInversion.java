package org.skipdown.internal.counted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.bound.AlphaStep;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;

/**
 * Tests "there are at least m pieces" for m = d, d − 1, ... until one stands. A hypothesis is
 * rejected if the ranked edges bring the count below m sooner than false edges alone could. Only
 * the false edges that join the m pieces matter, which are fewer than all.
 *
 * <p>It needs level 0, independent rows and standard normal statistics. Statistics between
 * different pairs of pieces are then independent, and Šidák's inequality covers those of one pair.
 * So the random graph of a {@link IndependentPieces} bounds the false edges. Its law does not
 * depend on the data, and is simulated once for each number of nodes.
 */
final class TestInversion {

  /** Small networks get more replicates than the bootstrap has, since theirs are cheap. */
  private static final int MOST_REPLICATES = 10_000;

  private static final int REPLICATES_TIMES_NODES = 1_000_000;

  /** Many pieces are simulated only at some sizes; the next size up is conservative. */
  private static final int SIZES_PER_DOUBLING = 32;

  private static final int MOST_CACHED = 1024;
  private static final Map<RandomGraph, Envelope> CACHE = new ConcurrentHashMap<>();

  /**
   * How fast a count's share of alpha falls below a third of the pieces. Any value is valid; it
   * only moves power between weak and strong edges, as conf/studies/components.conf shows.
   */
  private static final double HANDICAP_PER_LOG = 0.6;

  private record RandomGraph(IndependentPieces separation, int nodes, int pieces, int replicates) {
    /** Returns the falls whose times are compared. The last ones are too slow to tell anything. */
    int[] counts() {
      return FalseEdgeLimit.counts(Math.max(1, pieces * 4 / 5)).toArray();
    }

    /**
     * The first falls decide only where edges are strong, and there a small share of alpha will do.
     */
    double handicap(int count) {
      return HANDICAP_PER_LOG * Math.max(0, Math.log(pieces / 3.0 / count));
    }
  }

  private TestInversion() {}

  /** Returns ever stronger claims as alpha rises to a top. */
  static List<CountedClaim> claims(
      IndependentPieces separation, RankedEdges ranked, int nodes, int bootstrap, double top) {
    int[] falls = separation.falls(ranked.edges(), nodes);
    double[] earliness = Arrays.stream(falls).mapToDouble(i -> earliness(ranked.z()[i])).toArray();
    int replicates = Math.max(bootstrap, Math.min(MOST_REPLICATES, REPLICATES_TIMES_NODES / nodes));
    int allowed = Math.min(replicates, RankTail.rankAllowed(top, replicates));
    List<CountedClaim> claims = new ArrayList<>();
    int rank = 1;
    int taken = 0;
    for (int m = nodes; nodes - m < falls.length; m--) {
      RandomGraph graph =
          new RandomGraph(separation, nodes, Math.min(nodes, roundedUp(m)), replicates);
      Envelope envelope = envelope(graph);
      int[] counts = graph.counts();
      double best = Double.NEGATIVE_INFINITY;
      int decisive = 0;
      for (int i = 0; i < counts.length && nodes - m + counts[i] <= falls.length; i++) {
        // Real edges can account for the first d − m falls, and for no more.
        int fall = nodes - m + counts[i] - 1;
        double score = envelope.score(i, earliness[fall]);
        if (score > best) {
          best = score;
          decisive = falls[fall];
        }
      }
      rank = Math.max(rank, envelope.rank(best));
      if (rank > allowed) {
        break;
      }
      taken = Math.max(taken, decisive + 1);
      claims.add(new CountedClaim(new AlphaStep(RankTail.pValue(rank, replicates), m - 1), taken));
    }
    return claims;
  }

  /** Returns −log of the time by which a pair has its edge as often as |Z| exceeds z. */
  private static double earliness(double z) {
    return -Math.log(-Math.log1p(-Tails.twoSided(z)));
  }

  private static int roundedUp(int pieces) {
    int step = Math.max(1, Integer.highestOneBit(pieces) / SIZES_PER_DOUBLING);
    return (pieces + step - 1) / step * step;
  }

  private static Envelope envelope(RandomGraph graph) {
    if (CACHE.size() > MOST_CACHED) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(graph, TestInversion::simulate);
  }

  private static Envelope simulate(RandomGraph graph) {
    UniformRandomProvider random =
        Streams.of(0, graph.separation().name(), graph.nodes(), graph.pieces());
    int[] counts = graph.counts();
    double[] times = new double[counts[counts.length - 1]];
    double[][] earliness = new double[counts.length][graph.replicates()];
    for (int b = 0; b < graph.replicates(); b++) {
      graph.separation().simulate(graph.nodes(), graph.pieces(), random, times);
      for (int i = 0; i < counts.length; i++) {
        earliness[i][b] = -Math.log(times[counts[i] - 1]);
      }
    }
    return new Envelope(earliness, Arrays.stream(counts).mapToDouble(graph::handicap).toArray());
  }
}

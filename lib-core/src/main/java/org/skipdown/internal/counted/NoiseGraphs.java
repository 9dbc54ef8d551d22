package org.skipdown.internal.counted;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.numeric.DisjointSets;
import org.skipdown.internal.numeric.Indices;

/** Reads each bootstrap replicate as a graph of false edges that grows as the threshold falls. */
final class NoiseGraphs {
  private NoiseGraphs() {}

  /**
   * Returns the rank at which each replicate breaks each limit, indexed {@code [limit][replicate]}.
   */
  static int[][] breakingRanks(Maxima maxima, List<FalseEdgeLimit> limits) {
    int[][] ranks = new int[limits.size()][maxima.replicates()];
    for (FalseEdgeLimit.Gauge gauge : FalseEdgeLimit.Gauge.values()) {
      int[] own = Indices.where(limits.size(), i -> limits.get(i).gauge() == gauge);
      int top = Arrays.stream(own).map(i -> limits.get(i).most()).max().orElse(-1);
      for (int b = 0; top >= 0 && b < maxima.replicates(); b++) {
        int[] breaking = breakingRanks(maxima, b, gauge, top);
        for (int i : own) {
          ranks[i][b] = breaking[limits.get(i).most()];
        }
      }
    }
    return ranks;
  }

  /**
   * Returns, for each value up to a top, the rank of the edge that takes the gauge past it. If no
   * kept edge does, it is the first rank not kept, whose value is an upper bound.
   */
  private static int[] breakingRanks(
      Maxima maxima, int replicate, FalseEdgeLimit.Gauge gauge, int top) {
    if (gauge == FalseEdgeLimit.Gauge.EDGES) {
      return IntStream.rangeClosed(0, top).toArray();
    }
    Predicate<Edge> raises =
        gauge == FalseEdgeLimit.Gauge.DEGREE
            ? raisesDegree(maxima.nodes())
            : raisesMatching(maxima.nodes());
    int[] ranks = new int[top + 1];
    Arrays.fill(ranks, maxima.kept(replicate));
    for (int rank = 0, value = 0; rank < maxima.kept(replicate) && value <= top; rank++) {
      if (raises.test(maxima.edge(replicate, rank))) {
        ranks[value++] = rank;
      }
    }
    return ranks;
  }

  private static Predicate<Edge> raisesDegree(int nodes) {
    int[] degree = new int[nodes];
    int[] largest = {0};
    return edge -> {
      boolean raised = Math.max(++degree[edge.from()], ++degree[edge.to()]) > largest[0];
      largest[0] += raised ? 1 : 0;
      return raised;
    };
  }

  /** A matching takes at most half of each component, and in so sparse a graph nearly that. */
  private static Predicate<Edge> raisesMatching(int nodes) {
    DisjointSets components = new DisjointSets(nodes);
    return edge -> {
      boolean bothOdd = components.size(edge.from()) % 2 + components.size(edge.to()) % 2 == 2;
      return components.join(edge.from(), edge.to()) && bothOdd;
    };
  }
}

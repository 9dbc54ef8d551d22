package org.skipdown.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.option.ColumnType;

/**
 * The distribution proportional to exp(−Σ Θⱼₖ uⱼ uₖ) over the edges, times one for each node alone.
 *
 * <p>Alone, a continuous node is normal with precision Θⱼⱼ, and u is its value. A binary one is a
 * spin u of ±1 in a field of −0.3, 0 or 0.3 by turns, written as 0 or 1. A count is Poisson with
 * mean 2, and u is its standard score. Counts stop at 12: without a limit, no such distribution
 * exists when a count attracts another count or interacts with a continuous node.
 */
final class MarkovField {
  private static final double FIELD = 0.3;
  private static final double MEAN_COUNT = 2;
  private static final double COUNT_DEVIATION = Math.sqrt(MEAN_COUNT);
  private static final int MAX_COUNT = 12;

  private final Precision precision;
  private final ColumnType[] types;
  private final SparseVector[] couplings;

  /** Takes the types of the nodes from a list, repeated as often as needed. */
  MarkovField(Precision precision, List<ColumnType> cycle) {
    int d = precision.size();
    this.precision = precision;
    types =
        IntStream.range(0, d).mapToObj(j -> cycle.get(j % cycle.size())).toArray(ColumnType[]::new);
    Graph graph = Graph.of(d, precision.entries().keySet());
    couplings = new SparseVector[d];
    Arrays.setAll(couplings, j -> couplings(precision, j, graph.neighbours(j)));
  }

  private static SparseVector couplings(Precision precision, int node, int[] neighbours) {
    return new SparseVector(
        neighbours,
        Arrays.stream(neighbours)
            .mapToDouble(k -> -precision.entries().getOrDefault(Edge.between(node, k), 0.0))
            .toArray());
  }

  /** A Gibbs sampler. The random numbers that it takes do not depend on its state. */
  final class Chain {
    private final double[] u = new double[types.length];
    private final double[] cumulative = new double[MAX_COUNT + 1];
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;

    /** Starts with every count and spin at its bottom (−1), middle (0) or top (1). */
    Chain(int side, UniformRandomProvider random) {
      this.random = random;
      normal = ZigguratSampler.NormalizedGaussian.of(random);
      double count = side == 0 ? 0 : standardScore(side < 0 ? 0 : MAX_COUNT);
      Arrays.setAll(u, j -> types[j] == ColumnType.COUNT ? count : side);
    }

    /** Draws each node in turn, given the others. */
    void sweep() {
      for (int j = 0; j < u.length; j++) {
        double pull = couplings[j].dot(u);
        u[j] =
            switch (types[j]) {
              case CONTINUOUS, ORDINAL ->
                  (pull + Math.sqrt(precision.diagonal(j)) * normal.sample())
                      / precision.diagonal(j);
              case BINARY -> spin(pull + FIELD * (j % 3 - 1));
              case COUNT -> standardScore(count(MEAN_COUNT * Math.exp(pull / COUNT_DEVIATION)));
            };
      }
    }

    private double spin(double field) {
      return Math.copySign(1, 1 - random.nextDouble() * (1 + Math.exp(-2 * field)));
    }

    private int count(double rate) {
      double term = 1;
      cumulative[0] = term;
      for (int count = 1; count <= MAX_COUNT; count++) {
        term *= rate / count;
        cumulative[count] = cumulative[count - 1] + term;
      }
      double target = random.nextDouble() * cumulative[MAX_COUNT];
      int count = 0;
      while (count < MAX_COUNT && cumulative[count] <= target) {
        count++;
      }
      return count;
    }

    double distanceTo(Chain other) {
      return IntStream.range(0, u.length)
          .mapToDouble(j -> Math.abs(u[j] - other.u[j]))
          .max()
          .orElse(0);
    }

    /** Returns the state as a row of a table. */
    double[] values() {
      double[] values = new double[u.length];
      Arrays.setAll(
          values,
          j ->
              switch (types[j]) {
                case CONTINUOUS, ORDINAL -> u[j];
                case BINARY -> (u[j] + 1) / 2;
                case COUNT -> Math.abs(Math.rint(MEAN_COUNT + u[j] * COUNT_DEVIATION));
              });
      return values;
    }
  }

  private static double standardScore(int count) {
    return (count - MEAN_COUNT) / COUNT_DEVIATION;
  }
}

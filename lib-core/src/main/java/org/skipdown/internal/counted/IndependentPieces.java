package org.skipdown.internal.counted;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.DisjointSets;

/**
 * An invariant that counts pieces of the network which are independent of each other. False edges
 * between such pieces have a law that is bounded by a random graph's, whatever lies within them. In
 * that graph every pair of nodes gets its edge after an exponential time of mean 1.
 */
enum IndependentPieces {
  /** Each edge between two components removes one. Components of equal size merge soonest. */
  COMPONENTS {
    @Override
    int[] falls(List<Edge> edges, int nodes) {
      DisjointSets components = new DisjointSets(nodes);
      IntStream.Builder positions = IntStream.builder();
      for (int i = 0; i < edges.size(); i++) {
        if (components.join(edges.get(i).from(), edges.get(i).to())) {
          positions.add(i);
        }
      }
      return positions.build().toArray();
    }

    @Override
    void simulate(int nodes, int pieces, UniformRandomProvider random, double[] times) {
      ZigguratSampler.Exponential wait = ZigguratSampler.Exponential.of(random);
      DisjointSets merged = new DisjointSets(pieces);
      // Ordered pairs arrive at half the rate. Those within a piece change nothing.
      double rate = (double) nodes * nodes / 2;
      double time = 0;
      for (int fallen = 0; fallen < times.length; ) {
        time += wait.sample() / rate;
        if (merged.join(random.nextInt(nodes) % pieces, random.nextInt(nodes) % pieces)) {
          times[fallen++] = time;
        }
      }
    }
  },

  /** With j nodes still isolated, j(d − j) pairs would reach one of them and j(j − 1)/2 two. */
  ISOLATED {
    @Override
    int[] falls(List<Edge> edges, int nodes) {
      boolean[] reached = new boolean[nodes];
      IntStream.Builder positions = IntStream.builder();
      for (int i = 0; i < edges.size(); i++) {
        for (int node : new int[] {edges.get(i).from(), edges.get(i).to()}) {
          if (!reached[node]) {
            reached[node] = true;
            positions.add(i);
          }
        }
      }
      return positions.build().toArray();
    }

    @Override
    void simulate(int nodes, int pieces, UniformRandomProvider random, double[] times) {
      ZigguratSampler.Exponential wait = ZigguratSampler.Exponential.of(random);
      double time = 0;
      for (int fallen = 0; fallen < times.length; ) {
        double left = pieces - fallen;
        double inside = left * (left - 1) / 2;
        double pairs = inside + left * (nodes - left);
        time += wait.sample() / pairs;
        times[fallen++] = time;
        if (fallen < times.length && random.nextDouble() * pairs < inside) {
          times[fallen++] = time;
        }
      }
    }
  };

  /**
   * Returns, for each fall of the invariant by 1 as edges are added in order, the edge's position.
   */
  abstract int[] falls(List<Edge> edges, int nodes);

  /** Fills in the times of the first falls, in the fastest network with this many pieces. */
  abstract void simulate(int nodes, int pieces, UniformRandomProvider random, double[] times);
}

package org.skipdown.invariant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;

/**
 * Global efficiency, the mean over all pairs of 1 / distance, in thousandths and rounded down. It
 * takes a breadth-first search from every node. The critical set is a superset: every absent edge.
 */
record Efficiency() implements BuiltInInvariant {
  @Override
  public Profile profile() {
    return new Profile("efficiency", Direction.INCREASING, "global efficiency, in thousandths,");
  }

  @Override
  public Range range(int nodeCount) {
    return new Range(0, 1000);
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    int[][] adjacency = Graphs.adjacency(graph);
    int nodes = adjacency.length;
    int[] component = graph.components();
    int[] sizes = Graphs.componentSizes(component);
    long[] pairsAt = new long[nodes];
    int[] distance = new int[nodes];
    int[] queue = new int[nodes];
    for (int root = 0; root < nodes; root++) {
      Arrays.fill(distance, -1);
      distance[root] = 0;
      queue[0] = root;
      // In a dense graph all nodes are reached long before all edges are seen.
      for (int head = 0, tail = 1; tail < sizes[component[root]]; head++) {
        for (int next : adjacency[queue[head]]) {
          if (distance[next] < 0) {
            distance[next] = distance[queue[head]] + 1;
            pairsAt[distance[next]]++;
            queue[tail++] = next;
          }
        }
      }
    }
    double sum = IntStream.range(1, nodes).mapToDouble(far -> (double) pairsAt[far] / far).sum();
    // The small term keeps a whole number of thousandths from being rounded down.
    return Evaluation.of((int) (1000 * sum / Math.max(1, nodes * (nodes - 1.0)) + 1e-9));
  }

  @Override
  public String claim(int value) {
    return "global efficiency is at least " + value + " in 1000";
  }
}

package org.skipdown.internal.counted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.DisjointSets;

/**
 * The most that false edges can do to the largest component. With the certain edges contracted,
 * every node near a root sends one unit to it, spread over all shortest paths. A node that is cut
 * off had all of its unit on deleted edges, so k deletions cut off no more nodes than the k busiest
 * edges carry.
 */
record WorstCaseLargestComponent(List<Edge> edges, int nodes) implements WorstCase {
  /** A limit on cost. Further out, a node seldom has the paths to be worth its load. */
  private static final int MOST_STEPS = 4;

  @Override
  public int survives(int certain, int taken, FalseEdgeLimit limit, int known) {
    DisjointSets parts = new DisjointSets(nodes);
    edges.subList(0, certain).forEach(edge -> parts.join(edge.from(), edge.to()));
    List<List<Integer>> neighbours =
        Stream.<List<Integer>>generate(ArrayList::new).limit(nodes).toList();
    for (Edge edge : edges.subList(certain, taken)) {
      int from = parts.root(edge.from());
      int to = parts.root(edge.to());
      if (from != to) {
        neighbours.get(from).add(to);
        neighbours.get(to).add(from);
      }
    }
    List<Integer> roots =
        IntStream.range(0, nodes).filter(node -> parts.root(node) == node).boxed().toList();
    int largest = parts.size(Collections.max(roots, Comparator.comparingInt(parts::size)));
    int root =
        Collections.max(
            roots, Comparator.comparingInt(node -> parts.size(node) + neighbours.get(node).size()));
    return Math.max(largest, reached(root, parts, neighbours, limit.most()));
  }

  private int reached(int root, DisjointSets parts, List<List<Integer>> neighbours, int deletions) {
    int[] depth = new int[nodes];
    Arrays.fill(depth, -1);
    depth[root] = 0;
    List<Integer> order = new ArrayList<>(List.of(root));
    int best = 0;
    for (int step = 1, head = 0; step <= MOST_STEPS; step++) {
      for (int end = order.size(); head < end; head++) {
        for (int next : neighbours.get(order.get(head))) {
          if (depth[next] < 0) {
            depth[next] = step;
            order.add(next);
          }
        }
      }
      double lost =
          DoubleStream.of(loads(order, depth, parts, neighbours))
              .map(load -> -load)
              .sorted()
              .limit(deletions)
              .map(load -> -load)
              .sum();
      best = Math.max(best, order.stream().mapToInt(parts::size).sum() - (int) (lost + 1e-9));
    }
    return best;
  }

  /** Returns what each edge carries, given the parts in order of their distance from the root. */
  private double[] loads(
      List<Integer> order, int[] depth, DisjointSets parts, List<List<Integer>> neighbours) {
    DoubleStream.Builder loads = DoubleStream.builder();
    double[] passing = new double[nodes];
    for (int i = order.size() - 1; i > 0; i--) {
      int part = order.get(i);
      List<Integer> nearer =
          neighbours.get(part).stream().filter(other -> depth[other] == depth[part] - 1).toList();
      double load = (passing[part] + parts.size(part)) / nearer.size();
      for (int other : nearer) {
        passing[other] += load;
        loads.add(load);
      }
    }
    return loads.build().toArray();
  }
}

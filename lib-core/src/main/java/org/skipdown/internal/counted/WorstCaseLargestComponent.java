package org.skipdown.internal.counted;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.DisjointSets;
import org.skipdown.internal.numeric.Indices;

/**
 * The most that false edges can do to the largest component. With the certain edges contracted,
 * every node near a root sends one unit to it, spread over all shortest paths. A node that is cut
 * off had all of its unit on deleted edges, so k deletions cut off no more nodes than the k busiest
 * edges carry. One root is lost with its own few edges, so the loads are also averaged over many.
 */
final class WorstCaseLargestComponent implements WorstCase {
  /** A limit on cost. Further out, a node seldom has the paths to be worth its load. */
  private static final int MOST_STEPS = 4;

  /** A limit on cost: the roots times the edges. */
  private static final int MOST_WORK = 2_000_000;

  /**
   * The flows are found again only once so many edges have become one more in this many. Fewer
   * edges are valid too.
   */
  private static final int WORTHWHILE_GAIN = 50;

  private final List<Edge> edges;
  private final int nodes;
  private final WorstCaseDegree degree;

  /** How many edges were certain and taken, together, when each limit's flows were last found. */
  private final Map<FalseEdgeLimit, Integer> lastSizes = new HashMap<>();

  WorstCaseLargestComponent(List<Edge> edges, int nodes) {
    this.edges = edges;
    this.nodes = nodes;
    degree = new WorstCaseDegree(edges, nodes);
  }

  @Override
  public int survives(int certain, int taken, FalseEdgeLimit limit, int known) {
    DisjointSets parts = new DisjointSets(nodes);
    edges.subList(0, certain).forEach(edge -> parts.join(edge.from(), edge.to()));
    int largest = IntStream.range(0, nodes).map(parts::size).max().orElseThrow();
    int best = Math.max(largest, 1 + degree.survives(certain, taken, limit, 0));
    int last = lastSizes.getOrDefault(limit, 0);
    if (limit.gauge() != FalseEdgeLimit.Gauge.EDGES
        || taken - limit.most() < Math.max(best, known)
        || Math.max(best, known) == nodes
        || (certain + taken - last) * WORTHWHILE_GAIN < last) {
      return best;
    }
    lastSizes.put(limit, certain + taken);
    return Math.max(best, new Flows(parts, edges.subList(certain, taken)).kept(limit.most()));
  }

  /** The doubtful edges between the parts that the certain ones make. */
  private final class Flows {
    private final DisjointSets parts;

    /** Each edge's two parts, side by side. */
    private final int[] ends;

    /** For each part, the places in {@link #ends} of its neighbours. */
    private final int[][] neighbours = new int[nodes][];

    Flows(DisjointSets parts, List<Edge> doubtful) {
      this.parts = parts;
      ends =
          doubtful.stream()
              .filter(edge -> parts.root(edge.from()) != parts.root(edge.to()))
              .flatMapToInt(edge -> IntStream.of(parts.root(edge.from()), parts.root(edge.to())))
              .toArray();
      int[] counts = new int[nodes];
      IntStream.of(ends).forEach(part -> counts[part]++);
      Arrays.setAll(neighbours, part -> new int[counts[part]]);
      for (int place = 0; place < ends.length; place++) {
        neighbours[ends[place]][--counts[ends[place]]] = place ^ 1;
      }
    }

    /** Returns how many nodes stay with some root after so many deletions. */
    int kept(int deletions) {
      int[] roots =
          Indices.ascending(
                  nodes,
                  node -> parts.root(node) == node && neighbours[node].length > 0,
                  node -> -parts.size(node) - neighbours[node].length)
              .toArray();
      int best = 0;
      for (int steps = 1; steps <= MOST_STEPS && roots.length > 0; steps++) {
        double[] loads = new double[ends.length / 2];
        double reached = send(roots[0], 1, steps, loads);
        best = Math.max(best, roundedUp(reached - heaviest(loads, deletions)));
      }
      double[] loads = new double[ends.length / 2];
      double reached = 0;
      double weight = 0;
      int used = Math.min(roots.length, MOST_WORK / Math.max(1, loads.length));
      for (int count = 1; count <= used; count++) {
        int size = parts.size(roots[count - 1]);
        weight += size;
        reached += size * send(roots[count - 1], size, MOST_STEPS, loads);
        if (Integer.bitCount(count) == 1 || count == used) {
          // The best root keeps no less than they do on average.
          double kept = reached - heaviest(loads, deletions);
          best = Math.max(best, roundedUp(kept / weight));
          // With all n nodes as roots, a largest part of s ≥ n / 2 keeps at most s² + (n − s)².
          double square = 2 * kept - weight * weight;
          if (count == roots.length && square > 1e-6 * kept) {
            best = Math.max(best, roundedUp((weight + Math.sqrt(square)) / 2));
          }
        }
      }
      return best;
    }

    private static double heaviest(double[] loads, int count) {
      return DoubleStream.of(loads).sorted().skip(Math.max(0, loads.length - count)).sum();
    }

    private static int roundedUp(double nodes) {
      return (int) Math.ceil(nodes - 1e-4);
    }

    /**
     * Adds a multiple of what each edge carries to a root from within so many steps, and returns
     * how many nodes lie there.
     */
    private double send(int root, int multiple, int steps, double[] loads) {
      int[] depth = new int[nodes];
      Arrays.fill(depth, -1);
      depth[root] = 0;
      int[] nearer = new int[nodes];
      int[] order = new int[nodes];
      order[0] = root;
      int count = 1;
      for (int head = 0; head < count && depth[order[head]] < steps; head++) {
        for (int place : neighbours[order[head]]) {
          int next = ends[place];
          if (depth[next] < 0) {
            depth[next] = depth[order[head]] + 1;
            order[count++] = next;
          }
          nearer[next] += depth[next] == depth[order[head]] + 1 ? 1 : 0;
        }
      }
      double[] passing = new double[nodes];
      int reached = parts.size(root);
      for (int i = count - 1; i > 0; i--) {
        int part = order[i];
        reached += parts.size(part);
        double load = (passing[part] + parts.size(part)) / nearer[part];
        for (int place : neighbours[part]) {
          if (depth[ends[place]] == depth[part] - 1) {
            passing[ends[place]] += load;
            loads[place / 2] += multiple * load;
          }
        }
      }
      return reached;
    }
  }
}

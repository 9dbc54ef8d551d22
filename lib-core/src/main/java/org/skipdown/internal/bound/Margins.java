package org.skipdown.internal.bound;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.option.LevelScale;

/** How far each pair's estimate lies above or below one level, as a z. Not for several threads. */
public final class Margins {
  private final int nodes;
  private final double level;
  private final double[] z;
  private final Map<Double, Graph> possible = new HashMap<>();

  /** Takes the margins by {@link EdgeIndex}. */
  public Margins(int nodes, double level, double[] z) {
    this.nodes = nodes;
    this.level = level;
    this.z = z;
  }

  public static Margins at(double level, LevelScale scale, AllPairs pairs) {
    double[] z = new double[EdgeIndex.count(pairs.nodes())];
    EdgeIndex.forEach(
        pairs.nodes(), (from, to, pair) -> z[pair] = pairs.get(from, to).margin(level, scale));
    return new Margins(pairs.nodes(), level, z);
  }

  public int nodes() {
    return nodes;
  }

  /** Returns how far a pair lies from the level, on either side. */
  public double distance(Edge edge) {
    return Math.abs(z[EdgeIndex.of(edge.from(), edge.to())]);
  }

  /** Returns the pairs within a distance of the level, and then so many of the nearest others. */
  public List<Edge> nearest(double distance, int more) {
    double[] others = distances().filter(own -> own >= distance).sorted().limit(more).toArray();
    double reach = others.length == 0 ? distance : others[others.length - 1];
    return where(own -> Math.abs(own) <= reach);
  }

  DoubleStream distances() {
    return DoubleStream.of(z).map(Math::abs);
  }

  /** Returns the pairs above the level. */
  public RankedEdges above() {
    return RankedEdges.of(level, beyond(0), this::distance);
  }

  /**
   * Returns the graph of the pairs that lie less than a critical value below the level. At 0 it is
   * the estimate's own.
   */
  public Graph possible(double critical) {
    return possible.computeIfAbsent(critical, unused -> Graph.of(nodes, beyond(-critical)));
  }

  private List<Edge> beyond(double least) {
    return where(own -> own > least);
  }

  private List<Edge> where(DoublePredicate margin) {
    List<Edge> edges = new ArrayList<>();
    EdgeIndex.forEach(
        nodes,
        (from, to, pair) -> {
          if (margin.test(z[pair])) {
            edges.add(new Edge(from, to));
          }
        });
    return edges;
  }
}

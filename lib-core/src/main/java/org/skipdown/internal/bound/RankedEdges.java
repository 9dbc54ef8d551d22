package org.skipdown.internal.bound;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.option.LevelScale;

/** The edges with any evidence of being stronger than one level, largest statistic first. */
public record RankedEdges(double level, List<Edge> edges, double[] z) {
  private record Scored(Edge edge, double z) implements Comparable<Scored> {
    @Override
    public int compareTo(Scored other) {
      return z != other.z ? Double.compare(other.z, z) : edge.compareTo(other.edge);
    }
  }

  public static RankedEdges at(double level, LevelScale scale, List<Candidate> candidates) {
    return sorted(
        level,
        candidates.stream().map(each -> new Scored(each.edge(), each.statistic().z(level, scale))));
  }

  static RankedEdges of(double level, List<Edge> edges, ToDoubleFunction<Edge> z) {
    return sorted(level, edges.stream().map(edge -> new Scored(edge, z.applyAsDouble(edge))));
  }

  private static RankedEdges sorted(double level, Stream<Scored> all) {
    List<Scored> scored = all.filter(each -> each.z() > 0).sorted().toList();
    return new RankedEdges(
        level,
        scored.stream().map(Scored::edge).toList(),
        scored.stream().mapToDouble(Scored::z).toArray());
  }
}

package org.skipdown.internal.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.internal.model.Candidate;
import org.skipdown.option.LevelScale;

/** The edges with any evidence of being stronger than one level, largest statistic first. */
public record RankedEdges(double level, List<Edge> edges, double[] z) {
  private record Scored(Edge edge, double z) {}

  public static RankedEdges at(double level, LevelScale scale, List<Candidate> candidates) {
    List<Scored> scored = new ArrayList<>();
    for (Candidate candidate : candidates) {
      double z = candidate.statistic().z(level, scale);
      if (z > 0) {
        scored.add(new Scored(candidate.edge(), z));
      }
    }
    scored.sort(Comparator.comparingDouble(Scored::z).reversed().thenComparing(Scored::edge));
    return new RankedEdges(
        level,
        scored.stream().map(Scored::edge).toList(),
        scored.stream().mapToDouble(Scored::z).toArray());
  }
}

package org.skipdown.internal.bound;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;

/** Says only what two procedures both say, and so holds wherever either of them does. */
public record Cautious(Procedure first, Procedure second) implements Procedure {

  @Override
  public Conclusion conclude(RankedEdges edges, Invariant invariant, Range range) {
    Conclusion one = first.conclude(edges, invariant, range);
    Conclusion other = second.conclude(edges, invariant, range);
    return invariant.direction().isBeyond(one.evaluation().value(), other.evaluation().value())
        ? other
        : one;
  }

  /** A value is claimed from the larger of the two alphas that reach it. */
  @Override
  public List<AlphaStep> steps(RankedEdges edges, Invariant invariant, Conclusion conclusion) {
    Range range = invariant.range(conclusion.witness().nodeCount());
    List<AlphaStep> one = first.steps(edges, invariant, first.conclude(edges, invariant, range));
    List<AlphaStep> other =
        second.steps(edges, invariant, second.conclude(edges, invariant, range));
    List<AlphaStep> both = new ArrayList<>();
    for (int i = 0, j = 0; i < one.size() && j < other.size(); ) {
      double alpha = Math.max(one.get(i).alpha(), other.get(j).alpha());
      boolean firstLeads = invariant.direction().isBeyond(one.get(i).value(), other.get(j).value());
      both.add(new AlphaStep(alpha, (firstLeads ? other.get(j++) : one.get(i++)).value()));
    }
    return both;
  }

  @Override
  public Map<Edge, Double> adjustedPValues(RankedEdges edges) {
    Map<Edge, Double> both = new HashMap<>(first.adjustedPValues(edges));
    Map<Edge, Double> other = second.adjustedPValues(edges);
    both.keySet().retainAll(other.keySet());
    both.replaceAll((edge, p) -> Math.max(p, other.getOrDefault(edge, 1.0)));
    return both;
  }

  @Override
  public List<Edge> certified(RankedEdges edges) {
    return first.certified(edges).stream()
        .filter(new HashSet<>(second.certified(edges))::contains)
        .toList();
  }

  /** Both are the pairs above some critical value, so one holds the other. */
  @Override
  public Graph possible(Margins margins) {
    Graph one = first.possible(margins);
    Graph other = second.possible(margins);
    return one.edgeCount() >= other.edgeCount() ? one : other;
  }

  @Override
  public int otherEnd(Margins margins, Invariant invariant) {
    int one = first.otherEnd(margins, invariant);
    int other = second.otherEnd(margins, invariant);
    return invariant.direction().isBeyond(one, other) ? one : other;
  }

  @Override
  public List<Range> degrees(RankedEdges edges, @Nullable Margins margins) {
    List<Range> one = first.degrees(edges, margins);
    List<Range> other = second.degrees(edges, margins);
    return IntStream.range(0, one.size())
        .mapToObj(
            i ->
                new Range(
                    Math.min(one.get(i).low(), other.get(i).low()),
                    Math.max(one.get(i).high(), other.get(i).high())))
        .toList();
  }
}

package org.skipdown.internal.counted;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bound.AlphaStep;
import org.skipdown.internal.bound.Conclusion;
import org.skipdown.internal.bound.Margins;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.option.BoundKind;

/**
 * Skip-down, and counted bounds whose event holds its own. So the better of the two holds too.
 * Where skip-down shows as much, the finding keeps its witness of certified edges, and its
 * p-values, which are finer than ranks.
 */
record Sharpened(Procedure certain, CountedBounds counted) implements Procedure {
  @Override
  public Conclusion conclude(RankedEdges edges, Invariant invariant, Range range) {
    Conclusion sure = certain.conclude(edges, invariant, range);
    if (!CountedBounds.serve(invariant)) {
      return sure;
    }
    Conclusion more = counted.conclude(edges, invariant, range);
    return invariant.direction().isBeyond(more.evaluation().value(), sure.evaluation().value())
        ? more
        : new Conclusion(sure.evaluation(), sure.witness(), BoundKind.COUNTED);
  }

  @Override
  public List<AlphaStep> steps(RankedEdges edges, Invariant invariant, Conclusion conclusion) {
    if (!CountedBounds.serve(invariant)) {
      return certain.steps(edges, invariant, conclusion);
    }
    Conclusion sure =
        certain.conclude(edges, invariant, invariant.range(conclusion.witness().nodeCount()));
    return AlphaStep.gains(
        Stream.concat(
            certain.steps(edges, invariant, sure).stream(),
            counted.steps(edges, invariant, conclusion).stream()),
        invariant.direction());
  }

  @Override
  public Map<Edge, Double> adjustedPValues(RankedEdges edges) {
    return certain.adjustedPValues(edges);
  }

  @Override
  public List<Edge> certified(RankedEdges edges) {
    return certain.certified(edges);
  }

  @Override
  public Graph possible(Margins margins) {
    return certain.possible(margins);
  }

  @Override
  public int otherEnd(Margins margins, Invariant invariant) {
    int sure = certain.otherEnd(margins, invariant);
    int more = CountedBounds.serve(invariant) ? counted.otherEnd(margins, invariant) : sure;
    return invariant.direction().isBeyond(sure, more) ? more : sure;
  }

  @Override
  public List<Range> degrees(RankedEdges edges, @Nullable Margins margins) {
    List<Range> sure = certain.degrees(edges, margins);
    List<Range> more = counted.degrees(edges, margins);
    return Indices.map(
        sure.size(),
        node ->
            new Range(
                Math.max(sure.get(node).low(), more.get(node).low()),
                Math.min(sure.get(node).high(), more.get(node).high())));
  }
}

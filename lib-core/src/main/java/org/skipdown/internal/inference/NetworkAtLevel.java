package org.skipdown.internal.inference;

import java.util.List;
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

/**
 * The network of the edges stronger than one level, as a procedure sees it.
 *
 * @param margins null where the data give only one end
 */
public record NetworkAtLevel(
    int nodes, RankedEdges edges, Procedure procedure, @Nullable Margins margins) {
  public double level() {
    return edges.level();
  }

  public Conclusion conclude(Invariant invariant, Range range) {
    return procedure.conclude(edges, invariant, range);
  }

  List<AlphaStep> steps(Invariant invariant, Conclusion conclusion) {
    return procedure.steps(edges, invariant, conclusion);
  }

  /** Returns a value that an invariant does not pass, before any range is applied. */
  public int otherEnd(Invariant invariant) {
    return margins == null
        ? invariant.direction().end(invariant.range(nodes))
        : procedure.otherEnd(margins, invariant);
  }

  /**
   * Returns an invariant of the estimate's own graph, held within its interval; null with one end.
   */
  @Nullable Integer estimate(Invariant invariant, Range interval) {
    return margins == null ? null : interval.clamp(invariant.evaluate(margins.possible(0)).value());
  }

  public List<Edge> present() {
    return procedure.certified(edges);
  }

  /** Returns the pairs not shown to be absent; null with one end. */
  public @Nullable Graph possible() {
    return margins == null ? null : procedure.possible(margins);
  }

  public List<Range> degrees() {
    return procedure.degrees(edges, margins);
  }
}

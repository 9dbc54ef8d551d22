package org.skipdown.internal.bound;

import java.util.List;
import java.util.Map;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.option.Method;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/** Turns ranked edges into a bound on an invariant, at one alpha and with one bootstrap. */
public interface Procedure {
  /** Returns the bound. The procedure may stop once it reaches the end of the range. */
  Conclusion conclude(RankedEdges edges, Invariant invariant, Range range);

  /** Returns how the bound would move with alpha, in increasing order and true to a conclusion. */
  List<Step> steps(RankedEdges edges, Invariant invariant, Conclusion conclusion);

  /** Returns the p-values, adjusted over all edges, of the edges where they are below 1. */
  Map<Edge, Double> adjustedPValues(RankedEdges edges);

  /** Returns the edges that are all real, at this procedure's confidence. */
  List<Edge> certified(RankedEdges edges);

  /** Returns the procedure that the settings name. Rows left on auto count as a time series. */
  static Procedure of(Settings settings, Maxima maxima) {
    Screening screening = Screening.SKIP_DOWN;
    if (settings.simultaneous()) {
      // The certified edges are a statement at level 0, so any other level makes two.
      screening =
          settings.levels().equals(List.of(0.0)) ? Screening.STEP_DOWN : Screening.SINGLE_STEP;
    }
    return switch (settings.bound()) {
      case SKIP_DOWN -> new SkipDown(maxima, settings.alpha(), screening);
      case COUNTED ->
          settings.simultaneous()
              ? Counted.together(maxima, settings.alpha())
              : Counted.oneAtATime(
                  maxima,
                  settings.alpha(),
                  settings.method() == Method.CALIBRATED && settings.rows() == Rows.INDEPENDENT);
    };
  }
}

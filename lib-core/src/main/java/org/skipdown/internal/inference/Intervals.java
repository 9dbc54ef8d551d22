package org.skipdown.internal.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bound.AlphaStep;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Settings;
import org.skipdown.result.Hypothesis;

/** An invariant's range, its confidence interval, and its nested hypotheses. */
public final class Intervals {
  private Intervals() {}

  /** Refuses impossible ranges, before any work. */
  public static void checkRanges(Settings settings, int nodes) {
    settings.invariants().forEach(invariant -> range(invariant, settings, nodes));
  }

  /** Returns the values that an invariant can take, narrowed by what the settings know. */
  public static Range range(Invariant invariant, Settings settings, int nodes) {
    Range possible = invariant.range(nodes);
    Range known = settings.ranges().getOrDefault(invariant.name(), possible);
    if (known.low() > possible.high() || known.high() < possible.low()) {
      throw Words.refusal(
          "The range given for %s is impossible: on %d nodes it runs from %d to %s.",
          invariant.name(),
          nodes,
          possible.low(),
          possible.high() == Range.UNBOUNDED ? "infinity" : possible.high());
    }
    return new Range(possible.clamp(known.low()), possible.clamp(known.high()));
  }

  /**
   * Returns the interval between a value that the invariant reaches and one that it does not pass.
   */
  public static Range interval(Range range, int reached, int limit) {
    return new Range(range.clamp(Math.min(reached, limit)), range.clamp(Math.max(reached, limit)));
  }

  /** Returns in words an interval whose two ends come from the data. */
  static String claim(Invariant invariant, Range interval) {
    return invariant.quantity() + " is " + amount(interval);
  }

  /** Returns "exactly 3", "between 3 and 5" or their like. */
  public static String amount(Range interval) {
    if (interval.high() == Range.UNBOUNDED) {
      return interval.low() == Range.UNBOUNDED ? "infinite" : "at least " + interval.low();
    }
    return interval.low() == interval.high()
        ? "exactly " + interval.low()
        : "between " + interval.low() + " and " + interval.high();
  }

  /** Returns the smallest alpha at which a value is claimed, or 1 if it never is. */
  static double pValue(Invariant invariant, int nodes, List<AlphaStep> steps, int value) {
    return pValue(invariant.direction(), withoutEdges(invariant, nodes), steps, value);
  }

  private static double pValue(
      Direction direction, int withoutEdges, List<AlphaStep> steps, int value) {
    if (!direction.isBeyond(value, withoutEdges)) {
      return 0;
    }
    for (AlphaStep step : steps) {
      if (!direction.isBeyond(value, step.value())) {
        return step.alpha();
      }
    }
    return 1;
  }

  private static int withoutEdges(Invariant invariant, int nodes) {
    return invariant.evaluate(Graph.of(nodes, List.of())).value();
  }

  /**
   * Returns the nested hypotheses, from the easiest to reject. Of a range with more than d + 1
   * values, beyond the first d + 1 only those are listed at which the p-value changes.
   */
  static List<Hypothesis> hypotheses(
      Invariant invariant, Range range, int nodes, List<AlphaStep> steps) {
    boolean increasing = invariant.direction() == Direction.INCREASING;
    // Each null is named by the value that rejecting it would claim.
    int low = increasing ? range.low() + 1 : range.low();
    int high = increasing ? range.high() : range.high() - 1;
    long limit = range.high() == Range.UNBOUNDED && !increasing ? nodes : low + (long) nodes;
    IntStream nearest = IntStream.rangeClosed(low, (int) Math.min(high, limit));
    IntStream changes =
        steps.stream().mapToInt(AlphaStep::value).filter(value -> low <= value && value <= high);
    int[] claims = IntStream.concat(nearest, changes).distinct().sorted().toArray();
    int withoutEdges = withoutEdges(invariant, nodes);
    List<Hypothesis> hypotheses = new ArrayList<>();
    for (int i = 0; i < claims.length; i++) {
      int claim = claims[increasing ? i : claims.length - 1 - i];
      String statement =
          invariant.name() + (increasing ? " <= " + (claim - 1) : " >= " + (claim + 1));
      hypotheses.add(
          new Hypothesis(statement, pValue(invariant.direction(), withoutEdges, steps, claim)));
    }
    return List.copyOf(hypotheses);
  }
}

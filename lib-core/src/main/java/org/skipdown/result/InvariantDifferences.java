package org.skipdown.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Range;

/**
 * How the invariants of two true networks differ: the second's less the first's.
 *
 * @param alpha the chance that an interval is wrong. Those of all nodes at one level hold together
 */
public record InvariantDifferences(
    double alpha, List<Difference> invariants, List<Difference> degrees) implements Serializable {
  /**
   * One number of both networks.
   *
   * @param name the invariant's, or the node's
   */
  public record Difference(String name, double level, Value first, Value second)
      implements Serializable {
    /** Returns the lower end, which is infinite if the first network's value may be. */
    public double lower() {
      return first.interval.high() == Range.UNBOUNDED
          ? Double.NEGATIVE_INFINITY
          : extended(second.interval.low()) - first.interval.high();
    }

    /** Returns the upper end, which is infinite if the second network's value may be. */
    public double upper() {
      return second.interval.high() == Range.UNBOUNDED
          ? Double.POSITIVE_INFINITY
          : second.interval.high() - extended(first.interval.low());
    }

    private static double extended(int value) {
      return value == Range.UNBOUNDED ? Double.POSITIVE_INFINITY : value;
    }

    /**
     * Returns the difference of the estimates; null unless both are finite. Noise moves them, so
     * only the interval compares unequal groups.
     */
    public @Nullable Integer estimate() {
      Integer from = first.estimate;
      Integer to = second.estimate;
      return from == null || to == null || Math.max(from, to) == Range.UNBOUNDED ? null : to - from;
    }

    /** Returns whether the interval leaves out 0. */
    public boolean isShown() {
      return lower() > 0 || upper() < 0;
    }
  }

  /**
   * What is known of one network's number.
   *
   * @param estimate null for a degree, and where the data give one end
   */
  public record Value(Range interval, @Nullable Integer estimate) implements Serializable {}

  /**
   * Subtracts one result from another. Their alphas add up, so run each at 0.025 for 95%
   * confidence. They need not be independent.
   *
   * @throws BadInputException if they have other nodes, levels or invariants
   */
  public static InvariantDifferences between(Result first, Result second) {
    if (!Set.copyOf(first.nodes()).equals(Set.copyOf(second.nodes()))) {
      throw new BadInputException("The networks do not have the same nodes.");
    }
    if (!questions(first).equals(questions(second))) {
      throw new BadInputException("The results do not have the same levels and invariants.");
    }
    List<Difference> invariants = new ArrayList<>();
    for (Bound from : first.bounds()) {
      Bound to = second.bounds().get(invariants.size());
      invariants.add(
          new Difference(
              from.invariant(),
              from.level(),
              new Value(from.interval(), from.estimate()),
              new Value(to.interval(), to.estimate())));
    }
    int[] places = first.nodes().stream().mapToInt(second.nodes()::indexOf).toArray();
    List<Difference> degrees = new ArrayList<>();
    for (LevelFinding from : first.levels()) {
      LevelFinding to = second.level(from.level());
      for (int j = 0; j < places.length; j++) {
        degrees.add(
            new Difference(
                first.nodes().get(j),
                from.level(),
                new Value(from.degree(j), null),
                new Value(to.degree(places[j]), null)));
      }
    }
    return new InvariantDifferences(
        first.settings().alpha() + second.settings().alpha(),
        List.copyOf(invariants),
        List.copyOf(degrees));
  }

  private static List<Object> questions(Result result) {
    return List.of(
        result.settings().levels(),
        result.basis().levelMeasure(),
        result.bounds().stream().map(Bound::invariant).toList());
  }
}

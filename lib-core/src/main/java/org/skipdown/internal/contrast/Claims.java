package org.skipdown.internal.contrast;

import java.util.Optional;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.invariant.Invariants;

/** Bounds in the words for a network of differences. */
public final class Claims {
  private Claims() {}

  /** Returns what starts a statement about any network. */
  public static String among(double level) {
    return "among the connections that differ" + by(level) + ", ";
  }

  public static String by(double level) {
    return level == 0 ? "" : " by more than " + Decimals.text(level);
  }

  /** Returns a bound, if the invariant has words of its own. */
  static Optional<String> of(Invariant invariant, double level, Range interval, boolean bothEnds) {
    String by = by(level);
    String amount = bothEnds ? Intervals.amount(interval) : "at least " + interval.low();
    boolean one = interval.low() == 1 && (!bothEnds || interval.high() == 1);
    if (invariant.equals(Invariants.EDGES)) {
      return Optional.of(amount + (one ? " connection differs" : " connections differ") + by);
    }
    if (invariant.equals(Invariants.LARGEST_COMPONENT)) {
      return Optional.of(
          bothEnds
              ? Words.format(
                  "the largest connected set that differs%s has %s region%s",
                  by, amount, one ? "" : "s")
              : "a connected set of " + amount + " regions differs" + by);
    }
    String connections = one ? " connection that differs" : " connections that differ";
    return Optional.of(
            (bothEnds ? "the busiest region has " : "some region has ") + amount + connections + by)
        .filter(unused -> invariant.equals(Invariants.MAX_DEGREE));
  }
}

package org.skipdown.jobs.simulate;

import java.util.OptionalDouble;

/** A running mean. It has no value until something is added, and is infinite if anything was. */
public final class Mean {
  private long count;
  private double sum;
  private double squares;

  void add(double value) {
    count++;
    sum += value;
    squares += value * value;
  }

  void add(boolean event) {
    add(event ? 1 : 0);
  }

  public OptionalDouble value() {
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / count);
  }

  /** Returns the Monte Carlo standard error, which for a share p is √(p (1 − p) / count). */
  public OptionalDouble standardError() {
    if (count == 0 || Double.isInfinite(sum)) {
      return OptionalDouble.empty();
    }
    double variance = Math.max(0, squares / count - (sum / count) * (sum / count));
    return OptionalDouble.of(Math.sqrt(variance / count));
  }
}

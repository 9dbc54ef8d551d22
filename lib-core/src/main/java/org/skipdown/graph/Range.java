package org.skipdown.graph;

import java.io.Serializable;

/** The whole numbers from {@code low} to {@code high}, both included. */
public record Range(int low, int high) implements Serializable {
  /** An end or a value without bound, such as the girth of a forest. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  public Range {
    if (low > high) {
      throw new IllegalArgumentException("A range needs low <= high: " + low + ", " + high);
    }
  }

  public boolean contains(int value) {
    return low <= value && value <= high;
  }

  /** Returns the member nearest to a value. */
  public int clamp(int value) {
    return Math.max(low, Math.min(high, value));
  }
}

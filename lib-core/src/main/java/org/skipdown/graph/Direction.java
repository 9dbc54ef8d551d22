package org.skipdown.graph;

/** Which way an invariant moves when edges are added. */
public enum Direction {
  /** Never falls, like the maximum degree. Data bound it from below. */
  INCREASING,
  /** Never rises, like the number of components. Data bound it from above. */
  DECREASING;

  /** Returns whether {@code value} lies strictly further this way than {@code other}. */
  public boolean isBeyond(int value, int other) {
    return this == INCREASING ? value > other : value < other;
  }

  /** Returns the end of a range that holds without any edge. */
  public int start(Range range) {
    return this == INCREASING ? range.low() : range.high();
  }

  /** Returns the end of a range that added edges move towards. */
  public int end(Range range) {
    return this == INCREASING ? range.high() : range.low();
  }
}

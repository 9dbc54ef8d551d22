package org.skipdown.option;

/** How the rows of a table depend on each other. */
public enum Rows implements Choice {
  /** Decide from the autocorrelations. */
  AUTO,
  INDEPENDENT,
  /** Consecutive rows of a stationary series. */
  TIME_SERIES
}

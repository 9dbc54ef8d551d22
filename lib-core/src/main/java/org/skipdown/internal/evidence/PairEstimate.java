package org.skipdown.internal.evidence;

import org.skipdown.option.LevelScale;

/** An edge statistic that holds in both directions, so that it can also show a pair to be weak. */
public interface PairEstimate extends EdgeStatistic {
  /** The ends of an interval for the signed strength. */
  record Ends(double lower, double upper) {}

  /**
   * Returns by how much the absolute strength exceeds a level, as a z: negative if it falls short.
   */
  double margin(double level, LevelScale scale);

  /** Returns the strengths whose z against the estimate is within a critical value. */
  Ends within(double critical);

  @Override
  default double z(double level, LevelScale scale) {
    return Math.max(0, margin(level, scale));
  }
}

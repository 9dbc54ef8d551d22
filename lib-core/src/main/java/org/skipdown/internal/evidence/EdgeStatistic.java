package org.skipdown.internal.evidence;

import java.io.Serializable;
import org.skipdown.option.LevelScale;

/** The evidence that one edge is stronger than any given level. */
public interface EdgeStatistic extends Serializable {
  /** Returns the estimated strength, with its sign. */
  double estimate();

  /**
   * Returns the statistic against the hypothesis that the absolute strength is at most a level, on
   * the scale of the bootstrap's values. It falls as the level rises, and is 0 for no evidence.
   */
  double z(double level, LevelScale scale);
}

package org.skipdown.internal.model;

import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.option.LevelScale;

/** The smaller of two statistics for one edge, which is valid if either of them is. */
public record MinimumStatistic(EdgeStatistic first, EdgeStatistic second) implements EdgeStatistic {
  @Override
  public double estimate() {
    double a = first.estimate();
    double b = second.estimate();
    return Math.abs(a) < Math.abs(b) ? a : b;
  }

  @Override
  public double z(double level, LevelScale scale) {
    double z = first.z(level, scale);
    return z == 0 ? z : Math.min(z, second.z(level, scale));
  }
}

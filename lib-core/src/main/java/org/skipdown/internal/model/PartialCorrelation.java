package org.skipdown.internal.model;

import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.LevelScale;

/**
 * A sample partial correlation, tested by Student's t.
 *
 * @param unit √(Θⱼⱼ Θₖₖ), which turns it into an entry of the precision matrix
 */
public record PartialCorrelation(double partialCorrelation, double degreesOfFreedom, double unit)
    implements EdgeStatistic {
  @Override
  public double z(double level, LevelScale scale) {
    double r = Math.abs(partialCorrelation);
    if (level == 0) {
      return Tails.zOfCorrelation(r, degreesOfFreedom);
    }
    if (scale == LevelScale.PARTIAL_CORRELATION) {
      // The distance on Fisher's scale, where the variance is the same at every strength.
      return r <= level ? 0 : Tails.zOfCorrelation((r - level) / (1 - r * level), degreesOfFreedom);
    }
    // The variance of a standardised precision entry is at most (Θⱼⱼ Θₖₖ + 3 Θⱼₖ²) / n.
    double wald = (r - level / unit) * Math.sqrt(degreesOfFreedom / (1 + 3 * r * r));
    return Math.max(0, Math.min(wald, z(0, scale)));
  }
}

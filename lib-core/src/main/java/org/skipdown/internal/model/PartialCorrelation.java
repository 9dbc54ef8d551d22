package org.skipdown.internal.model;

import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.LevelScale;

/**
 * A sample partial correlation, tested by Student's t.
 *
 * @param unit √(Θⱼⱼ Θₖₖ), which turns it into an entry of the precision matrix
 */
public record PartialCorrelation(double estimate, double degreesOfFreedom, double unit)
    implements PairEstimate {

  /** Returns those of a precision matrix, held within ±1. */
  public static double[][] all(double[][] precision) {
    double[][] partial = new double[precision.length][precision.length];
    for (int k = 0; k < partial.length; k++) {
      for (int j = 0; j < partial.length; j++) {
        double r = -precision[k][j] / Math.sqrt(precision[j][j] * precision[k][k]);
        partial[k][j] = j == k ? 1 : Double.isNaN(r) ? 0 : Math.max(-1, Math.min(1, r));
      }
    }
    return partial;
  }

  @Override
  public double margin(double level, LevelScale scale) {
    double r = Math.abs(estimate);
    if (level == 0 || scale == LevelScale.PARTIAL_CORRELATION) {
      // The distance on Fisher's scale, where the variance is the same at every strength.
      return Math.copySign(
          Tails.zOfCorrelation((r - level) / (1 - r * level), degreesOfFreedom), r - level);
    }
    // The variance of a standardised precision entry is at most (Θⱼⱼ Θₖₖ + 3 Θⱼₖ²) / n.
    double larger = Math.max(r, level / unit);
    double wald = (r - level / unit) * Math.sqrt(degreesOfFreedom / (1 + 3 * larger * larger));
    return Math.min(wald, margin(0, scale));
  }

  @Override
  public Ends within(double critical) {
    double reach = Tails.correlationOfZ(critical, degreesOfFreedom);
    double r = estimate;
    return new Ends((r - reach) / (1 - r * reach), (r + reach) / (1 + r * reach));
  }
}

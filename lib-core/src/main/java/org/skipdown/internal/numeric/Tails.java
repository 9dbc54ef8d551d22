package org.skipdown.internal.numeric;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** Conversions to the scale of a standard normal statistic. */
public final class Tails {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The largest squared correlation that is told apart from 1, which keeps every z finite. */
  private static final double MAX_SQUARE = 1 - 1e-15;

  private Tails() {}

  /** Returns the z that |Z| exceeds with this probability; 0 for a probability of 1 or more. */
  public static double twoSidedQuantile(double probability) {
    return probability >= 1 ? 0 : NORMAL.inverseSurvivalProbability(probability / 2);
  }

  /**
   * Returns the |z| with the tail probability that a sample correlation has under Student's t.
   *
   * <p>This is the expansion of Hill (1970), "Algorithm 395: Student's t-distribution". Unlike a
   * round trip through the tail probability it does not underflow, and it is cheap enough for every
   * value that the bootstrap keeps.
   */
  public static double zOfCorrelation(double r, double degreesOfFreedom) {
    double a = degreesOfFreedom - 0.5;
    double b = 48 * a * a;
    double y = -a * Math.log(1 - Math.min(r * r, MAX_SQUARE));
    double series = (((-0.4 * y - 3.3) * y - 24) * y - 85.5) / (0.8 * y * y + 100 + b);
    // Far out in the tail the expansion diverges; there its correction tends to 0.
    double correction = y > 4 * a ? 0 : (series + y + 3) / b;
    return Math.sqrt(Math.abs(y)) * (1 + correction);
  }

  /** Returns the correlation, not negative, whose {@link #zOfCorrelation} is z. */
  public static double correlationOfZ(double z, double degreesOfFreedom) {
    double low = 0;
    double high = 1;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      if (zOfCorrelation(middle, degreesOfFreedom) < z) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

package org.skipdown.internal.model.latent;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.skipdown.internal.numeric.Vectors;

/**
 * The standard normal law cut to an interval, by inversion. A sweep draws one for every cell, so
 * the distribution function and its inverse are read from tables, which is ten times as fast as
 * computing them and is right to about 10⁻⁵.
 */
final class CutNormal {
  /** The table of the distribution function reaches so far each way, in so many steps. */
  private static final double REACH = 8.5;

  private static final int STEPS = 4096;
  private static final double PER_UNIT = STEPS / (2 * REACH);

  /** An interval with less probability than this lies too far out for the tables. */
  private static final double LEAST_MASS = 1e-11;

  /** Quantiles are tabled at the doubles whose last so many bits are 0: 64 in each binade. */
  private static final int LOW_BITS = 46;

  private static final double LEAST_TAIL = 0x1p-60;
  private static final long FIRST = Double.doubleToRawLongBits(LEAST_TAIL) >>> LOW_BITS;
  private static final long LAST = Double.doubleToRawLongBits(0.5) >>> LOW_BITS;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private static final double[] CUMULATIVE =
      Vectors.of(STEPS + 2, step -> NORMAL.cumulativeProbability(step / PER_UNIT - REACH));

  private static final double[] QUANTILES =
      Vectors.of(
          (int) (LAST - FIRST) + 2,
          step ->
              NORMAL.inverseCumulativeProbability(
                  Double.longBitsToDouble((FIRST + step) << LOW_BITS)));

  private CutNormal() {}

  /** Returns the value below which lies a share of the law's part between two finite ends. */
  static double quantile(double lower, double upper, double share) {
    double below = cumulative(lower);
    double mass = cumulative(upper) - below;
    return mass > LEAST_MASS ? quantile(below + share * mass) : farOut(lower, upper, share);
  }

  /** Returns the quantile of the whole law. */
  static double quantile(double probability) {
    double centred = probability - 0.5;
    long bits = Double.doubleToRawLongBits(Math.abs(0.5 - Math.abs(centred)) + LEAST_TAIL);
    int step = (int) ((bits >>> LOW_BITS) - FIRST);
    double part = (double) (bits & ((1L << LOW_BITS) - 1)) * (1.0 / (1L << LOW_BITS));
    return Math.copySign(QUANTILES[step] + part * (QUANTILES[step + 1] - QUANTILES[step]), centred);
  }

  private static double cumulative(double x) {
    // This holds x within ±REACH without a branch, which would go either way at random.
    double place = (Math.abs(x + REACH) - Math.abs(x - REACH) + 2 * REACH) * (PER_UNIT / 2);
    int step = (int) place;
    return CUMULATIVE[step] + (place - step) * (CUMULATIVE[step + 1] - CUMULATIVE[step]);
  }

  /** Far out in a tail, or within a sliver, the density falls exponentially. */
  private static double farOut(double lower, double upper, double share) {
    if (lower + upper < 0) {
      return -farOut(-upper, -lower, 1 - share);
    }
    double rate = Math.max(1, lower);
    return Math.min(upper, lower - Math.log1p(share * Math.expm1(rate * (lower - upper))) / rate);
  }
}

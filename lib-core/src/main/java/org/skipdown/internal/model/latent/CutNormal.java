package org.skipdown.internal.model.latent;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.skipdown.internal.numeric.Vectors;

/**
 * Draws from normal laws that are cut to intervals, by inversion. A sweep draws a value for every
 * cell, so the distribution function and its inverse are read from tables. That moves a value by
 * about a thousandth of a deviation, either way.
 */
final class CutNormal {
  /** The distribution function is tabled at so many steps to a deviation, and to each side. */
  private static final int PER_UNIT = 512;

  private static final int REACH = 8 * PER_UNIT;

  /** Steps are counted in an int. */
  private static final double FARTHEST = 1 << 30;

  /** An interval with less probability than this lies too far out for the tables. */
  private static final double LEAST_MASS = 1e-11;

  /** Tail probabilities that differ only in so many last bits share a quantile: 256 a binade. */
  private static final int LOW_BITS = 44;

  private static final double LEAST_TAIL = 0x1p-50;
  private static final long FIRST = Double.doubleToRawLongBits(LEAST_TAIL) >>> LOW_BITS;
  private static final long LAST = Double.doubleToRawLongBits(0.5) >>> LOW_BITS;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private static final double[] CUMULATIVE =
      Vectors.of(
          2 * REACH + 1, step -> NORMAL.cumulativeProbability((step - REACH) / (double) PER_UNIT));

  private static final double[] QUANTILES =
      Vectors.of(
          (int) (LAST - FIRST) + 1,
          step ->
              NORMAL.inverseCumulativeProbability(
                  Double.longBitsToDouble((2 * (FIRST + step) + 1) << (LOW_BITS - 1))));

  private CutNormal() {}

  /**
   * Writes a draw from each mean's law into some values, from a place on.
   *
   * @param means may be overwritten
   * @param lower the intervals' finite lower ends
   * @param intervals the number of each mean's interval
   */
  static void draw(
      double[] means,
      double deviation,
      double[] lower,
      double[] upper,
      byte[] intervals,
      double[] values,
      int start,
      UniformRandomProvider random) {
    double steps = PER_UNIT / deviation;
    int[] from = Arrays.stream(lower).mapToInt(end -> step(end * steps)).toArray();
    int[] to = Arrays.stream(upper).mapToInt(end -> step(end * steps)).toArray();
    // Short loops let the processor work on many cells at once.
    for (int i = 0; i < means.length; i++) {
      values[start + i] = random.nextDouble();
    }
    for (int i = 0; i < means.length; i++) {
      int mean = (int) Math.rint(means[i] * steps);
      double below = cumulative(from[intervals[i]] - mean);
      double mass = cumulative(to[intervals[i]] - mean) - below;
      if (mass > LEAST_MASS) {
        values[start + i] = below + values[start + i] * mass;
      } else {
        double far =
            farOut(
                (lower[intervals[i]] - means[i]) / deviation,
                (upper[intervals[i]] - means[i]) / deviation,
                values[start + i]);
        // The last loop adds the table's median, which is not quite 0.
        means[i] += deviation * (far - quantile(0.5));
        values[start + i] = 0.5;
      }
    }
    for (int i = 0; i < means.length; i++) {
      values[start + i] = means[i] + deviation * quantile(values[start + i]);
    }
  }

  private static int step(double place) {
    return REACH + (int) Math.rint(Math.max(-FARTHEST, Math.min(FARTHEST, place)));
  }

  /** Returns a quantile of the standard normal law. */
  static double quantile(double probability) {
    double centred = probability - 0.5;
    long tail = Double.doubleToRawLongBits(0.5 - Math.abs(centred) + LEAST_TAIL);
    return Math.copySign(QUANTILES[(int) ((tail >>> LOW_BITS) - FIRST)], centred);
  }

  private static double cumulative(int step) {
    // This holds the step within the table without a branch, which would go either way at random.
    int beyond = (step & ~(step >> 31)) - 2 * REACH;
    return CUMULATIVE[2 * REACH + (beyond & (beyond >> 31))];
  }

  /** Far out in a tail, or within a sliver, the density falls exponentially. */
  private static double farOut(double lower, double upper, double share) {
    if (lower + upper < 0) {
      return -farOut(-upper, -lower, share);
    }
    double rate = Math.max(1, lower);
    return lower - Math.log1p(share * Math.expm1(rate * (lower - upper))) / rate;
  }
}

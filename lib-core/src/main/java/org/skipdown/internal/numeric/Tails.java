package org.skipdown.internal.numeric;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Conversions to the scale of a standard normal statistic. */
public final class Tails {
  /** Stands in for a p-value that would underflow, since 0 means that a null is impossible. */
  public static final double SMALLEST_P = 1e-300;

  private static final int DIGITS = 4;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The largest squared correlation that is told apart from 1, which keeps every z finite. */
  private static final double MAX_SQUARE = 1 - 1e-15;

  /**
   * Beyond this z² a tail probability nears underflow, and z² grows as the log-likelihood ratio.
   */
  private static final double UNDERFLOW = 1200;

  private Tails() {}

  /** Returns the z that |Z| exceeds with this probability; 0 for a probability of 1 or more. */
  public static double twoSidedQuantile(double probability) {
    return probability >= 1 ? 0 : NORMAL.inverseSurvivalProbability(probability / 2);
  }

  /**
   * Returns the |z| with the tail probability that a sample correlation has under Student's t.
   *
   * <p>Where it is accurate this is the expansion of Hill (1970), "Algorithm 395: Student's
   * t-distribution", which is cheap enough for every value that the bootstrap keeps.
   */
  public static double zOfCorrelation(double r, double degreesOfFreedom) {
    return zOfSquare(r * r, degreesOfFreedom);
  }

  /** Does the same from the correlation's square. */
  public static double zOfSquare(double square, double degreesOfFreedom) {
    double a = degreesOfFreedom - 0.5;
    double whole = -a * Math.log(1 - Math.min(square, MAX_SQUARE));
    double y = Math.min(Math.abs(whole), UNDERFLOW);
    double z;
    if (y <= a) {
      double b = 48 * a * a;
      double series = (((-0.4 * y - 3.3) * y - 24) * y - 85.5) / (0.8 * y * y + 100 + b);
      z = Math.sqrt(y) * (1 + (series + y + 3) / b);
    } else {
      double t = Math.sqrt(degreesOfFreedom * Math.expm1(y / a));
      z =
          NORMAL.inverseSurvivalProbability(
              TDistribution.of(degreesOfFreedom).survivalProbability(t));
    }
    return whole > y ? Math.sqrt(z * z + whole - y) : z;
  }

  /** Returns the correlation, not negative, whose {@link #zOfCorrelation} is z. */
  public static double correlationOfZ(double z, double degreesOfFreedom) {
    return z == 0 ? 0 : Bisection.least(0, 1, r -> zOfCorrelation(r, degreesOfFreedom) >= z);
  }

  /** Returns the chance that |Z| exceeds z. */
  public static double twoSided(double z) {
    return 2 * NORMAL.survivalProbability(z);
  }

  /**
   * Returns the z that the largest |Z| of so many passes with at most a chance of alpha, however
   * they are correlated (Šidák).
   */
  public static double simultaneous(double alpha, long count) {
    return twoSidedQuantile(-Math.expm1(Math.log1p(-alpha) / count));
  }

  /**
   * Returns Šidák's bound on the chance that any of so many |Z| passes a value that each passes
   * with a chance.
   */
  public static double anyOf(long count, double chance) {
    return -Math.expm1(count * Math.log1p(-chance));
  }

  /**
   * Rounds a p-value up to four digits. Further ones would be noise, and would change with the
   * columns' order or units.
   */
  public static double roundedUp(double p) {
    double least = Math.max(p, SMALLEST_P);
    int exponent = (int) Math.floor(Math.log10(least)) + 1 - DIGITS;
    int digits = (int) Math.ceil(least / Math.pow(10, exponent) - 1e-9);
    return Math.min(1, Double.parseDouble(digits + "e" + exponent));
  }

  /** Inverts {@link #fisher}, many times faster than {@link Math#tanh}, to an absolute 1e-15. */
  public static double correlation(double fisher) {
    return 1 - 2 / (Math.exp(2 * fisher) + 1);
  }

  /** Returns a correlation on Fisher's scale, which is finite even at ±1. */
  public static double fisher(double r) {
    double inside = Math.max(-MAX_SQUARE, Math.min(MAX_SQUARE, r));
    return Math.log((1 + inside) / (1 - inside)) / 2;
  }
}

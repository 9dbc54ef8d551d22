package org.skipdown.internal.evidence;

import org.jspecify.annotations.Nullable;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.numeric.Bisection;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.Settings;

/**
 * Tells whether a sample is large enough for both ends at a level, and how large it would have to
 * be. It never looks at how strong any pair is.
 *
 * @param size how many independent units the sample has
 */
public record Outlook(int nodes, long size, Typical typical) {
  /**
   * Within this z lie half of the pairs of no strength. At least those must be shown absent, or the
   * other end says next to nothing.
   */
  private static final double HALF = Tails.twoSidedQuantile(0.5);

  private static final double MOST_GROWTH = 1e12;

  /** A typical pair's precision. */
  @FunctionalInterface
  public interface Typical {
    /**
     * Returns an estimate of 0 from a sample so many times as large, or null if that would be too
     * small.
     */
    @Nullable PairEstimate at(double growth);
  }

  /** Returns whether the settings want both ends at a level. */
  public static boolean wanted(double level, Settings settings) {
    return level > 0 && !settings.oneSided();
  }

  public boolean allows(double level, Settings settings) {
    return wanted(level, settings) && suffices(1, level, settings);
  }

  /** Returns about what size would do, rounded up to two digits. */
  public long needed(double level, Settings settings) {
    double enough =
        Bisection.least(0, Math.log(MOST_GROWTH), log -> suffices(Math.exp(log), level, settings));
    double needed = Math.ceil(size * Math.exp(enough));
    double unit = Math.max(1, Math.pow(10, Math.floor(Math.log10(needed)) - 1));
    return (long) (Math.ceil(needed / unit) * unit);
  }

  private boolean suffices(double growth, double level, Settings settings) {
    PairEstimate zero = typical.at(growth);
    double critical = Tails.twoSidedQuantile(2 * settings.alpha() / EdgeFilter.ALL.count(nodes));
    return zero != null && -zero.margin(level, settings.levelScale()) >= critical + HALF;
  }
}

package org.skipdown.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.skipdown.internal.bootstrap.MaximumLaw;
import org.skipdown.internal.numeric.Bisection;
import org.skipdown.internal.numeric.Tails;

/**
 * The chance that any pair is decided wrongly at a level, when pairs far from it hardly count.
 *
 * <p>A pair can err in one direction only, and at a true distance δ does so with the chance Φ̄(c +
 * δ). The sum of these bounds the error under any dependence. Each δ is estimated low, by the
 * pair's observed distance less an allowance, after Romano, Shaikh and Wolf (2014), "A practical
 * two-step method for testing moment inequalities". Their allowance holds for all pairs at once.
 * Here it need only hold for most of the sum, which Markov's inequality ensures whatever the number
 * of pairs. Not for several threads.
 */
public final class SlackTail implements MaximumLaw.Tail {
  /** The share of the sum that may be missed, and the share of alpha for the event that more is. */
  private static final double SHARE = 0.1;

  /**
   * Distances are rounded down to so many steps for each unit of z, which errs on the safe side.
   */
  private static final int BINS_PER_UNIT = 16;

  /** Likewise the statistics, so that the p-values of many edges need few sums. */
  private static final int STEPS_PER_UNIT = 512;

  /** All pairs with this much slack or more are counted at it. They add under 10⁻⁹ each. */
  private static final int MOST_SLACK = 6;

  /** Beyond this z the normal tail underflows. */
  private static final int LARGEST_Z = 37;

  /** How many pairs lie in each bin or a nearer one. */
  private final long[] within = new long[(LARGEST_Z + MOST_SLACK + 2) * BINS_PER_UNIT];

  private final Map<Integer, Double> pValues = new HashMap<>();

  public SlackTail(Margins margins) {
    margins
        .distances()
        .forEach(z -> within[(int) Math.min(within.length - 1, z * BINS_PER_UNIT)]++);
    Arrays.parallelPrefix(within, Long::sum);
  }

  /**
   * The allowance grows as alpha falls, so the p-value is the least alpha at which the sum fits.
   */
  @Override
  public double pValue(double z) {
    return pValues.computeIfAbsent(
        (int) (Math.min(z, LARGEST_Z) * STEPS_PER_UNIT), this::leastAlpha);
  }

  /** Returns the z above which a pair is decided at an alpha. */
  public double critical(double alpha) {
    int low = 0;
    int high = LARGEST_Z * STEPS_PER_UNIT;
    while (low < high) {
      int middle = (low + high) / 2;
      if (fits((double) middle / STEPS_PER_UNIT, alpha)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return (double) high / STEPS_PER_UNIT;
  }

  private double leastAlpha(int step) {
    DoublePredicate enough = log -> fits((double) step / STEPS_PER_UNIT, Math.exp(log));
    return Tails.roundedUp(Math.exp(Bisection.least(Math.log(Tails.SMALLEST_P), 0, enough)));
  }

  private boolean fits(double critical, double alpha) {
    double allowance = Tails.twoSidedQuantile(SHARE * SHARE * alpha);
    int first = (int) (allowance * BINS_PER_UNIT);
    int last = first + MOST_SLACK * BINS_PER_UNIT;
    double sum = within[first] * Tails.twoSided(critical) / 2;
    for (int bin = first + 1; bin <= last; bin++) {
      long count = within[bin == last ? within.length - 1 : bin] - within[bin - 1];
      if (count > 0) {
        sum += count * Tails.twoSided(critical + (double) bin / BINS_PER_UNIT - allowance) / 2;
      }
    }
    return sum <= (1 - SHARE) * (1 - SHARE) * alpha;
  }

  /** The set of pairs never shrinks. */
  @Override
  public double nextStop(double pValue) {
    return 1;
  }
}

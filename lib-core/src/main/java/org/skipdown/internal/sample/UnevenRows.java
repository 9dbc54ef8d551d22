package org.skipdown.internal.sample;

import org.skipdown.internal.option.Caller;

/** Warns where shrinking has left the rows uneven. */
public final class UnevenRows {
  /**
   * A smaller inflation of the variance is allowed for without a word. Filled gaps pass it, and
   * spikes seldom do.
   */
  public static final double NOTABLE = 1.25;

  private UnevenRows() {}

  /** Takes the inflation that a sample's residuals show. Loud stretches have their own warning. */
  public static void warn(Sample sample, VarianceInflation inflation, Caller caller) {
    if (sample.loudStretches() == 0 && inflation.isEvident() && inflation.ratio() > NOTABLE) {
      warnOfTails(inflation.ratio(), caller);
    }
  }

  public static void warnOfTails(double inflation, Caller caller) {
    caller.warn(
        "heavy-tailed-rows",
        "The rows differ in size in many columns at once, which multiplies the variance of the statistics by %.2f. That is allowed for, at a cost in power. If some rows are spoilt, %s.",
        inflation,
        caller.terms().censor());
  }
}

package org.skipdown.internal.population;

import java.io.Serializable;
import java.util.List;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.text.Words;

/**
 * What one person does to a population's network.
 *
 * @param share of the estimates' variance, over all pairs, that is due to this person
 * @param resemblance the correlation, over all pairs, of this person's correlations with the mean
 *     of the others'
 */
public record Influence(String person, double share, double resemblance) implements Serializable {
  /**
   * These four are judgements, and decide only a warning. A person dominates with this share, if it
   * is also so many times the median.
   */
  private static final double DOMINANT_SHARE = 0.1;

  private static final double DOMINANT_MULTIPLE = 6;

  /**
   * A person is unlike the rest below this part of the median resemblance, if that is also so many
   * deviations below it.
   */
  private static final double UNLIKE_PART = 0.4;

  private static final double UNLIKE_DEVIATIONS = 3.5;

  /** Returns the influences with shares that add up to 1. */
  static List<Influence> scaled(List<Influence> raw) {
    double total = Math.max(Double.MIN_NORMAL, raw.stream().mapToDouble(Influence::share).sum());
    return raw.stream()
        .map(each -> new Influence(each.person, each.share / total, each.resemblance))
        .toList();
  }

  /**
   * Warns of odd people. With few regions, shares and resemblances are noisier, and it takes more.
   */
  static void warn(List<Influence> all, int regions, Caller caller) {
    double share = Vectors.median(all.stream().mapToDouble(Influence::share).toArray());
    double[] resemblances = all.stream().mapToDouble(Influence::resemblance).toArray();
    double usual = Vectors.median(resemblances);
    double spread =
        Math.max(1 / Math.sqrt(EdgeIndex.count(regions)), Vectors.medianDeviation(resemblances));
    double leastShare = Math.max(DOMINANT_SHARE, DOMINANT_MULTIPLE * share * (1 + 3.0 / regions));
    for (Influence each : all) {
      if (each.share > leastShare) {
        caller.warn(
            "dominant-subject",
            "%s accounts for %.0f%% of the estimates' variance, where a typical person does for %.2g%%. Check that person's scans, or leave them out.",
            Words.quote(each.person),
            100 * each.share,
            100 * share);
      }
    }
    List<String> unlike =
        all.stream()
            .filter(
                each ->
                    each.resemblance
                        < Math.min(UNLIKE_PART * usual, usual - UNLIKE_DEVIATIONS * spread))
            .map(Influence::person)
            .toList();
    if (!unlike.isEmpty()) {
      caller.warn(
          "unlike-subject",
          "The correlations of %s hardly resemble the others', as when the regions are in another order. They are pooled all the same. Check the atlas, or leave them out.",
          Words.names(unlike));
    }
  }
}

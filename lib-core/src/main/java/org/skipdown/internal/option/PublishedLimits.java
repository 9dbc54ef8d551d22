package org.skipdown.internal.option;

import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;

/** Refuses what the paper's formulas do not cover. */
final class PublishedLimits {
  private PublishedLimits() {}

  static void checkImputing(Settings settings, Terms terms) {
    Combinations.refuse(
        settings.method() == Method.PUBLISHED,
        "%s does not take %s: the published formulas need every cell. Leave out %s.",
        terms.setting(Options.METHOD, Method.PUBLISHED),
        terms.imputing(),
        terms.name(Options.METHOD));
  }

  static void check(Settings settings, Terms terms) {
    if (settings.method() != Method.PUBLISHED) {
      return;
    }
    String published = terms.setting(Options.METHOD, Method.PUBLISHED);
    Combinations.refuse(
        settings.model() != ModelKind.GAUSSIAN,
        "%s does not take %s: the published formulas are for Gaussian data. Leave out %s.",
        terms.setting(Options.MODEL, settings.model()),
        published,
        terms.name(Options.METHOD));
    Combinations.refuse(
        settings.estimator() == EstimatorKind.FULL,
        "%s does not take %s, which debiases a sparse estimate. Leave out one of them.",
        terms.setting(Options.ESTIMATOR, EstimatorKind.FULL),
        published);
    Combinations.checkRanks(settings, terms);
  }
}

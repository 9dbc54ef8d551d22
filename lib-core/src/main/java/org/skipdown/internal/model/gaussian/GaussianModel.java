package org.skipdown.internal.model.gaussian;

import java.util.List;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.CrossValidation;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.estimator.Inverse;
import org.skipdown.internal.model.Evidence;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.Outlook;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.RankCheck;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.text.Words;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;

/** Jointly normal rows: an edge is a partial correlation that is not zero. */
public final class GaussianModel implements Model {
  @Override
  public Evidence fit(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    Sample sample = Sample.of(table, confounds, settings, caller);
    Covariance covariance = new SampleCovariance(sample.data());
    boolean fullRank = RankCheck.passes(table, sample, caller);
    HeldRows held = new HeldRows(table, sample);
    if (settings.estimator() == EstimatorKind.FULL) {
      checkFull(held, fullRank, settings, caller.terms());
    }
    Assumptions.check(held, settings, caller);
    Estimate estimate =
        Estimate.fit(
            covariance,
            sample.rowModel().effectiveSize(),
            () ->
                CrossValidation.folds(
                    table.rowCount(),
                    sample.isTimeSeries(),
                    rows -> new SampleCovariance(sample.rows(rows))),
            settings,
            engine,
            caller.terms());
    estimate.warn(table.names(), caller);
    if (settings.method() == Method.PUBLISHED) {
      caller.warn(
          "published-method",
          "The published method is for comparison: its bounds often hold less often than they say. Use %s for results to rely on.",
          caller.terms().setting(Options.METHOD, Method.CALIBRATED));
      return Published.evidence(sample, covariance, estimate, engine);
    }
    Evidence evidence = calibrated(held, covariance, estimate, fullRank, settings, engine, caller);
    return settings.estimator() == EstimatorKind.FULL
        ? evidence
        : NormalScores.check(evidence, held, confounds, settings, engine, caller.silenced());
  }

  /**
   * Fits rows of full rank that are known by their sums, with a penalty that needs no
   * cross-validation.
   */
  public static Evidence fit(GaussianRows sums, Settings settings, Engine engine, Caller caller) {
    Assumptions.check(sums, settings, caller);
    Covariance covariance = new SampleCovariance(sums.data());
    Estimate estimate =
        Estimate.fit(
            covariance,
            sums.rowModel().effectiveSize(),
            List::of,
            settings,
            engine,
            caller.terms());
    estimate.warn(sums.names(), caller);
    return calibrated(sums, covariance, estimate, /* fullRank= */ true, settings, engine, caller);
  }

  private static Evidence calibrated(
      GaussianRows sample,
      Covariance covariance,
      Estimate estimate,
      boolean fullRank,
      Settings settings,
      Engine engine,
      Caller caller) {
    if (settings.estimator() == EstimatorKind.FULL) {
      int d = covariance.size();
      FullPartials full =
          FullPartials.of(sample, Columns.of(d, d, j -> estimate.column(j).values()), caller);
      return Evidence.ofDense(estimate, sample.rowModel(), full, full.outlook(sample, settings));
    }
    Evidence sparse = Calibrated.evidence(sample, covariance, estimate, engine, caller);
    return fullRank ? withAllPairs(sparse, sample, covariance, settings, caller) : sparse;
  }

  /** Adds the full partial correlations, if the rows allow them and something would use them. */
  private static Evidence withAllPairs(
      Evidence sparse,
      GaussianRows sample,
      Covariance covariance,
      Settings settings,
      Caller caller) {
    Outlook hope = FullPartials.hope(sample, settings);
    boolean used =
        settings.pairs()
            || settings.levels().stream().anyMatch(level -> hope.allows(level, settings));
    if (!used || sample.rowModel().effectiveSize() < FullPartials.rowsNeeded(sample, settings)) {
      return sparse.with(null, hope);
    }
    // The sparse fit has warned of the same rows.
    return Inverse.of(covariance)
        .map(precision -> FullPartials.of(sample, precision, caller.silenced()))
        .map(full -> sparse.with(full, full.outlook(sample, settings)))
        .orElse(sparse);
  }

  private static void checkFull(
      GaussianRows sample, boolean fullRank, Settings settings, Terms terms) {
    String full = terms.setting(Options.ESTIMATOR, EstimatorKind.FULL);
    double needed = FullPartials.rowsNeeded(sample, settings);
    if (sample.rowModel().effectiveSize() < needed) {
      throw new BadInputException(
          Words.format(
              "With %d columns, %s needs an effective sample size of %.0f, and this table's is %.0f. Leave out %s, or choose fewer columns%s.",
              sample.data().count(),
              full,
              needed,
              Math.floor(sample.rowModel().effectiveSize()),
              terms.name(Options.ESTIMATOR),
              terms.byChoosing()));
    }
    if (!fullRank) {
      throw new BadInputException(
          Words.format(
              "The columns sum to a constant, as when a common signal was removed, so under %s every pair would be an edge. Leave out %s.",
              full, terms.name(Options.ESTIMATOR)));
    }
  }
}

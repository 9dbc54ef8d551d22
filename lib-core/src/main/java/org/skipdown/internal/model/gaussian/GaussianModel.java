package org.skipdown.internal.model.gaussian;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.skipdown.data.Table;
import org.skipdown.internal.check.RankCheck;
import org.skipdown.internal.check.WildCells;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.CrossValidation;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.text.Words;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Settings;
import org.skipdown.result.Sparsity;

/** Jointly normal rows: an edge is a partial correlation that is not zero. */
public class GaussianModel implements Model {
  @Override
  public Fit fit(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    Sample sample = Sample.of(table, confounds, settings, caller);
    Covariance covariance = new SampleCovariance(sample.data());
    boolean fullRank = RankCheck.passes(table, sample, covariance, caller);
    HeldRows held = new HeldRows(table, sample);
    if (settings.estimator() == EstimatorKind.FULL) {
      checkFull(held, fullRank, settings, caller.terms());
    }
    Assumptions.check(held, settings, caller);
    double size = sample.rowModel().effectiveSize();
    Estimate estimate =
        Estimate.fit(
            covariance,
            size,
            () -> folds(sample),
            penalised(settings, sample),
            engine,
            caller.terms());
    estimate.warn(table.names(), caller);
    return test(
        new Proposal(held, confounds, covariance, estimate, fullRank), settings, engine, caller);
  }

  private static List<CrossValidation.Fold> folds(Sample sample) {
    return CrossValidation.folds(
        sample.data().rows(),
        sample.isTimeSeries(),
        rows -> new SampleCovariance(sample.rows(rows)));
  }

  /** A prepared table, with the estimator's precision matrix. */
  record Proposal(
      HeldRows rows,
      Confounds confounds,
      Covariance covariance,
      Estimate estimate,
      boolean fullRank) {}

  /** Returns the settings under which the estimator runs. */
  Settings penalised(Settings settings, Sample sample) {
    return settings;
  }

  /** Turns the estimate into edge statistics. */
  Fit test(Proposal of, Settings settings, Engine engine, Caller caller) {
    WildCells.warn(of.rows.sample(), caller);
    Fit fit =
        calibrated(of.rows, of.covariance, of.estimate, of.fullRank, settings, engine, caller);
    return NormalScores.check(fit, of.rows, of.confounds, settings, engine);
  }

  /** Fits rows that are known by their sums, with a penalty that needs no cross-validation. */
  public static Fit fit(GaussianRows sums, Settings settings, Engine engine, Caller caller) {
    if (settings.estimator() == EstimatorKind.FULL) {
      checkFull(sums, sums.hasFullRank(), settings, caller.terms());
    }
    Assumptions.check(sums, settings, caller);
    Covariance covariance = new SampleCovariance(sums.data());
    double size = sums.rowModel().effectiveSize();
    Estimate estimate = Estimate.fit(covariance, size, List::of, settings, engine, caller.terms());
    estimate.warn(sums.names(), caller);
    return calibrated(sums, covariance, estimate, sums.hasFullRank(), settings, engine, caller);
  }

  private static Fit calibrated(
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
      return new Fit(
              full.candidates(), full.resampling(), estimate, estimate::toDense, sample.rowModel())
          .with(Sparsity.NOT_NEEDED)
          .with(full, full.outlook(sample, settings));
    }
    if (!fullRank) {
      return Calibrated.fit(sample, covariance, estimate, own -> Optional.empty(), engine, caller);
    }
    Supplier<Optional<FullPartials>> full = () -> FullPartials.of(sample, covariance);
    Outlook best = FullPartials.bestOutlook(sample, settings);
    boolean used =
        (settings.pairs()
                || settings.levels().stream().anyMatch(level -> best.allows(level, settings)))
            && sample.rowModel().effectiveSize() >= FullPartials.rowsNeeded(sample, settings);
    Optional<FullPartials> made = used ? full.get() : Optional.empty();
    SparsityCheck.GivenAll givenAll =
        own -> made.or(full).map(pairs -> own.with(pairs.candidates(), pairs.resampling()));
    Fit sparse = Calibrated.fit(sample, covariance, estimate, givenAll, engine, caller);
    return used
        ? made.map(pairs -> sparse.with(pairs, pairs.outlook(sample, settings))).orElse(sparse)
        : sparse.with(null, best);
  }

  private static void checkFull(
      GaussianRows sample, boolean fullRank, Settings settings, Terms terms) {
    String full = terms.setting(Options.ESTIMATOR, EstimatorKind.FULL);
    double needed = FullPartials.rowsNeeded(sample, settings);
    if (sample.rowModel().effectiveSize() < needed) {
      throw Words.refusal(
          "With %d columns, %s needs an effective sample size of %.0f, and this table's is %.0f. Leave out %s, or choose fewer columns%s.",
          sample.data().count(),
          full,
          needed,
          Math.floor(sample.rowModel().effectiveSize()),
          terms.name(Options.ESTIMATOR),
          terms.byChoosing());
    }
    if (!fullRank) {
      throw Words.refusal(
          "The columns sum to a constant, as when a common signal was removed, so under %s every pair would be an edge. Leave out %s.",
          full, terms.name(Options.ESTIMATOR));
    }
  }
}

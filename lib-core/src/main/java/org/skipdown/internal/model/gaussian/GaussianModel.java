package org.skipdown.internal.model.gaussian;

import java.util.function.Consumer;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.CrossValidation;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.model.Evidence;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Sample;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;

/** Jointly normal rows: an edge is a partial correlation that is not zero. */
public final class GaussianModel implements Model {
  @Override
  public Evidence fit(
      Table table,
      Confounds confounds,
      Settings settings,
      Engine engine,
      Consumer<Warning> warnings) {
    Sample sample = Sample.of(table, confounds, settings.rows(), warnings);
    Covariance covariance = new SampleCovariance(sample.data());
    Assumptions.check(table, sample, covariance, warnings);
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
            engine);
    estimate.warn(table.names(), warnings);
    if (settings.method() == Method.PUBLISHED) {
      warnings.accept(
          new Warning(
              "published-method",
              "The published method is for comparison: its bounds often hold less often than they"
                  + " say. Use --method calibrated for results to rely on."));
    }
    return switch (settings.method()) {
      case CALIBRATED -> Calibrated.evidence(sample, covariance, estimate, engine, warnings);
      case PUBLISHED -> Published.evidence(sample, covariance, estimate, engine);
    };
  }
}

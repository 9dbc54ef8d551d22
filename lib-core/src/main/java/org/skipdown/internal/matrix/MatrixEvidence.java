package org.skipdown.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.Evidence;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.gaussian.GaussianModel;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Lambda;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;

/** The Gaussian model on a correlation matrix, which is all that it needs of normal rows. */
public final class MatrixEvidence {
  private MatrixEvidence() {}

  /** Refuses settings that need the rows themselves. */
  public static void check(Settings settings, Terms terms) {
    Combinations.check(settings, terms);
    BiConsumer<Boolean, String> refuse =
        (asked, what) -> {
          if (asked) {
            throw Words.refusal(
                "%s needs the rows themselves, and a matrix has none. Leave it out, or give the samples.",
                what);
          }
        };
    refuse.accept(
        settings.model() != ModelKind.GAUSSIAN, terms.setting(Options.MODEL, settings.model()));
    refuse.accept(
        settings.method() != Method.CALIBRATED, terms.setting(Options.METHOD, settings.method()));
    refuse.accept(
        settings.lambda() instanceof Lambda.CrossValidated,
        "Cross-validating " + terms.name(Options.LAMBDA));
    if (settings.rows() == Rows.TIME_SERIES) {
      throw Words.refusal(
          "A matrix does not show its rows' autocorrelation, so leave out %s. %s",
          terms.setting(Options.ROWS, Rows.TIME_SERIES), MatrixChecks.timeSeries(terms));
    }
  }

  /** Analyses a matrix, and tells the caller of each warning as soon as it is known. */
  public static Analysis analyse(
      CorrelationMatrix matrix, Settings settings, Engine engine, Caller listener) {
    Terms terms = listener.terms();
    check(settings, terms);
    int samples =
        matrix
            .samples()
            .orElseThrow(
                () ->
                    Words.refusal(
                        "A matrix does not say how many samples it is of. Give that to %s.",
                        terms.samples()));
    Intervals.checkRanges(settings, matrix.size());
    List<Warning> warnings = new ArrayList<>();
    Caller caller = listener.keeping(warnings);
    MatrixRows rows = MatrixRows.of(matrix, samples, settings.seed(), caller);
    caller.warn(
        "no-rows",
        "A matrix has no rows, so these checks were not made: autocorrelation, drift, outliers, skew, heavy tails, ratings and codes for missing values. The bounds assume Pearson's correlations of %d independent normal samples, and heavy tails make false edges. %s",
        samples,
        MatrixChecks.timeSeries(terms));
    Fit fit =
        Fit.checked(
            (asked, told) -> GaussianModel.fit(rows, asked, engine, told), settings, caller);
    Evidence evidence =
        TableEvidence.of(
            Basis.Source.MATRIX, fit, matrix.names(), samples, settings.model(), warnings);
    return Analysis.of(evidence, settings, engine, terms);
  }
}

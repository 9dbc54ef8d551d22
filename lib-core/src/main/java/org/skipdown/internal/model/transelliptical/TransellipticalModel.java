package org.skipdown.internal.model.transelliptical;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.check.Ties;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.CrossValidation;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.IndependentRows;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.Panels;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.model.gaussian.Assumptions;
import org.skipdown.internal.model.gaussian.NormalScores;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;
import org.skipdown.result.RowModel;

/**
 * Increasing transforms of elliptical variables (Liu, Han and Zhang, 2012). An edge is a partial
 * correlation of the latent variables that is not zero; only if they are Gaussian is its absence
 * conditional independence.
 */
public final class TransellipticalModel implements Model {
  /** What a row is worth when the correlation of independent columns is estimated through τ. */
  private static final double EFFICIENCY = 9 / (Math.PI * Math.PI);

  /** Replaces the values by their ranks before anything else can see them. */
  @Override
  public Table usable(Table table, Confounds confounds, Settings settings, Caller caller) {
    if (confounds.timeline().runs() > 1) {
      throw Words.refusal(
          "%s takes one run only: subtracting each run's mean would depend on the margins. Use %s, or analyse each run on its own.",
          caller.terms().setting(Options.MODEL, ModelKind.TRANSELLIPTICAL),
          caller.terms().setting(Options.MODEL, ModelKind.GAUSSIAN));
    }
    if (confounds.rank() > 0) {
      throw Words.refusal(
          "%s does not take %s: a linear regression on them would depend on the margins. Keep them in the table as ordinary columns.",
          caller.terms().setting(Options.MODEL, ModelKind.TRANSELLIPTICAL),
          caller.terms().confounds());
    }
    double[][] ranks = new double[table.columnCount()][];
    Arrays.setAll(ranks, j -> Ranking.of(table.column(j)).midranks());
    return Model.super.usable(
        Table.ofColumns(table.names(), ranks),
        confounds,
        settings,
        new Caller(caller.terms(), warning -> caller.warnings().accept(aboutRanks(warning))));
  }

  private static Warning aboutRanks(Warning warning) {
    return warning.code().equals("duplicate-column")
        ? new Warning(warning.code(), warning.message() + " This model compares only ranks.")
        : warning;
  }

  @Override
  public Fit fit(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    int n = table.rowCount();
    int d = table.columnCount();
    RowModel rowModel = IndependentRows.assume(table, confounds, settings, caller);
    List<Ranking> rankings = rankings(table, IntStream.range(0, n).toArray());
    warnOfTies(table, settings, caller);
    LatentCorrelation latent = new LatentCorrelation(rankings);
    Supplier<List<CrossValidation.Fold>> folds =
        () -> CrossValidation.folds(n, false, rows -> new LatentCorrelation(rankings(table, rows)));
    Estimate estimate =
        Estimate.fit(latent, EFFICIENCY * n, folds, settings, engine, caller.terms());
    estimate.warn(table.names(), caller);
    LatentFit fit = LatentFit.of(latent, estimate.fits(), EFFICIENCY * n, engine);
    List<Candidate> candidates = Panels.candidates(engine, fit, d, LatentFit::test);
    warnIfIndefinite(fit, candidates, table.names(), caller);
    Fit sparse =
        new Fit(
            candidates.stream().filter(c -> !c.statistic().equals(LatentFit.UNTESTED)).toList(),
            new ProjectionScores(latent, fit.columns(d)),
            estimate,
            () -> Panels.symmetric(d, fit::debiased),
            rowModel);
    List<int[]> neighbours = Indices.map(d, j -> fit.nodes().get(j).grown().members());
    // The latent correlations themselves have no inverse until there are many rows for each column.
    return SparsityCheck.of(
        sparse,
        latent,
        neighbours,
        own -> NormalScores.givenAll(table, confounds).map(own::confirmedBy),
        engine);
  }

  private static List<Ranking> rankings(Table table, int[] rows) {
    return IntStream.range(0, table.columnCount())
        .mapToObj(table::column)
        .map(column -> Ranking.of(Arrays.stream(rows).mapToDouble(i -> column[i]).toArray()))
        .toList();
  }

  private static void warnOfTies(Table table, Settings settings, Caller caller) {
    List<String> names = table.names();
    int[] tied = Indices.where(names.size(), j -> Ties.areMany(table.column(j)));
    if (tied.length > 0) {
      caller.warn(
          "tied-columns",
          "Over %.0f%% of the pairs of rows are tied in %s. Ties weaken latent correlations, which can make indirect edges look direct. %s.",
          100 * Ties.MANY,
          Words.columns(names, tied),
          Assumptions.forDiscrete(
                  model -> Combinations.allow(settings.withModel(model)), caller.terms())
              .map("Use "::concat)
              .orElse(
                  "No other model takes these options, so leave those columns out"
                      + caller.terms().byExcluding()));
    }
  }

  private static void warnIfIndefinite(
      LatentFit fit, List<Candidate> candidates, List<String> names, Caller caller) {
    IntStream cut = IntStream.range(0, names.size()).filter(j -> fit.nodes().get(j).cut());
    IntStream untested =
        candidates.stream()
            .filter(candidate -> candidate.statistic().equals(LatentFit.UNTESTED))
            .flatMapToInt(
                candidate -> IntStream.of(candidate.edge().from(), candidate.edge().to()));
    int[] columns = IntStream.concat(cut, untested).distinct().sorted().toArray();
    if (columns.length > 0) {
      caller.warn(
          "indefinite-correlation",
          "The latent correlations are not positive definite around %s. There the"
              + " neighbourhoods were cut short or pairs were not tested, so edges may be"
              + " missing or indirect. Use more rows, or leave out columns that nearly"
              + " repeat others%s.",
          Words.columns(names, columns),
          caller.terms().byExcluding());
    }
  }
}

package org.skipdown.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.evidence.Evidence;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.model.gaussian.Published;
import org.skipdown.internal.model.latent.LatentModel;
import org.skipdown.internal.model.regression.RegressionModel;
import org.skipdown.internal.model.transelliptical.TransellipticalModel;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.sample.Observations;
import org.skipdown.option.ColumnType;
import org.skipdown.option.LevelScale;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;
import org.skipdown.result.Matrices;

/** What a model makes of a table, whether its rows were held whole or only summed. */
public record TableEvidence(Description description, Fit fit, List<Warning> warnings)
    implements Evidence {

  /** A pair that was screened out has its debiased estimate, and no evidence above the screen. */
  private record ScreenedOut(double estimate, double atZero) implements EdgeStatistic {
    @Override
    public double z(double level, LevelScale scale) {
      return level == 0 ? atZero : 0;
    }
  }

  /** Analyses a table, and tells the caller of each warning as soon as it is known. */
  public static Analysis analyse(
      Observations observations, Settings settings, Engine engine, Caller listener) {
    return analyse(observations, List.of(), settings, engine, listener);
  }

  /** Does so with some earlier warnings, which the result lists before its own. */
  public static Analysis analyse(
      Observations observations,
      List<Warning> earlier,
      Settings settings,
      Engine engine,
      Caller listener) {
    Table table = observations.table();
    Combinations.check(settings, listener.terms());
    boolean complete = table.isComplete();
    if (!complete) {
      Combinations.checkImputing(settings, listener.terms());
    }
    List<Warning> warnings = new ArrayList<>(earlier);
    Caller caller = listener.keeping(warnings);
    Diagnostics.checkSamples(table, caller);
    MissingCodes.check(table, caller);
    Confounds confounds = Confounds.of(observations.confounds(), observations.timeline());
    Model model =
        switch (settings.model()) {
          case GAUSSIAN -> complete ? Published.orCalibrated(settings) : new LatentModel();
          case ORDINAL -> new LatentModel();
          case TRANSELLIPTICAL -> new TransellipticalModel();
          case ISING, MIXED -> new RegressionModel();
        };
    Table usable = model.usable(table, confounds, settings, caller);
    Intervals.checkRanges(settings, usable.columnCount());
    Fit fit;
    try {
      fit = model.checkedFit(usable, confounds, settings, engine, caller);
    } catch (BadInputException e) {
      throw Diagnostics.explained(e, warnings);
    }
    Evidence evidence = of(fit, usable.names(), table.rowCount(), settings.model(), warnings);
    return Analysis.of(evidence, settings, engine, caller.terms());
  }

  public static TableEvidence of(
      Fit fit, List<String> nodes, int rows, ModelKind model, List<Warning> warnings) {
    return of(Basis.Source.TABLE, fit, nodes, rows, model, warnings);
  }

  public static TableEvidence of(
      Basis.Source source,
      Fit fit,
      List<String> nodes,
      int rows,
      ModelKind model,
      List<Warning> warnings) {
    double lambda = fit.estimate().lambda();
    List<ColumnType> types = fit.columnTypes();
    Description about =
        new Description(
            source, model::strength, 1, nodes, rows, fit.rowModel(), lambda, types, fit.sparsity());
    return new TableEvidence(about, fit, List.copyOf(warnings));
  }

  @Override
  public List<Candidate> candidates() {
    return fit.candidates();
  }

  @Override
  public Resampling resampling() {
    return fit.resampling();
  }

  @Override
  public @Nullable AllPairs allPairs() {
    return fit.allPairs();
  }

  @Override
  public @Nullable Outlook outlook() {
    return fit.outlook();
  }

  @Override
  public Function<Edge, EdgeStatistic> everyPair() {
    if (allPairs() != null) {
      return Evidence.super.everyPair();
    }
    Map<Edge, EdgeStatistic> tested = fit.statistics();
    double[][] partial = PartialCorrelation.all(fit.debiased().get());
    double freedom = Math.max(1, fit.rowModel().effectiveSize() - 2);
    double floor = Candidate.floor(partial.length);
    return edge -> {
      double r = partial[edge.from()][edge.to()];
      return tested.getOrDefault(
          edge, new ScreenedOut(r, Math.min(floor, Tails.zOfCorrelation(r, freedom))));
    };
  }

  @Override
  public boolean separatesPieces() {
    return fit.rowModel().rows() == Rows.INDEPENDENT;
  }

  @Override
  public Optional<Matrices> matrices() {
    double[][] debiased = fit.debiased().get();
    return Optional.of(
        new Matrices(fit.estimate().toDense(), debiased, PartialCorrelation.all(debiased)));
  }
}

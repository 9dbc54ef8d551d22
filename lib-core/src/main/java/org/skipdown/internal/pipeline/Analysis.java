package org.skipdown.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Bootstrap;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bound.Margins;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.model.AllPairs;
import org.skipdown.internal.model.Candidate;
import org.skipdown.internal.model.Evidence;
import org.skipdown.internal.model.Model;
import org.skipdown.internal.model.gaussian.GaussianModel;
import org.skipdown.internal.model.regression.RegressionModel;
import org.skipdown.internal.model.transelliptical.TransellipticalModel;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.sample.MissingCodes;
import org.skipdown.internal.sample.Observations;
import org.skipdown.option.Lambda;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;
import org.skipdown.result.Matrices;
import org.skipdown.result.Result;

/**
 * The costly part of the pipeline: edge statistics and their bootstrap. Any number of invariants,
 * levels and procedures can then be read from it.
 *
 * @param nodes the names of the columns that were kept
 * @param deepMaxima the replicates of all pairs' estimates; null unless a counted bound has both
 *     ends
 */
public record Analysis(
    Settings settings,
    int rows,
    List<String> nodes,
    Evidence evidence,
    Maxima maxima,
    @Nullable Maxima deepMaxima,
    List<Warning> warnings,
    Terms terms) {

  /** Raised by any change that alters results, so that stored work is not mixed with new. */
  public static final int METHOD_REVISION = 4;

  public static Analysis of(
      Table table, @Nullable Table confounds, Settings settings, Engine engine, Terms terms) {
    return of(Observations.of(table, confounds), settings, engine, new Caller(terms, unused -> {}));
  }

  /** Analyses a table, and tells the caller of each warning as soon as it is known. */
  public static Analysis of(
      Observations observations, Settings settings, Engine engine, Caller listener) {
    Table table = observations.table();
    Terms terms = listener.terms();
    Combinations.check(settings, terms);
    List<Warning> warnings = new ArrayList<>();
    Caller caller = new Caller(terms, listener.warnings().andThen(warnings::add));
    Diagnostics.checkSamples(table, caller);
    MissingCodes.check(table, caller);
    Confounds confounds = Confounds.of(observations.confounds(), observations.timeline());
    Model model = model(settings.model());
    Table usable = model.usable(table, confounds, settings, caller);
    settings.invariants().forEach(i -> Intervals.range(i, settings, usable.columnCount()));
    Evidence evidence;
    try {
      evidence =
          fit((asked, told) -> model.fit(usable, confounds, asked, engine, told), settings, caller);
    } catch (BadInputException e) {
      throw Diagnostics.explained(e, warnings);
    }
    return of(settings, table.rowCount(), usable.names(), evidence, engine, warnings, terms);
  }

  /** Bootstraps the evidence of any model. */
  public static Analysis of(
      Settings settings,
      int rows,
      List<String> nodes,
      Evidence fitted,
      Engine engine,
      List<Warning> warnings,
      Terms terms) {
    Optional<AllPairs> pairs =
        settings.levels().stream()
            .flatMap(level -> fitted.bothEndsAt(level, settings).stream())
            .findFirst();
    Evidence evidence =
        pairs.filter(unused -> settings.simultaneous()).map(fitted::restingOn).orElse(fitted);
    Maxima deep =
        pairs
            .filter(unused -> !settings.simultaneous() && Procedures.counts(settings))
            .map(
                all ->
                    Bootstrap.runDeep(all.scores(), settings.bootstrap(), settings.seed(), engine))
            .orElse(null);
    return new Analysis(
        settings,
        rows,
        nodes,
        evidence,
        Procedures.bootstrap(evidence.scores(), settings, engine),
        deep,
        List.copyOf(warnings),
        terms);
  }

  /**
   * Fits a model, and checks a small penalty against the method's own. A small one picks neighbours
   * that fit the noise, and given those, unrelated nodes seem related.
   */
  public static Evidence fit(
      BiFunction<Settings, Caller, Evidence> model, Settings settings, Caller caller) {
    Evidence evidence = model.apply(settings, caller);
    if (settings.method() == Method.PUBLISHED || !evidence.estimate().mayOverfit()) {
      return evidence;
    }
    Settings usual = settings.withLambda(new Lambda.Own()).withOneSided(true).withPairs(false);
    return evidence.checkedBy(model.apply(usual, caller.silenced()));
  }

  private static Model model(ModelKind kind) {
    return switch (kind) {
      case GAUSSIAN -> new GaussianModel();
      case TRANSELLIPTICAL -> new TransellipticalModel();
      case ISING, MIXED -> new RegressionModel();
    };
  }

  /** Returns this analysis with some earlier warnings before its own. */
  public Analysis after(List<Warning> earlier) {
    return new Analysis(
        settings,
        rows,
        nodes,
        evidence,
        maxima,
        deepMaxima,
        Stream.concat(earlier.stream(), warnings.stream()).toList(),
        terms);
  }

  /** Returns the edges with evidence of being stronger than a level. */
  public RankedEdges edgesAt(double level) {
    return RankedEdges.at(level, settings.levelScale(), evidence.candidates());
  }

  /** Returns the procedure that some settings name, for the rows as they were found to be. */
  public Procedure procedure(Settings asked) {
    return Procedures.of(asked.withRows(evidence.rowModel().rows()), maxima);
  }

  /**
   * Returns the network at a level, with both ends if the settings want that and the rows allow it.
   *
   * @param usual what {@link #procedure} gives for those settings
   */
  public NetworkAtLevel at(double level, Settings asked, Procedure usual) {
    AllPairs pairs = evidence.bothEndsAt(level, asked).orElse(null);
    if (pairs == null) {
      return new NetworkAtLevel(nodes.size(), edgesAt(level), usual, null);
    }
    Margins margins = Margins.at(level, settings.levelScale(), pairs);
    return new NetworkAtLevel(
        nodes.size(),
        margins.above(),
        asked.simultaneous() ? usual : Procedures.bothEnds(asked, margins, deepMaxima),
        margins);
  }

  /** The partial correlations are the debiased ones, or a candidate's own, as in the edge list. */
  Matrices matrices() {
    int nodes = this.nodes.size();
    double[][] debiased = evidence.debiased().get();
    double[][] partial = new double[nodes][nodes];
    for (int column = 0; column < nodes; column++) {
      int k = column;
      Arrays.setAll(
          partial[k],
          j -> {
            double r = -debiased[k][j] / Math.sqrt(debiased[j][j] * debiased[k][k]);
            return j == k ? 1 : Double.isNaN(r) ? 0 : Math.max(-1, Math.min(1, r));
          });
    }
    for (Candidate candidate : evidence.candidates()) {
      Edge edge = candidate.edge();
      partial[edge.from()][edge.to()] = candidate.statistic().partialCorrelation();
      partial[edge.to()][edge.from()] = candidate.statistic().partialCorrelation();
    }
    return new Matrices(evidence.estimate().toDense(), debiased, partial);
  }

  /** Answers everything that the settings ask. */
  public Result result() {
    return new Findings(this).result();
  }
}

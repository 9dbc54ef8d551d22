package org.skipdown.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.option.Caller;
import org.skipdown.option.ColumnType;
import org.skipdown.option.Lambda;
import org.skipdown.option.Settings;
import org.skipdown.result.RowModel;
import org.skipdown.result.Sparsity;

/**
 * What a model makes of a table.
 *
 * @param candidates the edges that might be rejected; no other ever is
 * @param debiased computes the dense debiased matrix, if it is asked for
 * @param allPairs null unless the rows allow them and something asks for them
 * @param outlook null if no number of rows would give both ends
 */
public record Fit(
    List<Candidate> candidates,
    Resampling resampling,
    Estimate estimate,
    Supplier<double[][]> debiased,
    RowModel rowModel,
    List<ColumnType> columnTypes,
    @Nullable AllPairs allPairs,
    @Nullable Outlook outlook,
    Sparsity sparsity) {

  /** The fit of a model that can only show edges to be present, and treats all columns alike. */
  public Fit(
      List<Candidate> candidates,
      Resampling resampling,
      Estimate estimate,
      Supplier<double[][]> debiased,
      RowModel rowModel) {
    this(
        candidates,
        resampling,
        estimate,
        debiased,
        rowModel,
        List.of(),
        null,
        null,
        Sparsity.UNCHECKED);
  }

  /**
   * Fits a model, and checks a small penalty against the method's own. A small one picks neighbours
   * that fit the noise, and given those, unrelated nodes seem related.
   */
  public static Fit checked(
      BiFunction<Settings, Caller, Fit> model, Settings settings, Caller caller) {
    Fit fit = model.apply(settings, caller);
    Settings usual = settings.withLambda(new Lambda.Own()).withOneSided(true).withPairs(false);
    if (fit.estimate.mayOverfit()) {
      Fit safer = model.apply(usual, caller.silenced());
      fit = fit.checkedBy(safer, MinimumStatistic::new).with(safer.sparsity);
    }
    SparsityCheck.warn(fit, caller);
    return fit;
  }

  /**
   * Returns this estimate with the edges that a safer fit has too, each with its two statistics
   * combined.
   */
  public Fit checkedBy(Fit safer, BinaryOperator<EdgeStatistic> combined) {
    Map<Edge, EdgeStatistic> own = statistics();
    List<Candidate> both = new ArrayList<>();
    for (Candidate candidate : safer.candidates) {
      EdgeStatistic statistic = own.get(candidate.edge());
      if (statistic != null) {
        both.add(new Candidate(candidate.edge(), combined.apply(statistic, candidate.statistic())));
      }
    }
    return with(both, safer.resampling);
  }

  public Fit with(Sparsity outcome) {
    return new Fit(
        candidates,
        resampling,
        estimate,
        debiased,
        rowModel,
        columnTypes,
        allPairs,
        outlook,
        outcome);
  }

  /** Returns this estimate with other statistics. */
  public Fit with(List<Candidate> others, Resampling theirs) {
    return new Fit(
        others, theirs, estimate, debiased, rowModel, columnTypes, allPairs, outlook, sparsity);
  }

  /** Returns this fit with each edge no stronger than a second statistic makes it. */
  public Fit confirmedBy(Function<Edge, EdgeStatistic> second) {
    List<Candidate> both = new ArrayList<>();
    for (Candidate each : candidates) {
      both.add(
          new Candidate(
              each.edge(), new MinimumStatistic(each.statistic(), second.apply(each.edge()))));
    }
    return with(both, resampling);
  }

  public Map<Edge, EdgeStatistic> statistics() {
    return candidates.stream().collect(Collectors.toMap(Candidate::edge, Candidate::statistic));
  }

  /** Returns this fit with what it takes to show that pairs are weak. */
  public Fit with(@Nullable AllPairs pairs, Outlook prospect) {
    return new Fit(
        candidates,
        resampling,
        estimate,
        debiased,
        rowModel,
        columnTypes,
        pairs,
        prospect,
        sparsity);
  }
}

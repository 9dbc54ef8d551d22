package org.skipdown.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
    @Nullable Outlook outlook) {

  /** The fit of a model that can only show edges to be present, and treats all columns alike. */
  public Fit(
      List<Candidate> candidates,
      Resampling resampling,
      Estimate estimate,
      Supplier<double[][]> debiased,
      RowModel rowModel) {
    this(candidates, resampling, estimate, debiased, rowModel, List.of(), null, null);
  }

  /**
   * Fits a model, and checks a small penalty against the method's own. A small one picks neighbours
   * that fit the noise, and given those, unrelated nodes seem related.
   */
  public static Fit checked(
      BiFunction<Settings, Caller, Fit> model, Settings settings, Caller caller) {
    Fit fit = model.apply(settings, caller);
    Settings usual = settings.withLambda(new Lambda.Own()).withOneSided(true).withPairs(false);
    return fit.estimate.mayOverfit() ? fit.checkedBy(model.apply(usual, caller.silenced())) : fit;
  }

  /** Returns this estimate with each edge no stronger than a safer fit makes it. */
  public Fit checkedBy(Fit safer) {
    Map<Edge, EdgeStatistic> own = statistics();
    List<Candidate> both = new ArrayList<>();
    for (Candidate candidate : safer.candidates) {
      EdgeStatistic statistic = own.get(candidate.edge());
      if (statistic != null) {
        EdgeStatistic weaker = new MinimumStatistic(statistic, candidate.statistic());
        both.add(new Candidate(candidate.edge(), weaker));
      }
    }
    return new Fit(
        both, safer.resampling, estimate, debiased, rowModel, columnTypes, allPairs, outlook);
  }

  public Map<Edge, EdgeStatistic> statistics() {
    return candidates.stream().collect(Collectors.toMap(Candidate::edge, Candidate::statistic));
  }

  /** Returns this fit with what it takes to show that pairs are weak. */
  public Fit with(@Nullable AllPairs pairs, Outlook prospect) {
    return new Fit(
        candidates, resampling, estimate, debiased, rowModel, columnTypes, pairs, prospect);
  }
}

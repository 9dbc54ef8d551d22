package org.skipdown.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.option.ColumnType;
import org.skipdown.option.Rows;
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
public record Evidence(
    List<Candidate> candidates,
    Scores scores,
    Estimate estimate,
    Supplier<double[][]> debiased,
    RowModel rowModel,
    List<ColumnType> columnTypes,
    @Nullable AllPairs allPairs,
    @Nullable Outlook outlook) {

  /** The evidence of a model that can only show edges to be present. */
  public Evidence(
      List<Candidate> candidates,
      Scores scores,
      Estimate estimate,
      Supplier<double[][]> debiased,
      RowModel rowModel,
      List<ColumnType> columnTypes) {
    this(candidates, scores, estimate, debiased, rowModel, columnTypes, null, null);
  }

  /** The evidence of such a model that treats all columns alike. */
  public Evidence(
      List<Candidate> candidates,
      Scores scores,
      Estimate estimate,
      Supplier<double[][]> debiased,
      RowModel rowModel) {
    this(candidates, scores, estimate, debiased, rowModel, List.of());
  }

  /** Returns this estimate with each edge no stronger than a safer fit makes it. */
  public Evidence checkedBy(Evidence safer) {
    Map<Edge, EdgeStatistic> own =
        candidates.stream().collect(Collectors.toMap(Candidate::edge, Candidate::statistic));
    List<Candidate> both = new ArrayList<>();
    for (Candidate candidate : safer.candidates) {
      EdgeStatistic statistic = own.get(candidate.edge());
      if (statistic != null) {
        both.add(
            new Candidate(
                candidate.edge(), new MinimumStatistic(statistic, candidate.statistic())));
      }
    }
    return new Evidence(
        both, safer.scores, estimate, debiased, rowModel, columnTypes, allPairs, outlook);
  }

  /** Returns the evidence of a dense precision matrix, which needs no debiasing. */
  public static Evidence ofDense(
      Estimate estimate, RowModel rowModel, AllPairs pairs, Outlook outlook) {
    return new Evidence(
        pairs.candidates(),
        pairs.scores(),
        estimate,
        estimate::toDense,
        rowModel,
        List.of(),
        pairs,
        outlook);
  }

  /** Returns the evidence of estimates that come from no matrix. */
  public static Evidence ofPairs(int people, AllPairs pairs, Outlook outlook) {
    return ofDense(
        new Estimate(0, people, List.of()),
        new RowModel(Rows.INDEPENDENT, people, 0, 0),
        pairs,
        outlook);
  }

  /** Returns this evidence with what it takes to show that pairs are weak. */
  public Evidence with(@Nullable AllPairs pairs, Outlook prospect) {
    return new Evidence(
        candidates, scores, estimate, debiased, rowModel, columnTypes, pairs, prospect);
  }

  /**
   * Returns this evidence with the statistics of all pairs for its candidates, so that one event
   * covers every level.
   */
  public Evidence restingOn(AllPairs pairs) {
    return new Evidence(
        pairs.candidates(),
        pairs.scores(),
        estimate,
        debiased,
        rowModel,
        columnTypes,
        pairs,
        outlook);
  }

  /**
   * Returns the estimates that give both ends at a level, if the settings want that and the rows
   * allow it.
   */
  public Optional<AllPairs> bothEndsAt(double level, Settings settings) {
    return Optional.ofNullable(
        outlook != null && outlook.allows(level, settings) ? allPairs : null);
  }
}

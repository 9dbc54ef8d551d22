package org.skipdown.internal.model;

import java.util.List;
import java.util.function.Supplier;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.option.ColumnType;
import org.skipdown.result.RowModel;

/**
 * What a model makes of a table.
 *
 * @param candidates the edges that might be rejected; no other ever is
 * @param debiased computes the dense debiased matrix, if it is asked for
 */
public record Evidence(
    List<Candidate> candidates,
    Scores scores,
    Estimate estimate,
    Supplier<double[][]> debiased,
    RowModel rowModel,
    List<ColumnType> columnTypes) {
  /** The evidence of a model that treats all columns alike. */
  public Evidence(
      List<Candidate> candidates,
      Scores scores,
      Estimate estimate,
      Supplier<double[][]> debiased,
      RowModel rowModel) {
    this(candidates, scores, estimate, debiased, rowModel, List.of());
  }
}

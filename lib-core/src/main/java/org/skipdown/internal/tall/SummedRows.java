package org.skipdown.internal.tall;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.model.gaussian.GaussianRows;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Syntax.Shape;
import org.skipdown.internal.sample.PairSizes;
import org.skipdown.result.RowModel;

/**
 * Independent rows that are known only by their sums.
 *
 * @param data d rows with the table's correlations
 * @param spread that of the full partial correlations. With so many rows it is the sparse
 *     statistics' too
 */
record SummedRows(
    List<String> names,
    int count,
    RowModel rowModel,
    Columns data,
    List<Shape> shapes,
    Spread spread)
    implements GaussianRows {
  @Override
  public int spent() {
    return rowModel.confounds();
  }

  @Override
  public Shape shape(int column) {
    return shapes.get(column);
  }

  /** Among so many rows, no exact fit is chance. */
  @Override
  public double information(int column) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasLongRuns() {
    return true;
  }

  @Override
  public @Nullable PairSizes pairSizes(Supplier<Columns> residuals) {
    return null;
  }

  @Override
  public Spread spread(Columns residuals, Caller caller) {
    GaussianRows.warnOfTails(spread.typicalInflation(), caller);
    return spread;
  }

  @Override
  public Spread spreadGivenAll(Columns residuals, Columns precision, Caller caller) {
    return spread(residuals, caller);
  }
}

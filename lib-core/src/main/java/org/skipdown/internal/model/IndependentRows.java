package org.skipdown.internal.model;

import java.util.function.Consumer;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.sample.Autocorrelations;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Words;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.RowModel;

/** The rows of a model that has no correction for a time series. */
public final class IndependentRows {
  private IndependentRows() {}

  /** Takes the rows to be independent, with a warning if they seem not to be and nobody said so. */
  public static RowModel assume(
      Table table, Confounds confounds, Settings settings, Consumer<Warning> warnings) {
    int n = table.rowCount();
    if (settings.rows() == Rows.AUTO
        && Autocorrelations.areEvident(
            Columns.of(n, table.columnCount(), j -> confounds.removeFrom(table.column(j))))) {
      warnings.accept(
          new Warning(
              "autocorrelated-rows",
              Words.format(
                  "The rows are autocorrelated, and --model %s has no time-series correction: it"
                      + " takes them to be independent, so edges and bounds may be false. For a"
                      + " time series use --model gaussian. If the rows are independent and only"
                      + " sorted, add --rows independent.",
                  settings.model().label())));
    }
    return new RowModel(Rows.INDEPENDENT, n - confounds.rank(), 0, confounds.rank());
  }
}

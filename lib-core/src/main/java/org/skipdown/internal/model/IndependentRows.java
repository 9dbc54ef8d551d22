package org.skipdown.internal.model;

import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.sample.Autocorrelations;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.RowModel;

/** The rows of a model that has no correction for a time series. */
public final class IndependentRows {
  private IndependentRows() {}

  /** Takes the rows to be independent, with a warning if they seem not to be and nobody said so. */
  public static RowModel assume(
      Table table, Confounds confounds, Settings settings, Caller caller) {
    warnOfSeries(table, confounds, settings, caller);
    return worth(table.rowCount() - confounds.rank(), confounds);
  }

  /** Gives that warning. */
  public static void warnOfSeries(
      Table table, Confounds confounds, Settings settings, Caller caller) {
    int n = table.rowCount();
    if (settings.rows() == Rows.AUTO
        && Autocorrelations.areEvident(
            Columns.of(n, table.columnCount(), j -> confounds.removeFrom(table.column(j))),
            confounds.timeline())) {
      caller.warn(
          "autocorrelated-rows",
          "The rows are autocorrelated, and %s has no time-series correction: it takes them to be independent, so edges and bounds may be false. For a time series use %s%s. If the rows are independent and only sorted, add %s.",
          caller.terms().setting(Options.MODEL, settings.model()),
          caller.terms().setting(Options.MODEL, ModelKind.GAUSSIAN),
          settings.columnTypes().isEmpty() ? "" : " without " + caller.terms().name(Options.TYPES),
          caller.terms().setting(Options.ROWS, Rows.INDEPENDENT));
    }
  }

  /** Describes independent rows of some effective size. */
  public static RowModel worth(double size, Confounds confounds) {
    Timeline timeline = confounds.timeline();
    int leftOut = timeline.given() - timeline.rows();
    return new RowModel(
        Rows.INDEPENDENT, size, 0, confounds.rank(), timeline.runs(), leftOut, 0, 0);
  }
}

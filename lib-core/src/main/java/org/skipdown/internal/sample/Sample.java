package org.skipdown.internal.sample;

import java.util.List;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.RowModel;

/**
 * Standardised columns, with the confounds regressed out, loud rows shrunk and, for a time series,
 * filtered.
 *
 * @param plain the columns with only the confounds regressed out
 * @param factors what each row was shrunk by
 * @param loudStretches how many stretches of the series were warned of
 */
public record Sample(
    List<String> names,
    Columns data,
    Columns plain,
    Timeline timeline,
    double[] factors,
    int loudStretches,
    RowModel rowModel) {

  /** A series that needs no filter and keeps this share of its rows' worth is hardly one. */
  private static final double NEARLY_INDEPENDENT = 0.95;

  /**
   * Returns whether rows were guessed to be a series on as little evidence as people give who are
   * listed by age or by date. Their dependence is allowed for, but nothing in them is repaired.
   */
  public static boolean isOnlySorted(RowModel model, int rows, Rows asked) {
    return asked == Rows.AUTO
        && model.rows() == Rows.TIME_SERIES
        && model.filterOrder() == 0
        && model.effectiveSize() + model.confounds() > NEARLY_INDEPENDENT * rows;
  }

  /** Prepares a table whose columns are all usable. */
  public static Sample of(Table table, Confounds confounds, Settings settings, Caller caller) {
    return new Preparation(table, settings, /* modelled= */ true, caller).without(confounds);
  }

  /**
   * Prepares a table whose correlations will be pooled with others. That takes no regression, and
   * no filter.
   */
  public static Sample unfiltered(
      Table table, Confounds confounds, boolean shrinking, Caller caller) {
    return unfiltered(table, confounds, Settings.defaults().withShrinking(shrinking), caller);
  }

  /** Does so with the rows taken as the settings say. */
  public static Sample unfiltered(
      Table table, Confounds confounds, Settings settings, Caller caller) {
    return new Preparation(table, settings, /* modelled= */ false, caller).without(confounds);
  }

  public boolean isTimeSeries() {
    return rowModel.rows() == Rows.TIME_SERIES;
  }

  /** Returns the degrees of freedom that confounds cost, beyond what the autocorrelations show. */
  public int spent() {
    return rowModel.confounds() - (isTimeSeries() ? timeline.runs() - 1 : 0);
  }

  /** Returns some of the rows, standardised afresh. */
  public Columns rows(int[] rows) {
    return Columns.of(
        rows.length,
        data.count(),
        j -> Vectors.standardised(Vectors.gather(data.column(j), rows, rows.length)));
  }
}

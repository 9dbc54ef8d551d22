package org.skipdown.internal.model;

import org.skipdown.data.Table;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.option.Settings;

/** Turns data into edge statistics and the scores that calibrate their maximum. */
public interface Model {
  /** Returns the columns that can be nodes, in the form that {@link #fit} takes. */
  default Table usable(Table table, Confounds confounds, Settings settings, Caller caller) {
    return UsableColumns.of(table, confounds, caller);
  }

  /** Fits a table whose columns all vary and differ from each other. */
  Fit fit(Table table, Confounds confounds, Settings settings, Engine engine, Caller caller);

  /** Does so with the guard against too small a penalty. */
  default Fit checkedFit(
      Table table, Confounds confounds, Settings settings, Engine engine, Caller caller) {
    return Fit.checked(
        (asked, told) -> fit(table, confounds, asked, engine, told), settings, caller);
  }
}

package org.skipdown.internal.model;

import java.util.function.Consumer;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.UsableColumns;
import org.skipdown.option.Settings;

/** Turns data into edge statistics and the scores that calibrate their maximum. */
public interface Model {
  /** Returns the columns that can be nodes, in the form that {@link #fit} takes. */
  default Table usable(
      Table table, Confounds confounds, Settings settings, Consumer<Warning> warnings) {
    return UsableColumns.of(table, confounds, warnings);
  }

  /** Fits a table whose columns all vary and differ from each other. */
  Evidence fit(
      Table table,
      Confounds confounds,
      Settings settings,
      Engine engine,
      Consumer<Warning> warnings);
}

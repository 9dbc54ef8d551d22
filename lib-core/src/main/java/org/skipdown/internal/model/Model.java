package org.skipdown.internal.model;

import java.util.function.Consumer;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.option.Settings;

/** Turns data into edge statistics and the scores that calibrate their maximum. */
public interface Model {
  /** Fits a table whose columns all vary and differ from each other. */
  Evidence fit(
      Table table,
      Confounds confounds,
      Settings settings,
      Engine engine,
      Consumer<Warning> warnings);
}

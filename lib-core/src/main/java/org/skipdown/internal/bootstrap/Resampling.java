package org.skipdown.internal.bootstrap;

import org.skipdown.internal.engine.Engine;
import org.skipdown.option.Settings;

/** A way to draw what some statistics would be if no pair were an edge. */
public interface Resampling {
  /**
   * Draws what the critical values need.
   *
   * @param counted whether counted bounds will read the replicates too
   */
  Maxima draw(Settings settings, boolean counted, Engine engine);

  /** Draws replicates that keep more of their values, for use where few of the pairs will count. */
  Maxima drawDeep(Settings settings, Engine engine);
}

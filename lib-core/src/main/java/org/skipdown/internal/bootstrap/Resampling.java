package org.skipdown.internal.bootstrap;

import java.util.List;
import org.skipdown.internal.engine.Engine;
import org.skipdown.option.Settings;

/**
 * A way to draw what some statistics would be if no pair were an edge. It may draw in several ways,
 * each right where another is not. A statement must then hold under all of them.
 */
public interface Resampling {
  /**
   * Draws what the critical values need.
   *
   * @param counted whether counted bounds will read the replicates too
   */
  List<Maxima> draw(Settings settings, boolean counted, Engine engine);

  /** Draws replicates that keep more of their values, for use where few of the pairs will count. */
  List<Maxima> drawDeep(Settings settings, Engine engine);

  /** Replicates that are drawn already, and serve every purpose. */
  record Drawn(List<Maxima> laws) implements Resampling {
    @Override
    public List<Maxima> draw(Settings settings, boolean counted, Engine engine) {
      return laws;
    }

    @Override
    public List<Maxima> drawDeep(Settings settings, Engine engine) {
      return laws;
    }
  }
}

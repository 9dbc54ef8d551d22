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

  /**
   * Draws the signed errors of some sets of pairs, as {@link SignedBootstrap} does; none if this
   * way has no signs.
   */
  default List<Maxima> drawSigned(
      List<SignedBootstrap.Pairs> sets, Settings settings, Engine engine) {
    return List.of();
  }

  /** Replicates that are drawn already, and serve every purpose. */
  record Drawn(List<Maxima> laws) implements Resampling {
    @Override
    public List<Maxima> draw(Settings settings, boolean counted, Engine engine) {
      return laws;
    }
  }
}

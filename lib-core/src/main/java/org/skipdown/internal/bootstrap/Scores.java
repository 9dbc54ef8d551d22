package org.skipdown.internal.bootstrap;

import java.io.Serializable;
import java.util.List;
import org.skipdown.internal.engine.Engine;
import org.skipdown.option.Settings;
import org.skipdown.result.NullLaw;

/** Each row's contribution to each edge's statistic, formed on demand. */
public interface Scores extends Resampling, Serializable {
  /** How a replicate's weighted sum of scores becomes a statistic. */
  enum Scaling {
    /**
     * As the correlation of the scores with the multipliers, through Student's t to a z. Every
     * edge's value is then standard normal, whatever the scale and mean of its scores.
     */
    STUDENTISED,
    /** As the sum over √n, as in the paper. */
    RAW
  }

  int nodes();

  int rows();

  /** Writes the scores of the edge {@code from < to} into the first {@link #rows} entries. */
  void fill(int from, int to, float[] scores);

  /** Writes scores as {@link #fill} does, for one thread. */
  @FunctionalInterface
  interface Filler {
    void fill(int from, int to, float[] scores);
  }

  /** Returns a way to fill that may keep what one edge leaves for the next. */
  default Filler filler() {
    return this::fill;
  }

  /** Returns how many replicates cost as much as forming the scores does. */
  default int cost() {
    return 0;
  }

  default NullLaw nullLaw() {
    return NullLaw.BOOTSTRAP;
  }

  @Override
  default List<Maxima> draw(Settings settings, boolean counted, Engine engine) {
    if (nullLaw() == NullLaw.SIDAK && !counted) {
      return List.of(Maxima.none(nodes()));
    }
    return List.of(
        nullLaw() == NullLaw.BOOTSTRAP && settings.autoBootstrap()
            ? Bootstrap.runAsNeeded(this, settings.bootstrap(), counted, settings.seed(), engine)
            : Bootstrap.run(this, settings.bootstrap(), settings.seed(), engine));
  }

  @Override
  default List<Maxima> drawSigned(
      List<SignedBootstrap.Pairs> sets, Settings settings, Engine engine) {
    return SignedBootstrap.run(this, sets, settings.bootstrap(), settings.seed(), engine);
  }

  default Scaling scaling() {
    return Scaling.STUDENTISED;
  }
}

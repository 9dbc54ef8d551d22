package org.skipdown.internal.sample;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/**
 * How many independent rows a time series is worth to each pair of nodes.
 *
 * <p>Usually Bartlett's formula serves, with the near lags of the two nodes' residuals and the far
 * lags of a typical pair. That fails where a few columns have a long memory, such as rhythms of one
 * frequency. Their far lags are not typical. And they correlate by chance, so that regressing one
 * on the other takes the rhythm out of its residual. So a pair is also measured by all its own
 * lags, with each node's residual freed of the other node. Nor is a pair worth more than its {@link
 * Repeats} leave, or a long season that both share.
 */
public final class PairSizes implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A pair's own measure is noisy, so it counts only where it gives less than this share of the
   * usual size.
   */
  private static final double EVIDENT = 2.0 / 3;

  /**
   * Below this z a pair is too weak to have changed its residuals, and freeing them costs O(n) a
   * lag.
   */
  private static final double NOTABLE = 2.5;

  private final Columns residuals;
  private final Timeline timeline;
  private final Repeats repeats;
  private final Autocorrelations own;
  private final Autocorrelations usual;
  private final Seasons.Season[] seasons;

  /** Takes each node's residual given its neighbours, or given all other nodes. */
  public PairSizes(Columns residuals, Timeline timeline, Repeats repeats) {
    this.repeats = repeats;
    this.residuals = residuals.standardised();
    this.timeline = timeline;
    own = Autocorrelations.atAllLags(this.residuals, timeline);
    usual = own.withFarLagsPooled();
    seasons =
        IntStream.range(0, residuals.count())
            .mapToObj(new Seasons(this.residuals, timeline, own)::of)
            .toArray(Seasons.Season[]::new);
  }

  public double of(int j, int k) {
    double size = usual.effectiveSize(j, k);
    double r = residuals.meanProduct(j, k);
    double alone = r * r * size > NOTABLE * NOTABLE ? apart(j, k, r) : own.effectiveSize(j, k);
    double most = Math.min(repeats.size(j, k), residuals.rows() / seasons[j].inflation(seasons[k]));
    return Math.min(alone < EVIDENT * size ? alone : size, most);
  }

  /**
   * Each node's residual holds some of the other node, which regressing on the other's takes out.
   */
  private double apart(int j, int k, double r) {
    Columns pair =
        Columns.of(
            residuals.rows(),
            2,
            side -> {
              double[] column = residuals.column(side == 0 ? j : k);
              Vectors.addMultiple(-r, residuals.column(side == 0 ? k : j), column);
              return column;
            });
    return Autocorrelations.atAllLags(pair, timeline).effectiveSizeOfRelated(r);
  }
}

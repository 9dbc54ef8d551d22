package org.skipdown.internal.counted;

import java.util.Arrays;
import java.util.List;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.numeric.Indices;

/**
 * Thresholds that several correlated statistics stay under all together. Each statistic is measured
 * in standard deviations above its mean over the replicates, a replicate scores its largest such
 * measure, and the thresholds of a rank lie at the score that so many replicates reach. As in
 * {@link RankTail}, they are passed with probability rank / (B + 1).
 */
final class Envelope {
  /** Stands in for the deviation of a statistic that does not vary. */
  private static final double TINY = 1e-9;

  private record Scale(double mean, double deviation, double handicap) {
    static Scale of(double[] values, double handicap) {
      double mean = 0;
      for (double value : values) {
        mean += value / values.length;
      }
      double squares = 0;
      for (double value : values) {
        squares += (value - mean) * (value - mean);
      }
      return new Scale(mean, Math.max(TINY, Math.sqrt(squares / values.length)), handicap);
    }

    /**
     * The data have no part in the mean and deviation, so a replicate is scored without its own.
     */
    double ofReplicate(double value, int replicates) {
      double z = (value - mean) / deviation;
      double stretch = z <= 0 ? 1 : Math.sqrt(replicates / Math.max(TINY, replicates - 1 - z * z));
      return z * stretch - handicap;
    }
  }

  private final List<Scale> scales;
  private final double[] scores;
  private final double[] ascending;

  /**
   * Calibrates on {@code statistics[which][replicate]}.
   *
   * @param handicaps the deviations taken off each statistic's score, to give it less of alpha
   */
  Envelope(double[][] statistics, double[] handicaps) {
    this(statistics, Indices.map(handicaps.length, i -> Scale.of(statistics[i], handicaps[i])));
  }

  private Envelope(double[][] statistics, List<Scale> scales) {
    this.scales = scales;
    ascending = new double[statistics.length == 0 ? 0 : statistics[0].length];
    Arrays.fill(ascending, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < statistics.length; i++) {
      for (int b = 0; b < ascending.length; b++) {
        ascending[b] =
            Math.max(ascending[b], scales.get(i).ofReplicate(statistics[i][b], ascending.length));
      }
    }
    scores = ascending.clone();
    Arrays.sort(ascending);
  }

  /** Returns the replicates in the order in which they pass the thresholds as the rank rises. */
  int[] order() {
    return Indices.ascending(scores.length, b -> true, b -> -scores[b]).toArray();
  }

  /** Calibrates again on the same scales, so that smaller statistics never raise a threshold. */
  Envelope rescored(double[][] statistics) {
    return new Envelope(statistics, scales);
  }

  double score(int which, double value) {
    Scale scale = scales.get(which);
    return (value - scale.mean()) / scale.deviation() - scale.handicap();
  }

  /** Returns one statistic's threshold at a rank from 1 to B. It falls as the rank rises. */
  double threshold(int which, int rank) {
    Scale scale = scales.get(which);
    return scale.mean()
        + scale.deviation() * (ascending[ascending.length - rank] + scale.handicap());
  }

  /** Returns one more than the number of replicates that reach a score. */
  int rank(double score) {
    return new RankTail(ascending).rank(score);
  }
}

package org.skipdown.internal.bound;

import java.util.Arrays;

/**
 * Thresholds that several correlated statistics stay under all together. Each statistic is measured
 * in standard deviations above its mean over the replicates, a replicate scores its largest such
 * measure, and the thresholds of a rank lie at the score that so many replicates reach. As in
 * {@link Rounds}, they are passed with probability rank / (B + 1).
 */
final class Envelope {
  /** Stands in for the deviation of a statistic that does not vary. */
  private static final double TINY = 1e-9;

  private final double[] origin;
  private final double[] deviation;
  private final double[] ascending;

  /**
   * Calibrates on {@code statistics[which][replicate]}.
   *
   * @param handicaps the deviations taken off each statistic's score, to give it less of alpha
   */
  Envelope(double[][] statistics, double[] handicaps) {
    int replicates = statistics[0].length;
    origin = new double[statistics.length];
    deviation = new double[statistics.length];
    ascending = new double[replicates];
    Arrays.fill(ascending, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < statistics.length; i++) {
      double mean = 0;
      for (double value : statistics[i]) {
        mean += value / replicates;
      }
      double squares = 0;
      for (double value : statistics[i]) {
        squares += (value - mean) * (value - mean);
      }
      deviation[i] = Math.max(TINY, Math.sqrt(squares / replicates));
      for (int b = 0; b < replicates; b++) {
        double score = leftOut((statistics[i][b] - mean) / deviation[i], replicates);
        ascending[b] = Math.max(ascending[b], score - handicaps[i]);
      }
      origin[i] = mean + handicaps[i] * deviation[i];
    }
    Arrays.sort(ascending);
  }

  /** The data have no part in the mean and deviation, so a replicate is scored without its own. */
  private static double leftOut(double score, int replicates) {
    return score * Math.sqrt(replicates / Math.max(TINY, replicates - 1 - score * score));
  }

  double score(int which, double value) {
    return (value - origin[which]) / deviation[which];
  }

  /** Returns one statistic's threshold at a rank from 1 to B. It falls as the rank rises. */
  double threshold(int which, int rank) {
    return origin[which] + deviation[which] * ascending[ascending.length - rank];
  }

  /** Returns one more than the number of replicates that reach a score. */
  int rank(double score) {
    int found = Arrays.binarySearch(ascending, score);
    int below = found < 0 ? -found - 1 : found;
    while (below > 0 && ascending[below - 1] >= score) {
      below--;
    }
    return 1 + ascending.length - below;
  }
}

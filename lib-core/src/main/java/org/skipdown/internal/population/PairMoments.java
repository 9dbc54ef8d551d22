package org.skipdown.internal.population;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;

/**
 * Each pair's sums, over people, of the first four powers of their deviations.
 *
 * @param sums indexed {@code [power - 1][pair]}
 */
record PairMoments(double[][] sums) implements Serializable {
  private static final int POWERS = 4;

  /** Keeps a statistic finite where people do not differ at all. */
  private static final double LEAST_ERROR = 1e-12;

  /** The tails are matched at the critical value of this alpha. */
  private static final double ALPHA = 0.05;

  static PairMoments of(int pairs) {
    return new PairMoments(new double[POWERS][pairs]);
  }

  void add(double[] deviations) {
    double[] power = deviations.clone();
    for (double[] sum : sums) {
      for (int pair = 0; pair < power.length; pair++) {
        sum[pair] += power[pair];
        power[pair] *= deviations[pair];
      }
    }
  }

  void add(PairMoments other) {
    IntStream.range(0, POWERS)
        .forEach(power -> Vectors.addMultiple(1, other.sums[power], sums[power]));
  }

  /**
   * Returns what the jackknife adds to an estimate, if the deviations are its excess over those
   * that leave one person out.
   */
  double correction(int pair, int people) {
    return sums[0][pair] * (people - 1) / people;
  }

  /** Returns each pair's standard error by the jackknife. */
  double[] errors(int people) {
    return IntStream.range(0, sums[0].length)
        .mapToDouble(pair -> sums[1][pair] - sums[0][pair] * sums[0][pair] / people)
        .map(
            squares ->
                Math.sqrt(Math.max(LEAST_ERROR * LEAST_ERROR, squares * (people - 1) / people)))
        .toArray();
  }

  /** Returns the skewness of each pair's estimate: that of its deviations, over √people. */
  double[] skews(int people) {
    return Vectors.of(
        sums[0].length,
        pair -> {
          double mean = sums[0][pair] / people;
          double second = sums[1][pair] - people * mean * mean;
          double third = sums[2][pair] - 3 * mean * second - people * Math.pow(mean, 3);
          return second > LEAST_ERROR * LEAST_ERROR ? third / second / Math.sqrt(second) : 0;
        });
  }

  /**
   * Returns the degrees of freedom of the t whose far tail matches that of a typical pair's
   * statistic. It is never above Student's own.
   *
   * <p>Skew lengthens the tail at x and kurtosis shortens it, by the Edgeworth expansion of a
   * studentised mean (Hall, 1992, "The Bootstrap and Edgeworth Expansion"). That holds once the
   * people far outnumber x⁴. With fewer it overstates, and is damped as cohorts drawn from real
   * scans show.
   */
  double freedom(int people) {
    int pairs = sums[0].length;
    // Each starts at minus what a normal sample would show.
    double skewSquared = -6.0 * (people - 2) / (people + 1) / (people + 3);
    double kurtosis = -3.0 * (people - 1) / (people + 1);
    for (int pair = 0; pair < pairs; pair++) {
      double mean = sums[0][pair] / people;
      double second = sums[1][pair] / people - mean * mean;
      double third = sums[2][pair] / people - 3 * mean * second - Math.pow(mean, 3);
      double fourth =
          sums[3][pair] / people - 4 * mean * third - 6 * mean * mean * second - Math.pow(mean, 4);
      if (second > LEAST_ERROR * LEAST_ERROR) {
        skewSquared += third * third / Math.pow(second, 3) / pairs;
        kurtosis += fourth / (second * second) / pairs;
      }
    }
    double square = Math.pow(Tails.simultaneous(ALPHA, pairs), 2);
    double excess =
        skewSquared * (square * square + 2 * square - 3) / 18
            - Math.max(0, kurtosis) * (square - 3) / 12;
    double damping = people / (people + square * square / 2);
    return (people - 1) / (1 + damping * Math.max(0, excess) / ((square + 1) / 4));
  }
}

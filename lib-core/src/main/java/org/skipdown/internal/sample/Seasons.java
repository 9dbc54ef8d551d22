package org.skipdown.internal.sample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/** Finds a single lag that stands out, as a year does in monthly rows that are otherwise free. */
final class Seasons {
  /** A judgement: white noise passes this z at one of 400 lags in a fortieth of its columns. */
  private static final double CLEAR = 4;

  /**
   * A column's season.
   *
   * @param echoes its autocorrelation at each multiple of the lag, scaled for Bartlett's formula
   */
  record Season(int lag, double[] echoes) implements Serializable {
    /** Returns the factor by which a season that both share raises a correlation's variance. */
    double inflation(Season other) {
      return lag == other.lag ? Math.max(1, 1 + 2 * Vectors.dot(echoes, other.echoes)) : 1;
    }
  }

  private final Columns data;
  private final Autocorrelations all;
  private final int longestLag;
  private final int[] positions;

  Seasons(Columns data, Timeline timeline, Autocorrelations all) {
    this.data = data;
    this.all = all;
    longestLag = timeline.longestLag();
    positions = timeline.positions(longestLag);
  }

  /**
   * Returns a standardised column's strongest lag beyond √n, where a window would start to discount
   * it. If none is clear, the season has no echoes.
   */
  Season of(int j) {
    double[] byLag = all.byColumn()[j];
    int lag =
        IntStream.range((int) Math.sqrt(data.rows()), byLag.length)
            .reduce((a, b) -> Math.abs(byLag[b]) > Math.abs(byLag[a]) ? b : a)
            .orElse(0);
    if (lag == 0 || z(byLag, lag) <= CLEAR) {
      return new Season(0, new double[0]);
    }
    return new Season(lag, Vectors.of(longestLag / lag, m -> echo(j, (m + 1) * lag)));
  }

  private double echo(int j, int lag) {
    double[] products = products(lag, j, j + 1);
    return Arrays.stream(products).sum() / Math.sqrt(data.rows() * Math.max(1.0, products.length));
  }

  private double z(double[] byLag, int lag) {
    return Math.abs(byLag[lag]) * Math.sqrt(all.perPair(lag) * data.rows());
  }

  /** Tests every lag of every column, with Bonferroni's correction. */
  boolean inSomeColumn(double falseAlarm) {
    double critical = critical(falseAlarm / data.count());
    return IntStream.range(0, data.count())
        .anyMatch(j -> standsOut(all.byColumn()[j], critical, critical, j, j + 1));
  }

  /** Tests every lag of the columns' mean, whose variance is some share of one column's. */
  boolean inTheMean(double falseAlarm, double share) {
    double critical = critical(falseAlarm);
    return standsOut(all.pooled(), critical * Math.sqrt(share), critical, 0, data.count());
  }

  private double critical(double falseAlarm) {
    return NormalDistribution.of(0, 1)
        .inverseSurvivalProbability(falseAlarm / 2 / all.pairs().length);
  }

  private boolean standsOut(double[] byLag, double least, double critical, int from, int to) {
    for (int lag = 1; lag < byLag.length; lag++) {
      if (z(byLag, lag) > least && Math.abs(selfNormalised(lag, from, to)) > critical) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the sum of some columns' lagged products over its own spread. Any two outliers make a
   * large autocorrelation at their distance, but this stays small.
   */
  private double selfNormalised(int lag, int from, int to) {
    double[] products = products(lag, from, to);
    return Arrays.stream(products).sum()
        / Math.sqrt(Math.max(Double.MIN_NORMAL, Vectors.dot(products, products)));
  }

  /** Returns, for each two rows that lie a lag apart in a run, their product over some columns. */
  private double[] products(int lag, int from, int to) {
    int n = data.rows();
    double[] products = new double[n];
    int count = 0;
    int earlier = 0;
    for (int i = 0; i < n; i++) {
      while (positions[earlier] < positions[i] - lag) {
        earlier++;
      }
      if (positions[earlier] == positions[i] - lag) {
        for (int j = from; j < to; j++) {
          products[count] += data.values()[j * n + i] * data.values()[j * n + earlier];
        }
        count++;
      }
    }
    return Arrays.copyOf(products, count);
  }
}

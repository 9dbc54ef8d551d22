package org.skipdown.internal.sample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/**
 * The autocorrelations of centred columns.
 *
 * @param byColumn indexed {@code [column][lag]}, from lag 0
 * @param pairs how many pairs of rows lie each lag apart within a run
 * @param farLags what the lags beyond those add to the variance of a typical pair's correlation
 */
public record Autocorrelations(double[][] byColumn, double[] pairs, double farLags)
    implements Serializable {

  /** A limit on cost, which is this many passes over the table. */
  private static final int MAX_LAG = 400;

  private static final int BLOCK = 16;

  /**
   * A judgement: most series show their dependence in the first lags, and more would dilute a joint
   * test.
   */
  private static final int TESTED_LAGS = 4;

  /** The chance that each of four tests takes independent rows for a time series. */
  private static final double FALSE_ALARM = 0.002;

  /**
   * Returns what {@link #effectiveSize} needs. Each column keeps its own lags up to 2√n. The sharp
   * edges of a band-pass reach much further, where one pair's estimate would be mostly noise, so
   * those lags are averaged over all pairs.
   */
  public static Autocorrelations of(Columns data, Timeline timeline) {
    return atAllLags(data, timeline).withFarLagsPooled();
  }

  static Autocorrelations atAllLags(Columns data, Timeline timeline) {
    return of(data, timeline, Math.min(MAX_LAG, data.rows() / 2));
  }

  Autocorrelations withFarLagsPooled() {
    int d = byColumn.length;
    int all = pairs.length;
    int near = 1 + ownLags((int) pairs[0]);
    double pooled = 0;
    for (int lag = near / 2; lag < all; lag++) {
      double sum = 0;
      double products = 0;
      for (double[] column : byColumn) {
        products += sum * column[lag];
        sum += column[lag];
      }
      double weight = window(lag, all) - Math.max(0, window(lag, near));
      pooled += 2 * weight * products / (d * (d - 1) / 2.0) * perPair(lag);
    }
    double[][] kept =
        Stream.of(byColumn).map(column -> Arrays.copyOf(column, near)).toArray(double[][]::new);
    return new Autocorrelations(kept, pairs, Math.max(0, pooled));
  }

  private static int ownLags(int rows) {
    return (int) Math.min(MAX_LAG / 2.0, Math.min(2 * Math.sqrt(rows), rows / 3.0));
  }

  /** Lays each column on the timeline with zeros in the gaps, so that a lag is one in time. */
  static Autocorrelations of(Columns data, Timeline timeline, int maxLag) {
    int n = data.rows();
    int reach = Math.min(maxLag, timeline.longestLag());
    int[] positions = timeline.positions(reach);
    double[] line = new double[(positions[n - 1] / BLOCK + 1) * BLOCK];
    IntStream.of(positions).forEach(position -> line[position] = 1);
    double[] pairs = laggedProducts(line, reach, maxLag, 1);
    double[][] byColumn = new double[data.count()][];
    for (int j = 0; j < data.count(); j++) {
      for (int i = 0; i < n; i++) {
        line[positions[i]] = data.values()[j * n + i];
      }
      byColumn[j] =
          laggedProducts(
              line, reach, maxLag, Math.max(Double.MIN_NORMAL, n * data.meanProduct(j, j)));
    }
    return new Autocorrelations(byColumn, pairs, 0);
  }

  /**
   * Takes the line as a matrix with a block in each column. Its product with itself, some blocks
   * later, has one lag on each diagonal. That is several times as fast as a pass for each lag.
   */
  private static double[] laggedProducts(double[] line, int reach, int maxLag, double unit) {
    int blocks = line.length / BLOCK;
    double[] sums = new double[reach + 3 * BLOCK];
    double[] tile = new double[BLOCK * BLOCK];
    for (int shift = 0; shift < blocks && (shift - 1) * BLOCK < reach; shift++) {
      Blas.get()
          .dgemm(
              "N",
              "T",
              BLOCK,
              BLOCK,
              blocks - shift,
              1,
              line,
              shift * BLOCK,
              BLOCK,
              line,
              0,
              BLOCK,
              0,
              tile,
              0,
              BLOCK);
      for (int early = 0; early < BLOCK; early++) {
        for (int late = 0; late < BLOCK; late++) {
          sums[(shift + 1) * BLOCK + late - early] += tile[early * BLOCK + late];
        }
      }
    }
    return Vectors.of(maxLag + 1, lag -> lag <= reach ? sums[BLOCK + lag] / unit : 0);
  }

  /**
   * Returns the factor by which a sample autocorrelation is short, having fewer pairs than rows.
   */
  double perPair(int lag) {
    return pairs[lag] == 0 ? 0 : pairs[0] / pairs[lag];
  }

  /**
   * Returns whether standardised columns depend on their past: one of them clearly, or all of them
   * a little; in the first lags together (Ljung and Box's test, with Bonferroni's correction), or
   * at the lag of a season.
   */
  public static boolean areEvident(Columns data, Timeline timeline) {
    Autocorrelations all = atAllLags(data, timeline);
    // Centring a run of m rows correlates any two of them by -1 / (m - 1), which is no sign of a
    // series.
    double[] unit = new double[data.rows()];
    for (int run = 0; run < timeline.runs(); run++) {
      int from = timeline.runStarts()[run];
      int to = timeline.runStarts()[run + 1];
      Arrays.fill(unit, from, to, to - from == 1 ? 0 : 1 / Math.sqrt(to - from));
    }
    Columns means = new Columns(unit, unit.length, 1);
    double[] bias = atAllLags(means, timeline).byColumn[0];
    double share = Vectors.dot(unit, unit) / (data.rows() - timeline.runs());
    Stream.of(all.byColumn).forEach(column -> Vectors.addMultiple(share, bias, column));
    ChiSquaredDistribution chiSquared = ChiSquaredDistribution.of(TESTED_LAGS);
    double strongest = Arrays.stream(all.byColumn).mapToDouble(all::ljungBox).max().orElse(0);
    // The variance of a mean of autocorrelations is that of one, times the mean squared
    // correlation.
    double meanSquare = data.sumOfSquaredMeanProducts() / data.count() / data.count();
    double[] pooled = all.pooled();
    Seasons seasons = new Seasons(data, timeline, all);
    return chiSquared.survivalProbability(strongest) * data.count() < FALSE_ALARM
        || chiSquared.survivalProbability(all.ljungBox(pooled) / meanSquare) < FALSE_ALARM
        || seasons.inSomeColumn(FALSE_ALARM)
        || seasons.inTheMean(FALSE_ALARM, meanSquare);
  }

  /**
   * Returns over about how many rows a large value of standardised columns lasts, from the
   * autocorrelations of their squares.
   */
  public static double persistence(Columns data, Timeline timeline) {
    IntFunction<double[]> squares =
        j -> Vectors.standardised(DoubleStream.of(data.column(j)).map(x -> x * x).toArray());
    double[] pooled =
        of(Columns.of(data.rows(), data.count(), squares), timeline, TESTED_LAGS).pooled();
    return Math.max(1, 2 * DoubleStream.of(pooled).sum() - pooled[0]);
  }

  private double ljungBox(double[] autocorrelation) {
    double sum = 0;
    for (int lag = 1; lag <= Math.min(TESTED_LAGS, autocorrelation.length - 1); lag++) {
      sum += autocorrelation[lag] * autocorrelation[lag] * perPair(lag);
    }
    return (pairs[0] + 2) * sum;
  }

  /** Returns the mean over the columns, by lag. */
  double[] pooled() {
    double[] mean = new double[byColumn[0].length];
    for (double[] column : byColumn) {
      Arrays.setAll(mean, lag -> mean[lag] + column[lag] / byColumn.length);
    }
    return mean;
  }

  /**
   * Returns how many independent rows would give the correlation of two columns the variance that
   * it has here: Bartlett's formula under a flat-top window, and never more than the rows.
   */
  public double effectiveSize(int j, int k) {
    return effectiveSize(byColumn[j], byColumn[k], farLags);
  }

  /**
   * Returns that of the first two columns, which have some correlation. The noise of their
   * autocorrelations is then related too, and adds r² τ / n at each lag, with τ the inflation
   * itself.
   */
  double effectiveSizeOfRelated(double r) {
    double lags = 0;
    for (int lag = 1; lag < pairs.length; lag++) {
      lags += pairs[lag] == 0 ? 0 : 2 * window(lag, pairs.length);
    }
    return Math.min(pairs[0], effectiveSize(0, 1) * (1 + r * r * lags / pairs[0]));
  }

  private double effectiveSize(double[] first, double[] second, double beyond) {
    double inflation = 1 + beyond;
    for (int lag = 1; lag < first.length; lag++) {

      // The formula wants the shortfall of the two autocorrelations once.
      inflation += 2 * window(lag, first.length) * first[lag] * second[lag] * perPair(lag);
    }
    return pairs[0] / Math.max(1, inflation);
  }

  /** Returns a flat-top window: 1 up to half of the lags, then falling straight to 0. */
  static double window(int lag, int lags) {
    return Math.min(1, 2 - 2.0 * lag / lags);
  }

  /**
   * Returns the median over the columns of the effective size against the mean of the others. It
   * leaves out the far lags, which columns that are strongly correlated would overstate.
   */
  public static double medianEffectiveSize(Columns data, Timeline timeline) {
    Autocorrelations all = of(data, timeline, ownLags(data.rows()));
    int d = data.count();
    double[] pooled = all.pooled();
    double[] others = new double[pooled.length];
    double[] sizes = new double[d];
    for (int j = 0; j < d; j++) {
      double[] own = all.byColumn[j];
      Arrays.setAll(others, lag -> (d * pooled[lag] - own[lag]) / (d - 1));
      sizes[j] = all.effectiveSize(own, others, 0);
    }
    return Vectors.median(sizes);
  }
}

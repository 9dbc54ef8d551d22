package org.skipdown.internal.sample;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/**
 * Measures how much more a sample partial correlation varies than it would with stationary Gaussian
 * rows: because rows differ in a scale that all their columns share, or because some stretches are
 * smoother than others.
 *
 * <p>The variance of the mean of uⱼuₖ is the sum over lags of the mean of uⱼₜuⱼₜ₊ₕ · uₖₜuₖₜ₊ₕ.
 * Bartlett's formula takes the two factors to be unrelated over time. Pooled over all pairs, what
 * that leaves out is known to within a few percent.
 */
public record VarianceInflation(double ratio, double standardError) {
  /**
   * A smaller inflation is allowed for without a word. Filled gaps pass it, and spikes seldom do.
   */
  public static final double NOTABLE = 1.25;

  /** Standard errors by which the factor must exceed 1 to be believed. */
  private static final double EVIDENT = 2;

  /** How far above 1 the ratio lies in real scans, and after a Butterworth filter. */
  private static final double USUAL_EXCESS = 0.1;

  /**
   * The lags of a series that count: as long as a usual filled gap, or a filter's ringing.
   * conf/studies/artefacts.conf checks it.
   */
  private static final int MOST_LAGS = 12;

  /** Each lag adds noise, so a short series gets one for so many rows. */
  private static final int ROWS_PER_LAG = 20;

  public static VarianceInflation of(Columns residuals, Sample sample) {
    return ofStandardised(residuals.standardised(), sample);
  }

  public static VarianceInflation ofStandardised(Columns unit, Sample sample) {
    return of(unit, sample.timeline(), sample.isTimeSeries(), sample.rowModel().effectiveSize());
  }

  /**
   * Returns the factor to allow for. Where the rows are evidently uneven it errs on the high side
   * by a standard error, since the regressions have fitted the largest rows best. Otherwise the
   * excess counts as far as it is better known than {@link #USUAL_EXCESS}.
   */
  public double factor(Sample sample) {
    double trust = 1 / (1 + Math.pow(standardError / USUAL_EXCESS, 2));
    boolean uneven = isEvident() || sample.rowModel().shrunk() > 0;
    return Math.max(1, uneven ? ratio + standardError : 1 + trust * (ratio - 1));
  }

  public boolean isEvident() {
    return ratio > 1 + EVIDENT * standardError;
  }

  /** Measures standardised columns that are worth so many independent rows. */
  static VarianceInflation of(Columns unit, Timeline timeline, boolean series, double size) {
    int n = unit.rows();
    int d = unit.count();
    double pairs = d * (d - 1.0);
    int lags = series ? Math.min(MOST_LAGS, n / ROWS_PER_LAG) : 0;
    int[] positions = timeline.positions(lags);
    double observed = 0;
    double stationary = 0;
    double cells = 0;
    for (int lag = 0; lag <= lags; lag++) {
      Moments moments = Moments.at(lag, unit, positions);
      double sides = lag == 0 ? 1 : 2;
      observed += sides * moments.observed() / pairs / n;
      stationary += sides * moments.stationary() / pairs / n;
      cells += sides * moments.rowPairs() / n;
    }
    // A true correlation ρ adds ρ²(1 + γₕ²) at each lag. The sample's squares exceed ρ² by the
    // variance sought, over n.
    double squaredCorrelations = unit.sumOfSquaredMeanProducts() - d;
    double weight = cells + stationary;
    double ratio =
        (observed - weight * squaredCorrelations / pairs) / (1 - weight / n) / stationary;

    // Correlated residuals make the pairs move together, as if there were fewer of them.
    double overlap = 1 + Math.max(0, squaredCorrelations / d - d / size);
    return new VarianceInflation(ratio, overlap * Math.sqrt(8 * cells / n / pairs));
  }

  /**
   * Sums over the pairs of rows one lag apart, and over the ordered pairs of columns.
   *
   * @param observed of the product of the two columns' lagged products
   * @param stationary of the product of their means
   */
  private record Moments(int rowPairs, double observed, double stationary) {
    static Moments at(int lag, Columns unit, int[] positions) {
      int n = unit.rows();
      int[] later =
          IntStream.of(positions)
              .map(position -> Arrays.binarySearch(positions, position + lag))
              .toArray();
      int rowPairs = (int) IntStream.of(later).filter(row -> row >= 0).count();
      double[] u = unit.values();
      double[] byRow = new double[n];
      double ownSquares = 0;
      double ownTotals = 0;
      for (int start = 0; start < u.length; start += n) {
        double total = 0;
        for (int i = 0; i < n; i++) {
          double product = later[i] < 0 ? 0 : u[start + i] * u[start + later[i]];
          byRow[i] += product;
          total += product;
          ownSquares += product * product;
        }
        ownTotals += total * total;
      }
      double all = DoubleStream.of(byRow).sum();
      double observed = Vectors.dot(byRow, byRow) - ownSquares;
      return new Moments(rowPairs, observed, (all * all - ownTotals) / Math.max(1, rowPairs));
    }
  }
}

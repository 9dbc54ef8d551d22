package org.skipdown.internal.sample;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;

/**
 * Shrinks rows that are too large in many columns at once, as when a head moves. A few such rows
 * would otherwise decide every correlation. Scaling whole rows leaves the partial correlations of
 * an elliptical law as they are. conf/studies/artefacts.conf checks the constants.
 */
final class Shrinkage {
  /** A loose bound on the chance that a Gaussian table has a row beyond chance. */
  private static final double FALSE_ALARM = 0.05;

  /** Once the rows are evidently uneven, the cap is where about 3% of Gaussian rows would lie. */
  private static final double CAP_EXPONENT = 1.5;

  /** Rows within this multiple of the median size do no harm. */
  private static final double LEAST_CAP = 1.3;

  /**
   * Shrinking changes the columns' scales, and so the rows' sizes. After so many passes they have
   * settled.
   */
  private static final int PASSES = 3;

  /**
   * The rows on each side that add to a row's size in a series: about half of a usual filled gap.
   */
  static final int REACH = 5;

  private Shrinkage() {}

  /**
   * Returns a factor of at most 1 for each row, which caps the rows where chance ends. A smooth
   * series stays smooth.
   */
  static Optional<double[]> ofSpikes(Columns data, Timeline timeline) {
    return hasRowBeyondChance(data, 0)
        ? Optional.of(factors(data, timeline, 0, beyondChance(data)))
        : Optional.empty();
  }

  /** Returns factors that cap the rows near the usual size, or nothing if they are even enough. */
  static Optional<double[]> ofUnevenRows(
      Columns data, Timeline timeline, boolean series, double effectiveSize) {
    int reach = series ? REACH : 0;
    return VarianceInflation.of(data, timeline, series, effectiveSize).isEvident()
            || hasRowBeyondChance(data, reach)
        ? Optional.of(factors(data, timeline, reach, CAP_EXPONENT))
        : Optional.empty();
  }

  private static double beyondChance(Columns data) {
    return Math.log(data.rows() / FALSE_ALARM);
  }

  private static boolean hasRowBeyondChance(Columns data, int reach) {
    double[] sizes = sizes(data, reach);
    double largest = DoubleStream.of(sizes).max().orElseThrow();
    // No law is narrower than that of unrelated columns, which costs nothing to try first.
    return largest
            > Vectors.median(sizes)
                * new SizeLaw(data.count(), 1.0 / data.count()).limit(beyondChance(data))
        && largest > cap(data, sizes, beyondChance(data));
  }

  private static double[] factors(Columns data, Timeline timeline, int reach, double exponent) {
    double[] factors = new double[data.rows()];
    Arrays.fill(factors, 1);
    for (int pass = 0; pass < PASSES; pass++) {
      Columns shrunk = pass == 0 ? data : mapped(data, by(factors, timeline));
      double[] sizes = sizes(shrunk, reach);
      double cap = cap(shrunk, sizes, exponent);
      Arrays.setAll(factors, i -> Math.min(1, factors[i] * Math.sqrt(cap / sizes[i])));
    }
    return factors;
  }

  /**
   * Returns the size that a row passes with a chance of at most e⁻ˣ; infinite if most rows are 0.
   */
  private static double cap(Columns data, double[] sizes, double x) {
    double median = Vectors.median(sizes);
    if (median < Regressors.COLLINEAR) {
      return Double.POSITIVE_INFINITY;
    }
    // Large rows would pass for correlation between the columns, and so widen their own law.
    double[] evening =
        DoubleStream.of(sizes).map(size -> Math.sqrt(Math.min(1, median / size))).toArray();
    Columns evened = mapped(data, column -> Vectors.of(column.length, i -> column[i] * evening[i]));
    return Math.max(LEAST_CAP, SizeLaw.of(evened).limit(x)) * median;
  }

  private static Columns mapped(Columns data, UnaryOperator<double[]> map) {
    return Columns.of(
        data.rows(), data.count(), j -> Vectors.standardised(map.apply(data.column(j))));
  }

  /**
   * Returns the energy of the rows within reach of each row, in that row's own direction. Rows that
   * repeat each other weigh in a correlation as one large row does.
   */
  static double[] sizes(Columns data, int reach) {
    int n = data.rows();
    double[] own = data.rowMeanSquares();
    double[] sizes = own.clone();
    double[] x = data.values();
    for (int lag = 1; lag <= reach; lag++) {
      double[] products = new double[n];
      for (int start = 0; start < x.length; start += n) {
        for (int i = lag; i < n; i++) {
          products[i] += x[start + i] * x[start + i - lag];
        }
      }
      for (int i = lag; i < n; i++) {
        double square = Math.pow(products[i] / data.count(), 2);
        if (square > 0) {
          sizes[i] += square / own[i];
          sizes[i - lag] += square / own[i - lag];
        }
      }
    }
    return sizes;
  }

  /**
   * Returns the map that shrinks a column's rows towards their run's mean, in which they then count
   * less.
   */
  static UnaryOperator<double[]> by(double[] factors, Timeline timeline) {
    return column -> {
      double[] shrunk = column.clone();
      timeline.centre(shrunk, i -> factors[i] * factors[i]);
      Arrays.setAll(shrunk, i -> shrunk[i] * factors[i]);
      return shrunk;
    };
  }
}

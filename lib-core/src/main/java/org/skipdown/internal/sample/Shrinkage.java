package org.skipdown.internal.sample;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;

/**
 * Shrinks rows that are too large in many columns at once, as when a head moves. A few such rows
 * would otherwise decide every correlation. Scaling each row by a function of its Mahalanobis
 * length leaves the partial correlations of an elliptical law as they are, and moves those of any
 * other. So only columns that fit such a law have a say. conf/studies/artefacts.conf checks the
 * constants.
 *
 * @param series whether a row's size includes its neighbours'
 * @param effectiveSize how many independent rows the table is worth
 */
record Shrinkage(Timeline timeline, boolean series, double effectiveSize) {
  /** A loose bound on the chance that a Gaussian table has a row beyond chance. */
  private static final double FALSE_ALARM = 0.05;

  /** Once the rows are evidently uneven, the cap is where about 3% of Gaussian rows would lie. */
  private static final double CAP_EXPONENT = 1.5;

  /** Rows within this multiple of the median size do no harm. */
  private static final double LEAST_CAP = 1.3;

  /**
   * Shrinking changes the correlations, and so the rows' sizes. After so many passes they have
   * settled.
   */
  private static final int PASSES = 4;

  /** Times d / n, the ridge that keeps any row from hiding by its own pull on the correlations. */
  private static final double RIDGE = 10;

  /** Over √n, the kurtosis that is four standard errors from that of an elliptical law. */
  private static final double MISFIT = 20;

  /**
   * The rows on each side that add to a row's size in a series: about half of a usual filled gap.
   */
  static final int REACH = 5;

  /**
   * Columns as they are judged, which two judgements of the same rows can share.
   *
   * @param all those given, in an order that their places, signs and units do not decide, since
   *     whitening takes them one by one
   */
  record View(Columns all, Columns white) {}

  View view(Columns given) {
    double[] keys =
        Vectors.of(given.count(), j -> Blas.get().dasum(given.rows(), given.column(j), 1));
    Columns all = given.select(Indices.ascending(keys.length, j -> true, j -> keys[j]).toArray());
    return new View(all, whitened(all));
  }

  /** Returns a factor of at most 1 for each row, which caps the rows where chance ends. */
  Optional<double[]> ofSpikes(View view) {
    return factors(view, this::hasRowBeyondChance, beyondChance());
  }

  /** Returns factors that cap the rows near the usual size, or nothing if they are even enough. */
  Optional<double[]> ofUnevenRows(View view) {
    return factors(
        view,
        white ->
            VarianceInflation.of(white.standardised(), timeline, series, effectiveSize).isEvident()
                || hasRowBeyondChance(white),
        CAP_EXPONENT);
  }

  private Optional<double[]> factors(View view, Predicate<Columns> uneven, double exponent) {
    if (!uneven.test(view.white())) {
      return Optional.empty();
    }
    Columns all = view.all();
    double[] factors = capped(all, exponent);
    // A column's misfit moves its estimates by about kurtosis / 20 d, so a wide table bears more.
    double borne = Math.max(MISFIT, all.count()) / Math.sqrt(effectiveSize);
    // Among few columns shrinking hides a long tail's kurtosis, but not its skewness, whose error
    // is half as large.
    ColumnShapes shapes = ColumnShapes.of(shrunk(all, factors));
    int[] fitting =
        Indices.where(
            all.count(),
            j ->
                Math.max(Math.abs(shapes.kurtosis()[j]), 2 * Math.abs(shapes.skewness()[j]))
                    < borne);
    if (fitting.length == all.count()) {
      return Optional.of(factors);
    }
    return Optional.of(all.select(fitting))
        .filter(data -> 2 * data.count() > all.count() && uneven.test(whitened(data)))
        .map(data -> capped(data, exponent));
  }

  private double[] capped(Columns data, double exponent) {
    double[] factors = Vectors.of(data.rows(), i -> 1);
    for (int pass = 0; pass < PASSES; pass++) {
      // The first pass tames rows so large that no ridge would keep them from hiding.
      Columns view = pass == 0 ? data : whitened(shrunk(data, factors));
      double[] sizes = sizes(view, reach());
      double cap = cap(view, sizes, exponent);
      Arrays.setAll(factors, i -> Math.min(1, factors[i] * Math.sqrt(cap / sizes[i])));
    }
    return factors;
  }

  /**
   * Returns whether independent rows that were shrunk correlate otherwise than the rest, as stocks
   * do in a crisis. Each pair's score is summed over what shrinking took from the rows, and divided
   * by the length of its own terms, so that a few spikes can never show it.
   */
  static boolean movesCorrelations(Columns plain, double[] factors, Timeline timeline) {
    int d = plain.count();
    UnaryOperator<double[]> map = by(factors, timeline);
    Columns shrunk = Columns.of(plain.rows(), d, j -> map.apply(plain.column(j)));
    double[][] products = shrunk.meanProducts(0, d, d);
    int[] rows = Indices.where(factors.length, i -> factors[i] < 1);
    double[][] taken = new double[d][];
    Arrays.setAll(
        taken,
        j ->
            Vectors.of(
                rows.length,
                m ->
                    shrunk.get(rows[m], j)
                        * Math.sqrt((Math.pow(factors[rows[m]], -2) - 1) / products[j][j])));
    double critical = Tails.simultaneous(FALSE_ALARM / 10, EdgeIndex.count(d));
    for (int k = 0; k < d && rows.length > critical * critical; k++) {
      for (int j = 0; j < k; j++) {
        double r = products[k][j] / Math.sqrt(products[j][j] * products[k][k]);
        double sum = 0;
        double squares = 0;
        for (int m = 0; m < rows.length; m++) {
          double score =
              taken[j][m] * taken[k][m]
                  - r * (taken[j][m] * taken[j][m] + taken[k][m] * taken[k][m]) / 2;
          sum += score;
          squares += score * score;
        }
        if (sum * sum > critical * critical * squares) {
          return true;
        }
      }
    }
    return false;
  }

  private int reach() {
    return series ? REACH : 0;
  }

  private double beyondChance() {
    return Math.log(timeline.rows() / FALSE_ALARM);
  }

  private boolean hasRowBeyondChance(Columns white) {
    double[] sizes = sizes(white, reach());
    double largest = DoubleStream.of(sizes).max().orElseThrow();
    // No law is narrower than that of unrelated columns, which costs nothing to try first.
    SizeLaw narrowest = new SizeLaw(white.count(), 1.0 / white.count());
    return largest > Vectors.median(sizes) * narrowest.limit(beyondChance())
        && largest > cap(white, sizes, beyondChance());
  }

  /** Returns standardised columns turned so that a row's length is nearly Mahalanobis's. */
  private Columns whitened(Columns data) {
    int d = data.count();
    double ridge = RIDGE * d / Math.max(1, effectiveSize);
    double[][] matrix = data.meanProducts(0, d, d);
    for (int j = 0; j < d; j++) {
      matrix[j][j] += ridge;
    }
    double[] root = Lapack.root(Columns.of(d, d, j -> matrix[j])).orElseThrow().values();
    double[] white = data.values().clone();
    Blas.get()
        .dtrsm(
            "R", "U", "N", "N", data.rows(), d, Math.sqrt(1 + ridge), root, d, white, data.rows());
    return new Columns(white, data.rows(), d);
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
    int n = data.rows();
    double[] evening = Vectors.of(n, i -> Math.sqrt(Math.min(1, median / sizes[i])));
    double[] evened = Vectors.of(data.values().length, i -> data.values()[i] * evening[i % n]);
    return Math.max(LEAST_CAP, SizeLaw.of(new Columns(evened, n, data.count()), sizes).limit(x))
        * median;
  }

  private Columns shrunk(Columns data, double[] factors) {
    UnaryOperator<double[]> map = by(factors, timeline);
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

package org.skipdown.internal.matrix;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.PairMatrix;
import org.skipdown.internal.check.RankCheck;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.VarianceInflation;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Rows;
import org.skipdown.result.RowModel;

/** What a correlation matrix shows of its data by itself. */
public final class MatrixChecks {
  /**
   * A thresholded matrix has at least this share of zeros, and so many times as many as it has
   * values in a like span beside 0. These and the next are judgements, and decide only a warning.
   */
  private static final double ZERO_SHARE = 0.1;

  private static final double ZERO_MULTIPLE = 3;

  /** By how much the typical pair must vary more than the samples explain. */
  private static final double OVERSTATED = 1.5;

  /** The median of the size of a standard normal value, and its relative standard error × √n. */
  private static final double MEDIAN = 0.6745;

  private static final double MEDIAN_ERROR = 1.17;

  /** Where rounding moves an eigenvalue by less than this, the rank is known. */
  private static final double FINE = 1e-3;

  private MatrixChecks() {}

  static String timeSeries(Terms terms) {
    return Words.format(
        "T time points with a lag-one autocorrelation of r are worth about T(1 - r^2)/(1 + r^2), and fewer if filtered: give that to %s, or many edges will be false.",
        terms.samples());
  }

  public static Columns dense(PairMatrix matrix) {
    int d = matrix.size();
    return Columns.of(d, d, k -> Vectors.of(d, j -> matrix.get(j, k)));
  }

  static boolean isFine(CorrelationMatrix matrix) {
    return matrix.tolerance() < FINE;
  }

  /** Returns the number of eigenvalues that are more than rounding. */
  public static int rank(CorrelationMatrix matrix) {
    double[] values = Lapack.eigen(dense(matrix), false).values();
    return Indices.where(values.length, j -> values[j] > matrix.tolerance()).length;
  }

  /**
   * Refuses collinear variables and warns as {@link RankCheck} does, and warns of a threshold.
   * Returns whether none is collinear.
   *
   * @param data columns whose mean products are the correlations
   * @param samples 0 if they are not known
   */
  static boolean pass(CorrelationMatrix matrix, Columns data, int samples, Caller caller) {
    warnOfThreshold(matrix, caller);
    int d = matrix.size();
    ToDoubleFunction<double[]> variance =
        weights -> data.times(new Columns(weights, d, 1)).meanProduct(0, 0);
    // Errors of size σ in the cells move the variance of a combination w by √2 σ w·w.
    double rounding = Math.sqrt(2) * matrix.rounding();
    // Few samples leave small eigenvalues, which few digits cannot tell from 0.
    boolean searched = isFine(matrix) || samples >= SparsityCheck.ROWS_PER_COLUMN * d;
    RankCheck.Subject subject =
        new RankCheck.Subject(
            matrix.names(),
            new SampleCovariance(data),
            variance,
            Vectors.of(d, j -> 1),
            j -> rounding,
            new RowModel(Rows.INDEPENDENT, searched ? samples : 0, 0, 0));
    try {
      return RankCheck.passes(subject, caller);
    } catch (BadInputException e) {
      throw isFine(matrix)
          ? e
          : new BadInputException(
              Words.format(
                  "%s Or the matrix needs more digits, or is of fewer samples than %s says.",
                  e.getMessage(), caller.terms().samples()),
              e);
    }
  }

  /** Checks one person's matrix as a scan is checked. */
  public static void check(CorrelationMatrix matrix, Caller caller) {
    var unused = pass(matrix, MatrixRows.root(matrix), matrix.samples().orElse(0), caller);
  }

  private static void warnOfThreshold(CorrelationMatrix matrix, Caller caller) {
    double[] all = EdgeIndex.pack(dense(matrix));
    double step = Math.sqrt(12) * matrix.rounding();
    long zeros = DoubleStream.of(all).filter(r -> r == 0).count();
    long beside = DoubleStream.of(all).filter(r -> r != 0 && Math.abs(r) < 1.5 * step).count();
    if (zeros > ZERO_SHARE * all.length && zeros > ZERO_MULTIPLE * (beside + 1)) {
      caller.warn(
          "thresholded",
          "%.0f%% of the correlations are exactly 0, as after a threshold. Partial correlations then mean nothing. Give the whole matrix.",
          100.0 * zeros / all.length);
    }
  }

  /**
   * Warns where the typical pair, which is seldom an edge, has a larger partial correlation than
   * chance and rounding leave, or where rounding adds much to chance.
   *
   * @param inflation by how much rounding multiplies its variance
   */
  static void warnOfSamples(Columns precision, int samples, double inflation, Caller caller) {
    if (inflation > VarianceInflation.NOTABLE) {
      caller.warn(
          "rounded-matrix",
          "The matrix has few digits for so many samples, which multiplies the variance of a typical partial correlation by %.2f. That is allowed for, at a cost in power. Save it with more digits.",
          inflation);
    }
    int d = precision.count();
    double freedom = (samples - d - 1) / inflation;
    double[] sizes = new double[EdgeIndex.count(d)];
    EdgeIndex.forEach(
        d,
        (j, k, pair) ->
            sizes[pair] =
                Math.abs(
                    Tails.fisher(
                        precision.get(j, k)
                            / Math.sqrt(precision.get(j, j) * precision.get(k, k)))));
    // Up to 2d pairs may be edges of a sparse network.
    int others = sizes.length - 2 * d;
    if (others < d) {
      return;
    }
    Arrays.sort(sizes);
    double ratio = sizes[others / 2] / MEDIAN * Math.sqrt(freedom);
    if (ratio * ratio > OVERSTATED && Math.log(ratio) > 3 * MEDIAN_ERROR / Math.sqrt(others)) {
      caller.warn(
          "overstated-samples",
          "The typical pair's partial correlation is %.1f times what chance leaves in %d independent samples. Either most pairs are joined, or the samples are worth fewer, as time points are, and many edges are false. Check %s.",
          ratio,
          samples,
          caller.terms().samples());
    }
  }
}

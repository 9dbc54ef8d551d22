package org.skipdown.data;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/**
 * Pearson's correlations of some variables. It is positive semidefinite, as far as its digits show.
 *
 * <p>Each factory copies a symmetric matrix, or one triangle with 0 or NaN in the other. It throws
 * {@link BadInputException} for numbers that no data could give.
 */
public final class CorrelationMatrix extends PairMatrix {
  private static final long serialVersionUID = 1L;

  /** As many as a table must have. */
  public static final int LEAST_SAMPLES = 10;

  /** Even a correlation of 0.5 is taken to be right to two decimals. */
  private static final double COARSEST_STEP = 0.01;

  /** What sums in single precision leave. */
  private static final double FINEST_STEP = 2e-6;

  private final double rounding;
  private final int samples;

  CorrelationMatrix(List<String> names, double[][] lower, double rounding, int samples) {
    super(names, lower);
    this.rounding = rounding;
    this.samples = samples;
  }

  /** Takes correlations, with 1, 0 or NaN on the diagonal. */
  public static CorrelationMatrix of(List<String> names, double[][] cells) {
    Square square = new Square(names, cells);
    for (int j = 0; j < names.size(); j++) {
      double own = cells[j][j];
      if (Math.min(Math.abs(own - 1), Math.abs(own)) > COARSEST_STEP && !Double.isNaN(own)) {
        throw square.refusal(
            j,
            j,
            own,
            "where a correlation matrix has 1, 0 or nothing. The matrix may hold covariances or Fisher's z. If only its diagonal holds something else, such as reliabilities, empty that.");
      }
    }
    return checked(square, (j, k, r) -> r, (j, k, r) -> fineStep(square, r));
  }

  /** Takes covariances, with the variances on the diagonal. */
  public static CorrelationMatrix ofCovariance(List<String> names, double[][] cells) {
    Square square = new Square(names, cells);
    double[] deviations = new double[names.size()];
    for (int j = 0; j < deviations.length; j++) {
      deviations[j] = Math.sqrt(cells[j][j]);
      if (!(deviations[j] > 0 && Double.isFinite(deviations[j]))) {
        throw square.refusal(
            j, j, cells[j][j], "where a covariance matrix has a variance above 0.");
      }
    }
    // A variance that is off by some share moves its correlations by half of that share.
    IntToDoubleFunction half = j -> square.step(cells[j][j]) / cells[j][j] / 2;
    return checked(
        square,
        (j, k, value) -> value / deviations[j] / deviations[k],
        (j, k, value) ->
            Math.hypot(
                    square.step(value),
                    value * Math.hypot(half.applyAsDouble(j), half.applyAsDouble(k)))
                / deviations[j]
                / deviations[k]);
  }

  /** Takes Fisher's z, the inverse hyperbolic tangent of correlations, with any diagonal. */
  public static CorrelationMatrix ofFisherZ(List<String> names, double[][] cells) {
    Square square = new Square(names, cells);
    return checked(square, (j, k, z) -> Math.tanh(z), (j, k, z) -> fineStep(square, z));
  }

  private static double fineStep(Square square, double value) {
    return Math.min(COARSEST_STEP, square.step(value));
  }

  /** Takes what turns a cell into a correlation, and into the step that this was rounded to. */
  private static CorrelationMatrix checked(Square square, Square.Map correlation, Square.Map step) {
    double[] worst = {FINEST_STEP};
    double[][] lower =
        square.pairs(
            (j, k, value) -> {
              double r = correlation.of(j, k, value);
              double own = Math.max(FINEST_STEP, step.of(j, k, value));
              if (Math.abs(r) > 1 + own) {
                throw square.refusal(
                    j,
                    k,
                    value,
                    r == value
                        ? "but a correlation lies between -1 and 1. The matrix may hold Fisher's z or other weights."
                        : "more than the product of their standard deviations, so it is no covariance.");
              }
              worst[0] = Math.max(worst[0], own);
              return Math.max(-1, Math.min(1, r));
            });
    CorrelationMatrix matrix =
        new CorrelationMatrix(square.names(), lower, worst[0] / Math.sqrt(12), 0);
    matrix.checkSemidefinite();
    return matrix;
  }

  /** Cholesky's method fails at the first variable that does not fit those before it. */
  private void checkSemidefinite() {
    double[][] root = new double[size()][];
    for (int j = 0; j < root.length; j++) {
      double[] row = Arrays.copyOf(lower[j], j + 1);
      row[j] = 1 + tolerance();
      root[j] = row;
      for (int k = 0; k <= j; k++) {
        double[] earlier = root[k];
        double rest = row[k];
        for (int m = 0; m < k; m++) {
          rest -= row[m] * earlier[m];
        }
        row[k] = k < j ? rest / earlier[k] : Math.sqrt(rest);
      }
      if (!(row[j] > 0)) {
        throw new BadInputException(
            "No data have these correlations: those of "
                + Square.quote(names().get(j))
                + " contradict those of the variables before it, by more than rounding explains (the matrix is not positive semidefinite). That comes of a misprint, a threshold, pairwise deletion of missing cells, or values that are partial correlations or test statistics. Give the plain correlations of complete rows. Differences between people also take it as weights.");
      }
    }
  }

  /**
   * States how many independent samples it is of. Time points are seldom independent, and count for
   * fewer.
   */
  public CorrelationMatrix withSamples(int count) {
    if (count < LEAST_SAMPLES) {
      throw new BadInputException(
          "A matrix must be of at least " + LEAST_SAMPLES + " samples, not " + count + ".");
    }
    return new CorrelationMatrix(names(), lower, rounding, count);
  }

  @Override
  public OptionalInt samples() {
    return samples == 0 ? OptionalInt.empty() : OptionalInt.of(samples);
  }

  /** Returns the standard deviation of the error in the least exact correlation, by its digits. */
  public double rounding() {
    return rounding;
  }

  /**
   * Returns how far rounding may have moved an eigenvalue. Independent errors of size σ move one by
   * about 2σ√d at most, by Wigner's law.
   */
  public double tolerance() {
    return 3 * rounding * Math.sqrt(size());
  }

  @Override
  double diagonal() {
    return 1;
  }
}

package org.skipdown.internal.estimator;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit.Status;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.Settings;

/**
 * A precision matrix, fitted with the estimator and the penalty that the settings name.
 *
 * @param size the effective number of rows
 */
public record Estimate(double lambda, double size, List<ColumnFit> fits) {

  /**
   * The calibrated method's own penalty, in units of λ₀ = √(log d / n). It is near √2, where the
   * largest of d sample correlations of unrelated nodes lies. conf/studies/calibration.conf checks
   * it.
   */
  private static final double CALIBRATED_MULTIPLE = 1.5;

  /** The grid of cross-validation, in the same units. */
  private static final List<Double> CALIBRATED_GRID = List.of(2.0, 1.75, 1.5, 1.25, 1.0);

  /** At a penalty of 1 the estimate is zero. */
  private static final double MAX_LAMBDA = 0.9;

  /**
   * Chooses the penalty and fits every column.
   *
   * @param size the effective number of rows
   * @param folds asked for only if the penalty is cross-validated
   */
  public static Estimate fit(
      Covariance covariance,
      double size,
      Supplier<List<CrossValidation.Fold>> folds,
      Settings settings,
      Engine engine,
      Terms terms) {
    Estimator estimator = Estimator.of(settings.estimator(), terms);
    List<Double> grid = grid(settings, covariance.size(), size);
    double lambda =
        grid.size() == 1
            ? grid.get(0)
            : CrossValidation.choose(estimator, folds.get(), grid, engine);
    return new Estimate(lambda, size, estimator.fit(covariance, lambda, engine));
  }

  /** Returns the penalty of settings that do not ask for cross-validation. */
  public static double penalty(Settings settings, int nodes, double size) {
    return grid(settings, nodes, size).get(0);
  }

  private static List<Double> grid(Settings settings, int nodes, double size) {
    if (settings.estimator() == EstimatorKind.FULL) {
      return List.of(0.0);
    }
    boolean own = settings.lambda() instanceof Lambda.Own;
    return given(settings).isEmpty()
        ? penalties(own ? List.of(CALIBRATED_MULTIPLE) : CALIBRATED_GRID, nodes, size)
        : given(settings);
  }

  /** Returns the penalties that the settings give as numbers. */
  public static List<Double> given(Settings settings) {
    if (settings.lambda() instanceof Lambda.Fixed fixed) {
      return List.of(fixed.value());
    }
    return settings.lambda() instanceof Lambda.CrossValidated given ? given.grid() : List.of();
  }

  /** Returns some multiples of λ₀. */
  public static List<Double> penalties(List<Double> multiples, int nodes, double size) {
    double unit = Math.sqrt(Math.log(nodes) / size);
    return multiples.stream().map(m -> Math.min(MAX_LAMBDA, m * unit)).distinct().toList();
  }

  /** Returns whether a penalty selects neighbours, and is below the calibrated method's own. */
  public boolean mayOverfit() {
    return lambda > 0 && lambda < penalty(Settings.defaults(), fits.size(), size);
  }

  public SparseVector column(int j) {
    return fits.get(j).column();
  }

  /** Returns the matrix, indexed {@code [column][row]}. */
  public double[][] toDense() {
    return fits.stream().map(fit -> fit.column().toDense(fits.size())).toArray(double[][]::new);
  }

  /** Warns about the columns whose fits stopped short. */
  public void warn(List<String> names, Caller caller) {
    warn(Status.INFEASIBLE, "infeasible-column", "has no solution", names, caller);
    warn(Status.RUNAWAY, "runaway-column", "grows too dense to follow", names, caller);
    warn(Status.UNCONVERGED, "not-converged", "does not converge", names, caller);
  }

  private void warn(Status status, String code, String what, List<String> names, Caller caller) {
    int[] columns = Indices.where(fits.size(), j -> fits.get(j).status() == status);
    if (columns.length > 0) {
      double reached = IntStream.of(columns).mapToDouble(j -> fits.get(j).lambda()).max().orElse(1);
      caller.warn(
          code,
          "At lambda %.3g the estimate %s for %s. Each keeps the last lambda that it"
              + " reached (at most %.3g). A larger value for %s avoids this.",
          lambda,
          what,
          Words.columns(names, columns),
          reached,
          caller.terms().name(Options.LAMBDA));
    }
  }
}

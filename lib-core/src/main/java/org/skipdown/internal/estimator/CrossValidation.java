package org.skipdown.internal.estimator;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.skipdown.internal.engine.Blocks;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;

/**
 * The paper's three-fold cross-validation (7.2): the penalty with the least Σ ‖S⁽ᵏ⁾Θ⁽⁻ᵏ⁾ − I‖².
 *
 * <p>The grid is walked from the top. The walk ends once the risk has failed to fall twice running,
 * or a column cannot be fitted, since the cost of a fit soars as the penalty falls.
 */
public final class CrossValidation {

  /** As in section 7 of the paper. */
  private static final int FOLDS = 3;

  /**
   * A judgement: one rise of the risk may be noise, and each further step costs more than the last.
   */
  private static final int PATIENCE = 2;

  /** A covariance to fit on, and one from the other rows to judge the fit by. */
  public record Fold(Covariance training, Covariance heldOut) {}

  private record Judged(Covariance heldOut, List<ColumnFit> fits) implements Serializable {}

  private CrossValidation() {}

  /**
   * Splits the rows into folds.
   *
   * @param contiguous whether a fold is a run of rows, as a time series needs, or every third row
   * @param covarianceOfRows gives the correlation matrix of some rows
   */
  public static List<Fold> folds(
      int rows, boolean contiguous, Function<int[], Covariance> covarianceOfRows) {
    int[] foldOfRow =
        IntStream.range(0, rows).map(i -> contiguous ? i * FOLDS / rows : i % FOLDS).toArray();
    List<Fold> folds = new ArrayList<>();
    for (int number = 0; number < FOLDS; number++) {
      int fold = number;
      int[] training = Indices.where(rows, i -> foldOfRow[i] != fold);
      int[] heldOut = Indices.where(rows, i -> foldOfRow[i] == fold);
      folds.add(new Fold(covarianceOfRows.apply(training), covarianceOfRows.apply(heldOut)));
    }
    return folds;
  }

  /** Returns the best penalty of a decreasing grid. */
  public static double choose(
      Estimator estimator, List<Fold> folds, List<Double> grid, Engine engine) {
    int best = 0;
    double leastRisk = Double.POSITIVE_INFINITY;
    boolean solved = true;
    for (int step = 0; solved && step < grid.size() && step <= best + PATIENCE; step++) {
      double risk = 0;
      for (Fold fold : folds) {
        List<ColumnFit> fits = estimator.fit(fold.training(), grid.get(step), engine);
        solved &= fits.stream().allMatch(fit -> fit.status() == ColumnFit.Status.SOLVED);
        Judged judged = new Judged(fold.heldOut(), fits);
        for (double part :
            Blocks.map(engine, "Cross-validating", judged, fits.size(), CrossValidation::risk)) {
          risk += part;
        }
      }
      if (risk < leastRisk) {
        leastRisk = risk;
        best = step;
      }
    }
    return grid.get(best);
  }

  private static Double risk(Judged judged, int j) {
    SparseVector column = judged.fits().get(j).column();
    double[] error = new double[judged.heldOut().size()];
    error[j] = -1;
    for (int m = 0; m < column.size(); m++) {
      Vectors.addMultiple(column.values()[m], judged.heldOut().column(column.indices()[m]), error);
    }
    return Vectors.dot(error, error);
  }
}

package org.skipdown.internal.estimator;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;

/**
 * Minimises ½ βᵀAβ − bᵀβ + λ‖β‖₁ by coordinate descent (Friedman, Hastie and Tibshirani, 2010).
 *
 * <p>Descent runs on a small active set, which then takes in the coordinates that break the
 * optimality conditions, until none does. Only the active columns of A are read.
 */
public final class Lasso {
  /** How far a solution may be from its optimality conditions. */
  public static final double TOLERANCE = 1e-9;

  static final SparseVector ZERO = new SparseVector(new int[0], new double[0]);

  private static final int MAX_SWEEPS = 20_000;
  private static final int MAX_ROUNDS = 200;
  private static final int MIN_ENTERING = 8;

  /** Descent passes this only where A is indefinite and the objective has no minimum. */
  private static final double DIVERGED = 1e8;

  private Lasso() {}

  /**
   * Returns the solution with one coordinate held at zero, or null if descent does not settle.
   *
   * @param columns those of A
   * @param start the solution of a problem nearby
   */
  static @Nullable SparseVector solve(
      IntFunction<double[]> columns, double[] b, int held, double lambda, SparseVector start) {
    SparseVector beta = start;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] slope = b.clone();
      for (int m = 0; m < beta.size(); m++) {
        Vectors.addMultiple(-beta.values()[m], columns.apply(beta.indices()[m]), slope);
      }
      slope[held] = 0;
      int[] active = widened(beta.indices(), slope, lambda);
      if (round > 0 && active.length == beta.size()) {
        return beta;
      }
      double[][] gram = new double[active.length][];
      Arrays.setAll(gram, m -> gather(columns.apply(active[m]), active));
      double[] values = Arrays.copyOf(beta.values(), active.length);
      if (!descend(gram, gather(slope, active), values, 0, lambda)) {
        return null;
      }
      beta = withoutZeros(active, values);
    }
    return null;
  }

  /**
   * Returns a support followed by the coordinates whose slope exceeds the penalty: the steepest of
   * them, so that the set no more than doubles where many columns are alike.
   */
  public static int[] widened(int[] support, double[] slope, double lambda) {
    boolean[] inside = new boolean[slope.length];
    Arrays.stream(support).forEach(k -> inside[k] = true);
    IntPredicate violates = k -> !inside[k] && Math.abs(slope[k]) > lambda + 2 * TOLERANCE;
    IntStream entering =
        Indices.ascending(slope.length, violates, k -> -Math.abs(slope[k]))
            .limit(Math.max(MIN_ENTERING, support.length));
    return IntStream.concat(Arrays.stream(support), entering).toArray();
  }

  /**
   * Solves a small dense problem in place, and returns whether descent settled.
   *
   * @param slope b − Aβ, which is kept up to date
   * @param free how many of the first coordinates bear no penalty
   */
  public static boolean descend(
      double[][] gram, double[] slope, double[] beta, int free, double lambda) {
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double moved = 0;
      for (int m = 0; m < beta.length; m++) {
        double pull = slope[m] + gram[m][m] * beta[m];
        double kept = m < free ? pull : Math.signum(pull) * Math.max(0, Math.abs(pull) - lambda);
        double step = kept / gram[m][m] - beta[m];
        if (step != 0) {
          beta[m] = kept / gram[m][m];
          Vectors.addMultiple(-step, gram[m], slope);
          moved += Math.abs(step) * gram[m][m];
        }
      }
      if (!(moved > TOLERANCE && moved < DIVERGED)) {
        return moved <= TOLERANCE;
      }
    }
    return false;
  }

  /** Returns the entries that are not zero. */
  public static SparseVector withoutZeros(int[] indices, double[] values) {
    int[] kept = Indices.where(indices.length, m -> values[m] != 0);
    return new SparseVector(
        Arrays.stream(kept).map(m -> indices[m]).toArray(), gather(values, kept));
  }

  static double[] gather(double[] values, int[] indices) {
    return Vectors.gather(values, indices, indices.length);
  }
}

package org.skipdown.internal.model.gaussian;

import java.io.Serializable;
import java.util.Arrays;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;

/**
 * Sums over the rows that say how each partial correlation varies, whatever the rows' tails are.
 *
 * <p>Let u and v be two nodes' standardised residuals given all others, with correlation ρ. Leaving
 * out a row of leverage h moves the estimate by (uv − ρ(u² + v²)/2) / n(1 − h), and the squares of
 * those moves add up to the jackknife's variance. A finding that rests on one row gets a standard
 * error as large as itself.
 */
public final class InfluenceSums implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int nodes;
  private final double[] squareBySquare;
  private final double[] cubeByFirst;

  public InfluenceSums(int nodes) {
    this.nodes = nodes;
    squareBySquare = new double[nodes * nodes];
    cubeByFirst = new double[nodes * nodes];
  }

  /** Sums a whole table of standardised columns, given the inverse of their correlations. */
  public static InfluenceSums of(Columns data, Columns precision) {
    InfluenceSums sums = new InfluenceSums(data.count());
    sums.add(residuals(data, precision, data.rows()));
    return sums;
  }

  /**
   * Returns the standardised residuals of some of a table's rows. Each row is divided by √(1 − h),
   * as a share of that of a row of the mean leverage, which the degrees of freedom allow for.
   */
  public static Columns residuals(Columns chunk, Columns precision, long rows) {
    int n = chunk.rows();
    double[] residuals = chunk.times(precision).values();
    double[] factors = new double[n];
    for (int start = 0; start < residuals.length; start += n) {
      for (int i = 0; i < n; i++) {
        factors[i] += residuals[start + i] * chunk.values()[start + i];
      }
    }
    double usual = rows - 1.0 - chunk.count();
    Arrays.setAll(
        factors, i -> Math.sqrt(usual / Math.max(Regressors.COLLINEAR, rows - 1 - factors[i])));
    for (int j = 0; j < chunk.count(); j++) {
      double unit = 1 / Math.sqrt(precision.get(j, j));
      for (int i = 0; i < n; i++) {
        residuals[j * n + i] *= unit * factors[i];
      }
    }
    return new Columns(residuals, n, chunk.count());
  }

  /** Adds some rows' {@link #residuals}. */
  public void add(Columns residuals) {
    int n = residuals.rows();
    double[] values = residuals.values();
    double[] powers = Vectors.of(values.length, i -> values[i] * values[i]);
    Blas.get().dgemm("T", "N", nodes, nodes, n, 1, powers, n, powers, n, 1, squareBySquare, nodes);
    Arrays.setAll(powers, i -> powers[i] * values[i]);
    Blas.get().dgemm("T", "N", nodes, nodes, n, 1, powers, n, values, n, 1, cubeByFirst, nodes);
  }

  public void add(InfluenceSums other) {
    Vectors.addMultiple(1, other.squareBySquare, squareBySquare);
    Vectors.addMultiple(1, other.cubeByFirst, cubeByFirst);
  }

  /** Returns a pair's variance over that of Gaussian rows, and never less than 1. */
  public double inflation(Columns precision, int j, int k, long rows) {
    return Math.max(1, ratio(precision, j, k, rows));
  }

  /** Returns that ratio as it was measured, which may be below 1. */
  public double ratio(Columns precision, int j, int k, long rows) {
    double rho = precision.get(j, k) / Math.sqrt(precision.get(j, j) * precision.get(k, k));
    double squares =
        squareBySquare[j * nodes + k] * (1 + rho * rho / 2)
            - rho * (cubeByFirst[j * nodes + k] + cubeByFirst[k * nodes + j])
            + rho * rho * (squareBySquare[j * nodes + j] + squareBySquare[k * nodes + k]) / 4;
    return squares / rows / Math.pow(1 - rho * rho, 2);
  }
}

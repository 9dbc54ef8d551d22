package org.skipdown.internal.estimator;

import java.io.Serializable;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.SparseVector;

/**
 * One column of an estimated precision matrix.
 *
 * @param lambda the penalty that the column solves for: larger than asked if the fit stopped early
 */
public record ColumnFit(SparseVector column, double lambda, Status status) implements Serializable {
  /** How a fit ended. */
  public enum Status {
    SOLVED,
    /** No vector meets the constraints at a smaller penalty. */
    INFEASIBLE,
    /** The column grew past the limits on its support or on the work for it. */
    RUNAWAY,
    /** Coordinate descent did not settle at a smaller penalty. */
    UNCONVERGED
  }

  /** Returns the column (1, −β) / variance of a node's regression on the others. */
  public static ColumnFit ofRegression(
      int node, SparseVector beta, double variance, double lambda, Status status) {
    SparseVector column =
        new Neighbourhood(node, beta.indices(), beta.values(), variance).precisionColumn();
    return new ColumnFit(column, lambda, status);
  }
}

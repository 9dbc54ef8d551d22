package org.skipdown.internal.estimator;

import java.util.List;
import org.skipdown.internal.engine.Blocks;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit.Status;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.SparseVector;

/**
 * Neighbourhood selection (Meinshausen and Bühlmann, 2006): a lasso of each node on the others.
 * Column j is (1, −β) / (Sⱼⱼ − Sⱼᵀβ), as in van de Geer, Bühlmann, Ritov and Dezeure (2014).
 */
final class Nodewise implements Estimator {
  /** Each penalty on the way down, as a share of the one whose solution it starts from. */
  private static final double STEP = 0.7;

  @Override
  public List<ColumnFit> fit(Covariance covariance, double lambda, Engine engine) {
    Engine.Task<Covariance, ColumnFit> task = (shared, node) -> descend(shared, node, lambda);
    return Blocks.map(engine, "Fitting columns", covariance, covariance.size(), task);
  }

  private static ColumnFit descend(Covariance covariance, int node, double lambda) {
    double[] target = covariance.column(node);
    SparseVector beta = Lasso.ZERO;
    double reached = 1;
    Status status = Status.SOLVED;
    while (reached > lambda && status == Status.SOLVED) {
      double next = Math.max(lambda, reached * STEP);
      SparseVector solution = Lasso.solve(covariance::column, target, node, next, beta);
      if (solution == null || !(target[node] > solution.dot(target))) {
        status = Status.UNCONVERGED;
      } else if (solution.size() > Clime.MAX_SUPPORT) {
        status = Status.RUNAWAY;
      } else {
        beta = solution;
        reached = next;
      }
    }
    return ColumnFit.ofRegression(node, beta, target[node] - beta.dot(target), reached, status);
  }
}

package org.skipdown.internal.estimator;

import java.util.List;
import org.skipdown.internal.engine.Blocks;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Covariance;

/**
 * CLIME (Cai, Liu and Luo, 2011): column j minimises ‖β‖₁ subject to ‖Sβ − eⱼ‖∞ ≤ λ. The columns
 * are independent linear programs, each solved exactly by {@link ClimePath}.
 */
final class Clime implements Estimator {
  /** Far below the usual penalty, supports and pivots explode. The path stops at this support. */
  static final int MAX_SUPPORT = 128;

  @Override
  public List<ColumnFit> fit(Covariance covariance, double lambda, Engine engine) {
    Engine.Task<Covariance, ColumnFit> task =
        (shared, column) -> new ClimePath(shared, column, MAX_SUPPORT).descendTo(lambda);
    return Blocks.map(engine, "Fitting columns", covariance, covariance.size(), task);
  }
}

package org.skipdown.internal.model.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.estimator.ColumnFit.Status;
import org.skipdown.internal.estimator.Lasso;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;

/**
 * A node's regression on all others with an ℓ₁ penalty (Ravikumar, Wainwright and Lafferty, 2010),
 * by Newton steps on an active set, each a weighted lasso.
 *
 * <p>The penalty is on the scale of a correlation for every type: a node stays out while its
 * covariance with the residuals is below λ times the standard deviation of the response.
 */
final class SparseRegression {
  /** Each penalty on the way down, as a share of the one whose solution it starts from. */
  private static final double STEP = 0.5;

  /** A limit on cost, equal to that on the support of CLIME's columns. */
  private static final int MAX_SUPPORT = 128;

  private static final int MAX_STEPS = 100;
  private static final int MAX_HALVINGS = 30;

  /** How far a solution may be from its optimality conditions, on the scale of the penalty. */
  private static final double TOLERANCE = 2e-7;

  private final DesignMatrix design;
  private final int node;

  /** Turns sums over the rows into the scale of the penalty. */
  private final double unit;

  private SparseRegression(DesignMatrix design, int node) {
    this.design = design;
    this.node = node;
    unit = 1 / (design.rows() * Math.sqrt(design.responses().get(node).variance()));
  }

  /** Returns 1 for the node itself and, as in a precision matrix, −β for the others. */
  static ColumnFit fit(DesignMatrix design, int node, double lambda) {
    SparseRegression regression = new SparseRegression(design, node);
    SparseVector beta = Regression.fit(design, node, new int[0], design.start(node)).coefficients();
    double reached = 1;
    Status status = Status.SOLVED;
    while (reached > lambda && status == Status.SOLVED) {
      double next = Math.max(lambda, reached * STEP);
      SparseVector solution = regression.solve(beta, next);
      if (solution == null) {
        status = Status.UNCONVERGED;
      } else if (regression.slopes(solution).size() > MAX_SUPPORT) {
        status = Status.RUNAWAY;
      } else {
        beta = solution;
        reached = next;
      }
    }
    return ColumnFit.ofRegression(node, regression.slopes(beta), 1, reached, status);
  }

  /** Returns the coefficients of the nodes that are not zero. */
  private SparseVector slopes(SparseVector beta) {
    return Lasso.withoutZeros(
        design.neighbours(beta.indices()),
        Arrays.copyOfRange(beta.values(), design.fixed(), beta.size()));
  }

  private @Nullable SparseVector solve(SparseVector start, double lambda) {
    SparseVector beta = start;
    Response.Point point = design.evaluate(node, beta.indices(), beta.values());
    for (int step = 0; step < MAX_STEPS; step++) {
      double[] all = scaled(design.products(point.residuals()));
      all[node] = 0;
      int[] terms = design.terms(Lasso.widened(slopes(beta).indices(), all, lambda));
      double[] from = Arrays.stream(terms).mapToDouble(beta::get).toArray();
      double[] slope = scaled(design.products(terms, point.residuals()));
      if (isOptimal(from, slope, lambda)) {
        return beta;
      }
      double[][] gram = design.information(terms, point.weights(), Lasso.TOLERANCE);
      Arrays.setAll(gram, m -> scaled(gram[m]));
      double[] to = from.clone();
      // A lasso that has not settled still points downhill, and the next step carries on from it.
      Lasso.descend(gram, slope, to, design.fixed(), lambda);
      double ceiling = objective(point, from, lambda) + Lasso.TOLERANCE;
      point = design.evaluate(node, terms, to);
      for (int halvings = 0; !(objective(point, to, lambda) <= ceiling); halvings++) {
        if (halvings == MAX_HALVINGS) {
          return null;
        }
        Arrays.setAll(to, m -> (from[m] + to[m]) / 2);
        point = design.evaluate(node, terms, to);
      }
      beta = new SparseVector(terms, to);
    }
    return null;
  }

  private boolean isOptimal(double[] beta, double[] slope, double lambda) {
    for (int m = 0; m < beta.length; m++) {
      double bound = m < design.fixed() ? 0 : lambda;
      double error =
          beta[m] == 0
              ? Math.abs(slope[m]) - bound
              : Math.abs(slope[m] - Math.copySign(bound, beta[m]));
      if (!(error <= TOLERANCE)) {
        return false;
      }
    }
    return true;
  }

  private double objective(Response.Point point, double[] beta, double lambda) {
    return unit * point.loss() / 2
        + lambda * Arrays.stream(beta, design.fixed(), beta.length).map(Math::abs).sum();
  }

  private double[] scaled(double[] sums) {
    double[] scaled = new double[sums.length];
    Vectors.addMultiple(unit, sums, scaled);
    return scaled;
  }
}

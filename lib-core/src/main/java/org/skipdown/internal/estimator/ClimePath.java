package org.skipdown.internal.estimator;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.estimator.ColumnFit.Status;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;

/**
 * One column's exact solution path as λ falls from 1, by a parametric dual simplex.
 *
 * <p>A basis is k active variables A with signs s, and k tight constraints T with signs t. With M =
 * S[T, A], the primal solution is β = M⁻¹(e − λt) and the dual one is y = M⁻ᵀs. β is linear in λ
 * until a coefficient reaches zero or a constraint becomes tight. That frees one direction of y,
 * which moves until a multiplier reaches zero or a variable's price (Sy) reaches ±1. If nothing
 * stops it, the program is infeasible below this λ. A pivot costs O(dk + k²).
 */
final class ClimePath {
  /** Rates below this, relative to the direction that they come from, are rounding error. */
  private static final double NEGLIGIBLE = 1e-11;

  /** Steps this close are tied, and the one with the larger pivot is taken. */
  private static final double TIE = 1e-13;

  /** A solution that breaks its constraints by more than this has been lost to rounding. */
  private static final double FEASIBLE = 1e-7;

  private static final int PIVOTS_PER_VARIABLE = 20;

  /** What stops a step: a member of the basis reaching zero, or an outsider reaching its limit. */
  private sealed interface Block {}

  private record Leaves(int position) implements Block {}

  private record Enters(int index, double sign) implements Block {}

  /** The first of the events offered to it. */
  private static final class RatioTest {
    double step = Double.POSITIVE_INFINITY;
    double rate;
    @Nullable Block block;

    boolean improves(double slack, double newRate) {
      if (slack > (step + TIE) * newRate) {
        return false;
      }
      double newStep = Math.max(0, slack) / newRate;
      if (newStep > step - TIE && newRate <= rate) {
        return false;
      }
      step = newStep;
      rate = newRate;
      return true;
    }
  }

  private final Covariance covariance;
  private final int column;
  private final int maxSupport;
  private final SignedSet active;
  private final SignedSet tight;
  private final BasisInverse basis = new BasisInverse();

  /** e − Sβ. */
  private final double[] residual;

  /** Sy. */
  private final double[] price;

  private final double[] change;
  private double lambda = 1;

  ClimePath(Covariance covariance, int column, int maxSupport) {
    this.covariance = covariance;
    this.column = column;
    this.maxSupport = maxSupport;
    active = new SignedSet(covariance, maxSupport);
    tight = new SignedSet(covariance, maxSupport);
    residual = new double[covariance.size()];
    price = new double[covariance.size()];
    change = new double[covariance.size()];
    residual[column] = 1;
  }

  /** Follows the path down to a penalty, or as far towards it as the path goes. */
  ColumnFit descendTo(double target) {
    Status status = follow(target);
    SparseVector solution = solution();
    if (violation() <= FEASIBLE) {
      return new ColumnFit(solution, lambda, status);
    }
    // A nearly singular basis ruined the end of the path. Stop well before it.
    double earlier = Math.min(1, lambda * 1.25 + 0.01);
    ColumnFit fit = new ClimePath(covariance, column, maxSupport).descendTo(earlier);
    return new ColumnFit(fit.column(), fit.lambda(), Status.INFEASIBLE);
  }

  private Status follow(double target) {
    for (int pivots = 0; pivots < PIVOTS_PER_VARIABLE * maxSupport; pivots++) {
      Block primal = lowerLambda(target);
      if (primal == null) {
        return Status.SOLVED;
      }
      Block dual = moveDual(primal);
      if (dual == null) {
        return Status.INFEASIBLE;
      }
      if (primal instanceof Enters && dual instanceof Enters && active.size() == maxSupport) {
        break;
      }
      pivot(primal, dual);
    }
    return Status.RUNAWAY;
  }

  /** Lowers λ to the next break point and returns its cause, or null on reaching the target. */
  private @Nullable Block lowerLambda(double target) {
    double[] beta = basis.solve(rightHandSide());
    double[] direction = basis.solve(tight.signs());
    active.combine(direction, change);
    double tolerance = tolerance(direction);
    RatioTest first = leaving(active, beta, direction, tolerance);
    double furthest = Math.min(first.step, lambda - target) + TIE;
    for (int i = 0; i < change.length; i++) {
      // The residual moves by -change for each unit by which its limits, ±λ, close in. Nearly all
      // are still well inside them at the end of the step.
      if (Math.abs(residual[i] - furthest * change[i]) < lambda - furthest - TIE) {
        continue;
      }

      double up = 1 - change[i];
      double down = 1 + change[i];
      if (up > tolerance && !tight.contains(i) && first.improves(lambda - residual[i], up)) {
        first.block = new Enters(i, 1);
      }
      if (down > tolerance && !tight.contains(i) && first.improves(lambda + residual[i], down)) {
        first.block = new Enters(i, -1);
      }
    }
    if (first.step >= lambda - target - TIE) {
      lambda = target;
      return null;
    }
    lambda -= first.step;
    Vectors.addMultiple(-first.step, change, residual);
    return first.block;
  }

  /** Moves y along the direction that a break point frees. Returns null if nothing stops it. */
  private @Nullable Block moveDual(Block primal) {
    double[] priceRates = new double[active.size()];
    int released = -1;
    if (primal instanceof Enters constraint) {
      Vectors.addMultiple(
          -constraint.sign(), active.covariancesWith(constraint.index()), priceRates);
    } else if (primal instanceof Leaves variable) {
      priceRates[variable.position()] = -active.sign(variable.position());
      released = active.index(variable.position());
    }
    double[] direction = basis.solveTransposed(priceRates);
    tight.combine(direction, change);
    if (primal instanceof Enters constraint) {
      Vectors.addMultiple(constraint.sign(), covariance.column(constraint.index()), change);
    }
    double tolerance = tolerance(direction);
    RatioTest first = leaving(tight, basis.solveTransposed(active.signs()), direction, tolerance);
    for (int i = 0; i < change.length; i++) {
      // Nearly all prices are still well inside their limits, ±1, at the end of the step.
      if (Math.abs(price[i] + (first.step + TIE) * change[i]) < 1 - TIE) {
        continue;
      }
      double rate = Math.abs(change[i]);
      double sign = Math.copySign(1, change[i]);
      if (rate > tolerance
          && (i == released || !active.contains(i))
          && first.improves(1 - sign * price[i], rate)) {
        first.block = new Enters(i, sign);
      }
    }
    if (first.block != null) {
      Vectors.addMultiple(first.step, change, price);
    }
    return first.block;
  }

  /** Starts a ratio test with the members of a set whose values move towards zero. */
  private static RatioTest leaving(
      SignedSet set, double[] values, double[] direction, double tolerance) {
    RatioTest first = new RatioTest();
    for (int m = 0; m < set.size(); m++) {
      double rate = -set.sign(m) * direction[m];
      if (rate > tolerance && first.improves(set.sign(m) * values[m], rate)) {
        first.block = new Leaves(m);
      }
    }
    return first;
  }

  private static double tolerance(double[] direction) {
    double norm = 1;
    for (double entry : direction) {
      norm += Math.abs(entry);
    }
    return NEGLIGIBLE * norm;
  }

  private void pivot(Block primal, Block dual) {
    if (primal instanceof Enters constraint) {
      double[] row = active.covariancesWith(constraint.index());
      if (dual instanceof Enters variable) {
        double corner = covariance.column(variable.index())[constraint.index()];
        basis.grow(row, tight.covariancesWith(variable.index()), corner);
        active.put(active.size(), variable.index(), variable.sign());
        tight.put(tight.size(), constraint.index(), constraint.sign());
      } else if (dual instanceof Leaves slack) {
        basis.replaceRow(slack.position(), row);
        tight.put(slack.position(), constraint.index(), constraint.sign());
      }
    } else if (primal instanceof Leaves zero) {
      if (dual instanceof Enters variable) {
        basis.replaceColumn(zero.position(), tight.covariancesWith(variable.index()));
        active.put(zero.position(), variable.index(), variable.sign());
      } else if (dual instanceof Leaves slack) {
        basis.shrink(slack.position(), zero.position());
        active.remove(zero.position());
        tight.remove(slack.position());
      }
    }
  }

  private double[] rightHandSide() {
    double[] b = new double[tight.size()];
    for (int m = 0; m < b.length; m++) {
      b[m] = (tight.index(m) == column ? 1 : 0) - lambda * tight.sign(m);
    }
    return b;
  }

  /** Returns β after a step of iterative refinement, and recomputes the residual from it. */
  private SparseVector solution() {
    double[] error = rightHandSide();
    double[] beta = basis.solve(error);
    for (int m = 0; m < error.length; m++) {
      error[m] -= Vectors.dot(active.covariancesWith(tight.index(m)), beta);
    }
    Vectors.addMultiple(1, basis.solve(error), beta);
    active.combine(beta, change);
    Arrays.fill(residual, 0);
    residual[column] = 1;
    Vectors.addMultiple(-1, change, residual);
    int[] kept = Indices.where(beta.length, m -> Math.abs(beta[m]) > TIE);
    return new SparseVector(
        Arrays.stream(kept).map(active::index).toArray(),
        Arrays.stream(kept).mapToDouble(m -> beta[m]).toArray());
  }

  private double violation() {
    double largest = 0;
    for (double entry : residual) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest - lambda;
  }
}

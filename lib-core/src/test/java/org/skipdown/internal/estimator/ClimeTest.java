package org.skipdown.internal.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.skipdown.Synthetic;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit.Status;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.Vectors;

/** Holds the path method against ojAlgo's simplex solver. */
class ClimeTest {
  private record Dense(double[][] columns) implements Covariance {
    @Override
    public int size() {
      return columns.length;
    }

    @Override
    public double[] column(int j) {
      return columns[j];
    }
  }

  enum Problem {
    TALL,
    WIDE,
    NEGATIVE_EDGES,
    /** Few binary rows: many covariances are exactly equal, and some columns repeat. */
    TIED_BINARY,
    /** Every break point of the path is a tie among all other nodes. */
    EQUICORRELATED,
    /** Ties between the two neighbours of each node. */
    TOEPLITZ;

    Covariance draw(Random random) {
      int d = 6 + random.nextInt(12);
      double r = 0.3 + 0.6 * random.nextDouble();
      return switch (this) {
        case TALL -> sample(Synthetic.chains(Synthetic.noise(60, d, random), 4, r));
        case WIDE -> sample(Synthetic.chains(Synthetic.noise(10, d + 10, random), 4, r));
        case NEGATIVE_EDGES -> sample(Synthetic.chains(Synthetic.noise(30, d, random), d, -r));
        case TIED_BINARY -> sample(balancedBinary(d, random));
        case EQUICORRELATED -> exact(d, lag -> lag == 0 ? 1 : r);
        case TOEPLITZ -> exact(d, lag -> Math.pow(-r, lag));
      };
    }
  }

  private static double[][] balancedBinary(int d, Random random) {
    double[][] columns = new double[d][12];
    for (double[] column : columns) {
      random.ints(0, 12).distinct().limit(6).forEach(i -> column[i] = 1);
    }
    return columns;
  }

  private static Covariance sample(double[][] columns) {
    return new SampleCovariance(
        Columns.of(columns[0].length, columns.length, j -> Vectors.standardised(columns[j])));
  }

  private static Covariance exact(int d, IntToDoubleFunction byLag) {
    double[][] columns = new double[d][d];
    for (int j = 0; j < d; j++) {
      int column = j;
      Arrays.setAll(columns[j], k -> byLag.applyAsDouble(Math.abs(k - column)));
    }
    return new Dense(columns);
  }

  @ParameterizedTest
  @EnumSource
  void matchesAnIndependentSolver(Problem problem) {
    Random random = new Random(problem.name().hashCode());
    int solved = 0;
    for (int trial = 0; trial < 30; trial++) {
      Covariance covariance = problem.draw(random);
      int column = random.nextInt(covariance.size());
      double lambda = 0.02 + 0.5 * random.nextDouble();
      ColumnFit fit = new ClimePath(covariance, column, Clime.MAX_SUPPORT).descendTo(lambda);

      assertThat(largestResidual(covariance, column, fit)).isLessThan(fit.lambda() + 1e-10);
      if (fit.status() == Status.SOLVED) {
        solved++;
        assertThat(fit.lambda()).isEqualTo(lambda);
        double norm = Arrays.stream(fit.column().values()).map(Math::abs).sum();
        assertThat(norm).isCloseTo(solve(covariance, column, lambda).getValue(), within(1e-7));
      } else {
        assertThat(fit.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(fit.lambda()).isGreaterThan(lambda);
        assertThat(solve(covariance, column, fit.lambda() - 1e-4).getState().isFeasible())
            .isFalse();
      }
    }
    assertThat(solved).isGreaterThan(5);
  }

  @Test
  void twoCopiesOfAColumnAreInfeasibleBelowOneHalf() {
    ColumnFit fit = new ClimePath(exact(2, lag -> 1), 0, Clime.MAX_SUPPORT).descendTo(0.1);
    assertThat(fit.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(fit.lambda()).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void aRunawayColumnStopsAtTheOptimumOfALargerPenalty() {
    Covariance covariance = sample(Synthetic.noise(40, 20, new Random(1)));
    ColumnFit fit = new ClimePath(covariance, 0, 5).descendTo(0.001);
    assertThat(fit.status()).isEqualTo(Status.RUNAWAY);
    assertThat(fit.column().size()).isEqualTo(5);
    assertThat(Arrays.stream(fit.column().values()).map(Math::abs).sum())
        .isCloseTo(solve(covariance, 0, fit.lambda()).getValue(), within(1e-7));
  }

  @Test
  void crossValidationTakesThePenaltyOfLeastRisk() {
    double[][] columns = Synthetic.chains(Synthetic.noise(90, 8, new Random(2)), 4, 0.7);
    List<CrossValidation.Fold> folds =
        CrossValidation.folds(
            90,
            true,
            rows ->
                sample(
                    Synthetic.each(
                        columns, c -> Arrays.stream(rows).mapToDouble(i -> c[i]).toArray())));
    List<Double> grid = List.of(0.9, 0.7, 0.5, 0.3, 0.2, 0.1, 0.02);
    double best = grid.stream().min(Comparator.comparingDouble(l -> risk(folds, l))).orElseThrow();

    assertThat(best).isStrictlyBetween(0.02, 0.9);
    assertThat(CrossValidation.choose(new Clime(), folds, grid, Engine.LOOP)).isEqualTo(best);
  }

  @Test
  void foldsOfATimeSeriesAreRunsOfRows() {
    List<String> seen = new ArrayList<>();
    CrossValidation.folds(
        6, true, rows -> seen.add(Arrays.toString(rows)) ? exact(2, lag -> 1) : null);
    assertThat(seen)
        .containsExactly(
            "[2, 3, 4, 5]", "[0, 1]", "[0, 1, 4, 5]", "[2, 3]", "[0, 1, 2, 3]", "[4, 5]");
  }

  /** Equation (7.2) with dense matrices and the other solver. */
  private static double risk(List<CrossValidation.Fold> folds, double lambda) {
    double risk = 0;
    for (CrossValidation.Fold fold : folds) {
      int d = fold.training().size();
      for (int j = 0; j < d; j++) {
        Optimisation.Result parts = solve(fold.training(), j, lambda);
        double[] beta = new double[d];
        Arrays.setAll(beta, k -> parts.doubleValue(2 * k) - parts.doubleValue(2 * k + 1));
        for (int i = 0; i < d; i++) {
          risk += Math.pow(Vectors.dot(fold.heldOut().column(i), beta) - (i == j ? 1 : 0), 2);
        }
      }
    }
    return risk;
  }

  private static double largestResidual(Covariance covariance, int column, ColumnFit fit) {
    double[] beta = fit.column().toDense(covariance.size());
    double largest = 0;
    for (int i = 0; i < beta.length; i++) {
      largest =
          Math.max(
              largest, Math.abs(Vectors.dot(covariance.column(i), beta) - (i == column ? 1 : 0)));
    }
    return largest;
  }

  /** Solves for the positive and negative parts of each coefficient in turn. */
  private static Optimisation.Result solve(Covariance covariance, int column, double lambda) {
    System.setProperty("shut.up.ojAlgo", "true");
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable[] parts = new Variable[2 * covariance.size()];
    Arrays.setAll(parts, k -> model.addVariable().lower(0).weight(1));
    for (int i = 0; i < covariance.size(); i++) {
      double target = i == column ? 1 : 0;
      Expression row = model.addExpression().lower(target - lambda).upper(target + lambda);
      for (int k = 0; k < covariance.size(); k++) {
        // Rounding error in a covariance that is really 0 would upset the solver's scaling.
        double entry = Math.abs(covariance.get(i, k)) < 1e-14 ? 0 : covariance.get(i, k);
        row.set(parts[2 * k], entry).set(parts[2 * k + 1], -entry);
      }
    }
    return model.minimise();
  }
}

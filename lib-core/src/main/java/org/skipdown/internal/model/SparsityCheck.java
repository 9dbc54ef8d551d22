package org.skipdown.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.engine.Blocks;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.text.Words;
import org.skipdown.option.LevelScale;
import org.skipdown.result.Sparsity;

/**
 * Tests whether the selected neighbourhoods suffice, and does without them if they do not.
 *
 * <p>Let r be a pair's partial correlation given its neighbourhoods, and a and b its two nodes'
 * partial correlations with one more node. Allowing for that node would lower r by about ab − r(a²
 * + b²)/2. If the neighbourhoods suffice, that is noise about 0, and independent of r, as in
 * Hausman's (1978) test. If many weak neighbours were missed, it is positive for just those pairs
 * that their leak has raised. Its sum over all nodes shows that with any number of rows.
 */
public final class SparsityCheck {
  /** With fewer effective rows for each column, a test given all others shows next to nothing. */
  public static final int ROWS_PER_COLUMN = 2;

  /**
   * The statistic is about standard normal in a sparse network. conf/studies/dense.conf checks it.
   */
  private static final double EVIDENT = 3;

  /** A pair whose z lies this far beyond the critical value at 5% is no product of a leak. */
  private static final double SAFE = 2;

  /**
   * A missed neighbour resembles those that were chosen, so a node counts by the share of its
   * variance that they explain. Every node counts this much more, as none may have been chosen.
   */
  private static final double LEAST_WEIGHT = 0.03;

  /** Tests pairs given all other columns. */
  @FunctionalInterface
  public interface GivenAll {
    /** Returns nothing if the columns do not allow it, however many rows there are. */
    Optional<Fit> insteadOf(Fit sparse);
  }

  private record Pairs(Covariance covariance, List<int[]> neighbours, List<Edge> edges, double rows)
      implements Serializable {}

  private SparsityCheck() {}

  /**
   * Returns a fit that says what was found, with its edges tested again where that is needed.
   *
   * @param neighbours each node's, as grown
   */
  public static Fit of(
      Fit fit, Covariance covariance, List<int[]> neighbours, GivenAll givenAll, Engine engine) {
    if (fit.estimate().mayOverfit()) {
      return fit; // It is checked against a fit with the usual penalty.
    }
    if (!isCutShort(fit, neighbours) && statistic(fit, covariance, neighbours, engine) <= EVIDENT) {
      return fit.with(Sparsity.PLAUSIBLE);
    }
    return Optional.of(fit)
        .filter(SparsityCheck::hasEnoughRows)
        .flatMap(givenAll::insteadOf)
        .map(full -> full.with(Sparsity.DROPPED))
        .orElse(fit.with(Sparsity.DOUBTFUL));
  }

  /** Warns if a fit's statistics rest on a sparsity that the data contradict. */
  static void warn(Fit fit, Caller caller) {
    if (fit.sparsity() != Sparsity.DOUBTFUL) {
      return;
    }
    caller.warn(
        "dense-network",
        "The network is too dense for so few rows: nodes have more neighbours than can be found, so some edges may be indirect, and bounds too strong. %s Use more rows, or choose fewer columns%s.",
        hasEnoughRows(fit)
            ? "The columns are too nearly collinear, or too many for this model, to test each pair given all others."
            : Words.format(
                "Testing each pair given all other columns takes an effective sample size of %d, and this table's is %.0f.",
                rowsNeeded(fit), Math.floor(fit.rowModel().effectiveSize())),
        caller.terms().byChoosing());
  }

  private static int rowsNeeded(Fit fit) {
    return ROWS_PER_COLUMN * fit.estimate().fits().size();
  }

  private static boolean hasEnoughRows(Fit fit) {
    return fit.rowModel().effectiveSize() >= rowsNeeded(fit);
  }

  /**
   * Returns whether the search for some node's neighbours ended at a limit, as a large hub's does.
   */
  private static boolean isCutShort(Fit fit, List<int[]> neighbours) {
    int most = Neighbourhood.maxSize(fit.estimate().size());
    return (most < neighbours.size() - 1
            && neighbours.stream().anyMatch(each -> each.length >= most))
        || fit.estimate().fits().stream()
            .anyMatch(each -> each.status() == ColumnFit.Status.RUNAWAY);
  }

  /** Sums the leaks of the pairs that lie near the critical value, over their standard error. */
  private static double statistic(
      Fit fit, Covariance covariance, List<int[]> neighbours, Engine engine) {
    int d = covariance.size();
    double low = MissedNeighbourSearch.contender(d);
    double high = Tails.simultaneous(0.05, EdgeFilter.ALL.count(d)) + SAFE;
    List<Edge> edges = new ArrayList<>();
    for (Candidate each : fit.candidates()) {
      double z = each.statistic().z(0, LevelScale.PARTIAL_CORRELATION);
      if (low < z && z < high) {
        edges.add(each.edge());
      }
    }
    Pairs pairs = new Pairs(covariance, neighbours, edges, fit.rowModel().effectiveSize());
    double sum = 0;
    double negativeSquares = 0;
    for (double leak :
        Blocks.map(engine, "Checking sparsity", pairs, edges.size(), SparsityCheck::leak)) {
      sum += leak;
      negativeSquares += leak < 0 ? leak * leak : 0;
    }
    // Correlated columns widen the noise. Its negative side shows by how much, as no leak lies
    // there.
    return sum / Math.sqrt(Math.max(Math.max(1, edges.size()), 2 * negativeSquares));
  }

  /** Returns by how much the other nodes would weaken a pair, as a z if they are unrelated. */
  private static double leak(Pairs pairs, int index) {
    int j = pairs.edges().get(index).from();
    int k = pairs.edges().get(index).to();
    int[] union = Neighbourhood.union(j, pairs.neighbours().get(j), k, pairs.neighbours().get(k));
    Regressors given = new Regressors(pairs.covariance(), union.length);
    Arrays.stream(union).forEach(given::add);
    Leftovers left = new Leftovers(pairs.covariance());
    left.fill(given, j, k);
    double[] variance = left.variance;
    double r = left.withJ[k] / Math.sqrt(variance[j] * variance[k]);
    double sum = 0;
    double squaredWeights = 0;
    for (int m = 0; m < variance.length; m++) {
      if (m != j && m != k && variance[m] > Regressors.COLLINEAR) {
        double a = left.withJ[m] / Math.sqrt(variance[j] * variance[m]);
        double b = left.withK[m] / Math.sqrt(variance[k] * variance[m]);
        double weight = Math.max(0, 1 - variance[m] - given.size() / pairs.rows()) + LEAST_WEIGHT;
        sum += weight * (a * b - r * (a * a + b * b) / 2);
        squaredWeights += weight * weight;
      }
    }
    double error =
        (1 - r * r) * Math.sqrt(squaredWeights) / Math.max(1, pairs.rows() - given.size() - 1);
    return error > 0 ? Math.signum(r) * sum / error : 0;
  }
}

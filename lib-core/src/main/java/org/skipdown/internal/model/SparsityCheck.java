package org.skipdown.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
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
  /** The code of its warning. */
  public static final String DENSE = "dense-network";

  /** With fewer effective rows for each column, a test given all others shows next to nothing. */
  public static final int ROWS_PER_COLUMN = 2;

  /**
   * The statistic is about standard normal in a sparse network. conf/studies/dense.conf checks it.
   */
  private static final double EVIDENT = 3.25;

  /**
   * About twice the chance that some real edge of a sparse network seems to be a leak, and is lost.
   */
  private static final double FALSE_ALARM = 0.1;

  /**
   * A pair this far below the critical value at 5% might still be certified, among fewer pairs or
   * by counting.
   */
  private static final double NEARLY = 0.3;

  /**
   * A pair whose z lies this far beyond the critical value at 5% is no product of the leaks that
   * many pairs have.
   */
  private static final double SAFE = 2;

  /**
   * A missed neighbour resembles those that were chosen, so a node counts by the share of its
   * variance that they explain. Every node counts this much more, as none may have been chosen.
   */
  private static final double LEAST_WEIGHT = 0.03;

  /** Fewer pairs than this do not show what a usual leak is. */
  private static final int FEW = 10;

  /** Pairs in a task: enough to outweigh scheduling it. */
  private static final int PER_TASK = 512;

  /** Tests pairs given all other columns. */
  @FunctionalInterface
  public interface GivenAll {
    /** Returns nothing if the columns do not allow it, however many rows there are. */
    Optional<Fit> insteadOf(Fit sparse);
  }

  private record Pairs(
      Covariance covariance, List<int[]> neighbours, List<Candidate> contenders, double rows)
      implements Serializable {}

  /**
   * By how much the other nodes would weaken a pair.
   *
   * @param z the pair's own
   * @param weighted as a z, if they are unrelated
   * @param plain the same with equal weights, as its neighbours may be unrelated to each other
   * @param share of what it would be if the pair's partial correlation were all leak
   */
  private record Leak(Edge edge, double z, double weighted, double plain, double share)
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
    int d = covariance.size();
    double low = MissedNeighbourSearch.contender(d);
    List<Candidate> contenders = fit.candidates().stream().filter(each -> z(each) > low).toList();
    Pairs pairs = new Pairs(covariance, neighbours, contenders, fit.rowModel().effectiveSize());
    List<Leak> leaks =
        engine
            .map(
                "Checking sparsity",
                pairs,
                (contenders.size() + PER_TASK - 1) / PER_TASK,
                SparsityCheck::leaks)
            .stream()
            .flatMap(Stream::of)
            .toList();
    double critical = Tails.simultaneous(0.05, EdgeFilter.ALL.count(d));
    Set<Edge> leaked = mostlyLeak(leaks, critical);
    Fit rest =
        fit.with(
            fit.candidates().stream().filter(each -> !leaked.contains(each.edge())).toList(),
            fit.resampling());
    if (!isCutShort(fit, neighbours) && !leakTogether(leaks, critical)) {
      return rest.with(Sparsity.PLAUSIBLE);
    }
    return Optional.of(fit)
        .filter(SparsityCheck::hasEnoughRows)
        .flatMap(givenAll::insteadOf)
        .map(full -> full.with(Sparsity.DROPPED))
        .orElse(rest.with(Sparsity.DOUBTFUL));
  }

  /** Warns if a fit's statistics rest on a sparsity that the data contradict. */
  static void warn(Fit fit, Caller caller) {
    if (fit.sparsity() != Sparsity.DOUBTFUL) {
      return;
    }
    caller.warn(
        DENSE,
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

  private static double z(Candidate candidate) {
    return candidate.statistic().z(0, LevelScale.PARTIAL_CORRELATION);
  }

  /** Returns whether the leaks of the pairs near the critical value add up to more than noise. */
  private static boolean leakTogether(List<Leak> leaks, double critical) {
    double[] near =
        leaks.stream()
            .filter(leak -> leak.z() < critical + SAFE)
            .mapToDouble(Leak::weighted)
            .toArray();
    // Correlated columns widen the noise. Its negative side shows by how much, as no leak lies
    // there.
    double squares = DoubleStream.of(near).map(leak -> leak < 0 ? 2 * leak * leak : 0).sum();
    return DoubleStream.of(near).sum() > EVIDENT * Math.sqrt(Math.max(near.length, squares));
  }

  /**
   * Returns the strong pairs whose leak stands out from the others', as between two columns that
   * share many weak neighbours.
   */
  private static Set<Edge> mostlyLeak(List<Leak> leaks, double critical) {
    List<Leak> strong = leaks.stream().filter(leak -> leak.z() > critical - NEARLY).toList();
    double[] all = leaks.stream().mapToDouble(Leak::plain).toArray();
    double usual = all.length < FEW ? 0 : Math.max(0, Vectors.median(all));
    double spread = all.length < FEW ? 1 : Math.max(1, Vectors.medianDeviation(all));
    double most = usual + spread * Tails.simultaneous(FALSE_ALARM, Math.max(1, strong.size()));
    return strong.stream()
        .filter(leak -> leak.plain() > most && leak.share() > 0.5)
        .map(Leak::edge)
        .collect(Collectors.toSet());
  }

  private static Leak[] leaks(Pairs pairs, int task) {
    Leftovers left = new Leftovers(pairs.covariance());
    return IntStream.range(
            task * PER_TASK, Math.min(pairs.contenders().size(), (task + 1) * PER_TASK))
        .mapToObj(index -> leak(pairs, index, left))
        .toArray(Leak[]::new);
  }

  private static Leak leak(Pairs pairs, int index, Leftovers left) {
    Candidate pair = pairs.contenders().get(index);
    int j = pair.edge().from();
    int k = pair.edge().to();
    int[] union = Neighbourhood.union(j, pairs.neighbours().get(j), k, pairs.neighbours().get(k));
    Regressors given = new Regressors(pairs.covariance(), union.length);
    Arrays.stream(union).forEach(given::add);
    left.fill(given, j, k);
    double[] variance = left.variance;
    double r = left.withJ[k] / Math.sqrt(variance[j] * variance[k]);
    double overJ = 1 / Math.sqrt(variance[j]);
    double overK = 1 / Math.sqrt(variance[k]);
    double sign = Math.signum(r);
    double byChance = 1 - given.size() / pairs.rows();
    double sum = 0;
    double weighted = 0;
    double squaredWeights = 0;
    for (int m = 0; m < variance.length; m++) {
      if (m != j && m != k && variance[m] > Regressors.COLLINEAR) {
        double a = left.withJ[m] * overJ;
        double b = left.withK[m] * overK;
        double weight = Math.max(0, byChance - variance[m]) + LEAST_WEIGHT;
        double own = sign * (a * b - r * (a * a + b * b) / 2) / variance[m];
        sum += own;
        weighted += weight * own;
        squaredWeights += weight * weight;
      }
    }
    double error = (1 - r * r) / Math.max(1, pairs.rows() - given.size() - 1);
    return error > 0 && squaredWeights > 0
        ? new Leak(
            pair.edge(),
            z(pair),
            weighted / error / Math.sqrt(squaredWeights),
            sum / error / Math.sqrt(variance.length - 2 - given.size()),
            sum / (Math.abs(r) - r * r))
        : new Leak(pair.edge(), z(pair), 0, 0, 0);
  }
}

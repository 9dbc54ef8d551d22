package org.skipdown.internal.model.gaussian;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.internal.engine.Blocks;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.MinimumStatistic;
import org.skipdown.internal.model.MissedNeighbourSearch;
import org.skipdown.internal.model.Panels;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;

/**
 * The default edge statistics. The estimator only proposes neighbourhoods, which are refitted
 * without shrinkage, once as proposed and once grown by forward steps. The debiased matrix screens
 * the pairs, and those that pass get the sample partial correlation given both neighbourhoods.
 *
 * <p>An edge's statistic is the smaller of the two. Too small a neighbourhood leaks indirect
 * correlation and too large a one overfits; the minimum holds if either is right.
 */
final class Calibrated {
  private record Proposals(Covariance covariance, List<ColumnFit> fits, double rows)
      implements Serializable {}

  private record Pair(Neighbourhood proposed, Neighbourhood grown) implements Serializable {}

  /**
   * What testing the edges needs.
   *
   * @param residuals those of the grown neighbourhoods
   * @param floor the debiased partial correlation below which a pair is of no interest
   */
  private record Tests(
      Covariance covariance, Refit proposed, Refit grown, Columns residuals, double floor)
      implements Serializable {}

  private Calibrated() {}

  static Fit fit(
      GaussianRows sample,
      Covariance covariance,
      Estimate estimate,
      SparsityCheck.GivenAll givenAll,
      Engine engine,
      Caller caller) {
    List<Pair> pairs = refit(sample, covariance, estimate, engine);
    checkCollinear(pairs, covariance, sample, caller);
    List<int[]> neighbours =
        pairs.stream().map(pair -> pair.grown().definite(covariance).members()).toList();
    return SparsityCheck.of(
        test(sample, covariance, estimate, pairs, engine, caller),
        covariance,
        neighbours,
        givenAll,
        engine);
  }

  /** Takes the proposals that were made for another form of the columns, and refuses nothing. */
  static Fit again(GaussianRows sample, Covariance covariance, Estimate estimate, Engine engine) {
    return test(
        sample,
        covariance,
        estimate,
        refit(sample, covariance, estimate, engine),
        engine,
        Caller.deaf(Terms.library()));
  }

  private static Fit test(
      GaussianRows sample,
      Covariance covariance,
      Estimate estimate,
      List<Pair> pairs,
      Engine engine,
      Caller caller) {
    int d = covariance.size();
    List<Neighbourhood> grown =
        pairs.stream().map(pair -> pair.grown().definite(covariance)).toList();
    Columns residuals = Refit.residuals(sample, grown);
    GaussianRows.Spread spread = sample.spread(residuals, caller);
    List<Neighbourhood> proposed =
        pairs.stream().map(pair -> pair.proposed().definite(covariance)).toList();
    Refit asProposed = Refit.of(sample, proposed, spread.inflation());
    Refit asGrown = Refit.of(sample, grown, spread.inflation());
    double floor = Tails.correlationOfZ(Candidate.floor(d), sample.count() - 2);
    Tests tests = new Tests(covariance, asProposed, asGrown, residuals, floor);
    return new Fit(
        Panels.candidates(engine, tests, d, Calibrated::test),
        spread.scores(),
        estimate,
        () -> Panels.symmetric(d, (from, to) -> debiased(tests, from, to)),
        sample.rowModel());
  }

  private static List<Pair> refit(
      GaussianRows sample, Covariance covariance, Estimate estimate, Engine engine) {
    Proposals proposals =
        new Proposals(covariance, estimate.fits(), sample.rowModel().effectiveSize());
    return Blocks.map(
        engine, "Refitting neighbourhoods", proposals, covariance.size(), Calibrated::refit);
  }

  private static Pair refit(Proposals proposals, int node) {
    SparseVector column = proposals.fits().get(node).column();
    Neighbourhood proposed =
        Neighbourhood.refit(proposals.covariance(), node, column, proposals.rows());
    return new Pair(proposed, proposed.grown(proposals.covariance(), proposals.rows()));
  }

  /**
   * Refuses a column that its neighbours determine, unless it says so little that some of d columns
   * would by chance.
   */
  private static void checkCollinear(
      List<Pair> pairs, Covariance covariance, GaussianRows table, Caller caller) {
    int[] collinear = Indices.where(pairs.size(), j -> pairs.get(j).grown().isCollinear());
    for (int c = collinear.length - 1; c >= 0; c--) {
      int j = collinear[c];
      int[] members = pairs.get(j).grown().members();
      Regressors others = new Regressors(covariance, members.length);
      Arrays.stream(members).forEach(others::add);
      int[] explaining = others.explaining(j);
      // Twice the logarithm of the number of ways to choose the column and the others.
      if (table.information(j) > 2 * (explaining.length + 1) * Math.log(pairs.size())) {
        throw Words.refusal(
            "Column %s is collinear with %s: it is an exact combination of them, so partial correlations are not defined. Leave out the one that was computed from the others%s.",
            Words.quote(table.names().get(j)),
            Words.columns(table.names(), explaining),
            caller.terms().byExcluding());
      }
    }
    if (collinear.length > 0) {
      caller.warn(
          "chance-collinearity",
          "A few other columns fit %s exactly, as happens by chance with so few rows or values. Their neighbourhoods were cut short. Use more rows, or leave those columns out%s.",
          Words.columns(table.names(), collinear),
          caller.terms().byExcluding());
    }
  }

  /** Returns columns of D = Θ + Θᵀ − ΘᵀSΘ, each down to the diagonal. */
  private static double[][] debiased(Tests tests, int from, int to) {
    double[][] panel = tests.residuals().meanProducts(from, to, to);
    for (double[] column : panel) {
      for (int j = 0; j < column.length; j++) {
        column[j] = -column[j];
      }
    }
    for (int j = 0; j < to; j++) {
      SparseVector theta = tests.grown().neighbourhoods().get(j).precisionColumn();
      for (int m = 0; m < theta.size(); m++) {
        int i = theta.indices()[m];
        if (from <= i && i < to) {
          panel[i - from][j] += theta.values()[m];
        }
        if (from <= j && i < to) {
          panel[j - from][i] += theta.values()[m];
        }
      }
    }
    return panel;
  }

  private static List<Candidate> test(Tests tests, int from, int to) {
    double[][] debiased = debiased(tests, from, to);
    double[] deviation = new double[to];
    Arrays.setAll(
        deviation, j -> Math.sqrt(tests.grown().neighbourhoods().get(j).residualVariance()));
    List<Candidate> candidates = new ArrayList<>();
    MissedNeighbourSearch search = new MissedNeighbourSearch(tests.covariance());
    for (int k = from; k < to; k++) {
      for (int j = 0; j < k; j++) {
        if (Math.abs(debiased[k - from][j]) * deviation[j] * deviation[k] >= tests.floor()) {
          PartialCorrelation first =
              tests.proposed().partialCorrelation(tests.covariance(), search, j, k);
          PartialCorrelation second =
              tests.grown().agrees(tests.proposed(), j, k)
                  ? first
                  : tests.grown().partialCorrelation(tests.covariance(), search, j, k);
          if (first != null && second != null) {
            candidates.add(new Candidate(new Edge(j, k), new MinimumStatistic(first, second)));
          }
        }
      }
    }
    return candidates;
  }
}

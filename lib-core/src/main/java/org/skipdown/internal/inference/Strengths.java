package org.skipdown.internal.inference;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.result.Basis;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Strength;

/**
 * Intervals for the nodes' summed strengths. Each end has half of alpha. Let r be the estimates of
 * a node's pairs, ρ their true values, and e = r − ρ.
 *
 * <p>With s the true signs, the strength is s·ρ ≤ Σ|r| + s·e. As s is fixed, the last term is one
 * normal error, and not the sum of the worst of d − 1.
 *
 * <p>The lower end is the better of two. What the pairs' simultaneous intervals leave of each edge
 * suits a few strong edges, and Σ|r| − Σ|e| suits many weak ones.
 */
final class Strengths {
  /** The mean size of a standard normal value. */
  private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);

  private Strengths() {}

  /** Takes the pairs' findings, whose intervals serve where the data give only one end. */
  static List<Strength> of(Analysis analysis, List<PairFinding> pairs) {
    Basis.Source source = analysis.evidence().description().source();
    if (source.isOfDifferences()) {
      return List.of();
    }
    AllPairs all = analysis.evidence().allPairs();
    return all == null
        ? lowerEnds(analysis.nodes().size(), pairs)
        : bothEnds(all, source.isOfPeople(), analysis.settings().alpha());
  }

  private static List<Strength> lowerEnds(int d, List<PairFinding> pairs) {
    double[] lower = new double[d];
    for (PairFinding pair : pairs) {
      add(
          lower,
          pair.edge().from(),
          pair.edge().to(),
          least(new PairEstimate.Ends(pair.lower(), pair.upper())));
    }
    return Indices.map(d, j -> new Strength(null, lower[j], Double.POSITIVE_INFINITY, true));
  }

  /**
   * Over rows, the errors of one node's pairs are correlated as the coefficients of a regression
   * are, that is, as the other ends are partially. Between people they may all move as one.
   */
  private static List<Strength> bothEnds(AllPairs all, boolean ofPeople, double alpha) {
    int d = all.nodes();
    double ofPairs = Tails.simultaneous(alpha / 4, EdgeIndex.count(d));
    double ofNodes = Tails.twoSidedQuantile(alpha / d);
    double[] entries = new double[EdgeIndex.count(d)];
    double[] deviations = new double[entries.length];
    double[] sure = new double[d];
    EdgeIndex.forEach(
        d,
        (j, k, pair) -> {
          PairEstimate own = all.get(j, k);
          PairEstimate.Ends ends = own.within(ofNodes);
          entries[pair] = -own.estimate();
          deviations[pair] =
              Math.max(ends.upper() - own.estimate(), own.estimate() - ends.lower()) / ofNodes;
          add(sure, j, k, least(own.within(ofPairs)));
        });
    Columns precision = EdgeIndex.unpack(d, entries, 1);
    Columns errors = EdgeIndex.unpack(d, deviations, 0);
    double coherence =
        ofPeople ? d : Lapack.eigen(precision, /* withVectors= */ false).values()[d - 1];
    // The sizes of two normal values are correlated at most as the square of their own correlation.
    double[] coherenceOfSizes = Vectors.of(d, k -> ofPeople ? d : d * precision.meanProduct(k, k));

    double[] sums =
        Vectors.of(d, j -> DoubleStream.of(precision.column(j)).map(Math::abs).sum() - 1);
    double[] lower =
        Vectors.of(
            d,
            j ->
                Math.max(
                    sure[j],
                    sums[j] - summedSizes(errors.column(j), coherenceOfSizes, alpha / 4 / d)));
    double highest = DoubleStream.of(lower).max().orElseThrow();
    return Indices.map(
        d,
        j -> {
          double[] own = errors.column(j);
          double deviation =
              Math.min(DoubleStream.of(own).sum(), Math.sqrt(coherence * Vectors.dot(own, own)));
          double upper = Math.min(d - 1, sums[j] + ofNodes * deviation);
          return new Strength(sums[j], lower[j], upper, upper >= highest);
        });
  }

  /**
   * Returns what the summed size of some errors passes with a chance. The gamma law with their mean
   * and variance has the longer tail.
   */
  private static double summedSizes(double[] deviations, double[] coherence, double chance) {
    double mean = MEAN_SIZE * DoubleStream.of(deviations).sum();
    double variance =
        (1 - MEAN_SIZE * MEAN_SIZE)
            * IntStream.range(0, deviations.length)
                .mapToDouble(k -> deviations[k] * deviations[k] * coherence[k])
                .sum();
    return variance == 0
        ? 0
        : GammaDistribution.of(mean * mean / variance, variance / mean)
            .inverseSurvivalProbability(chance);
  }

  private static void add(double[] byNode, int from, int to, double amount) {
    byNode[from] += amount;
    byNode[to] += amount;
  }

  private static double least(PairEstimate.Ends ends) {
    return Math.max(0, Math.max(ends.lower(), -ends.upper()));
  }
}

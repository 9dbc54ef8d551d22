package org.skipdown.internal.inference;

import java.util.List;
import java.util.stream.DoubleStream;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.result.Basis;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Strength;

/**
 * Intervals for the nodes' summed strengths. Each end has half of alpha.
 *
 * <p>The lower end sums what the pairs' simultaneous intervals leave of each edge. For the upper
 * end, let s be the true signs of a node's pairs. Its strength is s·ρ ≤ Σ|r| + s·(ρ − r), and as s
 * is fixed, the last term is one normal error and not the sum of the worst of d − 1.
 */
final class Strengths {
  private Strengths() {}

  /** Takes the pairs' findings, whose intervals serve where the data give only one end. */
  static List<Strength> of(Analysis analysis, List<PairFinding> pairs) {
    if (analysis.evidence().description().source().isOfDifferences()) {
      return List.of();
    }
    int d = analysis.nodes().size();
    AllPairs all = analysis.evidence().allPairs();
    double[] lower = new double[d];
    if (all == null) {
      pairs.forEach(
          pair ->
              add(
                  lower,
                  pair.edge().from(),
                  pair.edge().to(),
                  least(new PairEstimate.Ends(pair.lower(), pair.upper()))));
      return Indices.map(d, j -> new Strength(null, lower[j], Double.POSITIVE_INFINITY, true));
    }
    double alpha = analysis.settings().alpha();
    double ofPairs = Tails.simultaneous(alpha / 2, EdgeIndex.count(d));
    double ofNodes = Tails.twoSidedQuantile(alpha / d);
    double[] sums = new double[d];
    double[] reaches = new double[d];
    double[] squares = new double[d];
    EdgeIndex.forEach(d, (j, k, pair) -> add(lower, j, k, least(all.get(j, k).within(ofPairs))));
    EdgeIndex.forEach(
        d,
        (j, k, pair) -> {
          PairEstimate own = all.get(j, k);
          PairEstimate.Ends ends = own.within(ofNodes);
          double reach = Math.max(ends.upper() - own.estimate(), own.estimate() - ends.lower());
          add(sums, j, k, Math.abs(own.estimate()));
          add(reaches, j, k, reach);
          add(squares, j, k, reach * reach);
        });
    double coherence = coherence(all, analysis.evidence().description().source());
    double highest = DoubleStream.of(lower).max().orElseThrow();
    return Indices.map(
        d,
        j -> {
          double upper =
              Math.min(d - 1, sums[j] + Math.min(reaches[j], Math.sqrt(coherence * squares[j])));
          return new Strength(sums[j], lower[j], upper, upper >= highest);
        });
  }

  private static void add(double[] byNode, int from, int to, double amount) {
    byNode[from] += amount;
    byNode[to] += amount;
  }

  private static double least(PairEstimate.Ends ends) {
    return Math.max(0, Math.max(ends.lower(), -ends.upper()));
  }

  /**
   * Returns by how much the errors of one node's pairs can raise the variance of their sum by
   * moving together. Over rows they are correlated as the coefficients of a regression, so that is
   * at most the largest eigenvalue of the precision matrix with a unit diagonal. Between people
   * they may all move as one.
   */
  private static double coherence(AllPairs all, Basis.Source source) {
    int d = all.nodes();
    if (source.isOfPeople()) {
      return d;
    }
    double[] entries = new double[EdgeIndex.count(d)];
    EdgeIndex.forEach(d, (j, k, pair) -> entries[pair] = -all.get(j, k).estimate());
    return Lapack.eigen(EdgeIndex.unpack(d, entries, 1), /* withVectors= */ false).values()[d - 1];
  }
}

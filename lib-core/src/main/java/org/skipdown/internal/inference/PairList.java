package org.skipdown.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.Bisection;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.LevelScale;
import org.skipdown.result.NullLaw;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Pairs;

/** Lists every pair with its estimate, interval, p-value and q-value. */
public final class PairList {
  private static final LevelScale SCALE = LevelScale.PARTIAL_CORRELATION;

  private PairList() {}

  /** Takes the estimates of all pairs if there are any, and otherwise the sparse statistics. */
  public static Pairs of(Analysis analysis) {
    int nodes = analysis.nodes().size();
    AllPairs all = analysis.evidence().allPairs();
    Function<Edge, EdgeStatistic> statistics = analysis.evidence().everyPair();
    double alpha = analysis.share(analysis.settings()).alpha();
    double critical =
        analysis.laws().stream().mapToDouble(law -> critical(law, alpha)).max().orElseThrow();
    List<Edge> edges = new ArrayList<>();
    EdgeIndex.forEach(nodes, (from, to, pair) -> edges.add(new Edge(from, to)));
    Collections.sort(edges);
    double[] pValues =
        edges.stream()
            .map(statistics)
            .mapToDouble(each -> Math.max(Tails.SMALLEST_P, Tails.twoSided(each.z(0, SCALE))))
            .toArray();
    double[] qValues = qValues(pValues);
    List<PairFinding> findings = new ArrayList<>();
    for (Edge edge : edges) {
      EdgeStatistic statistic = statistics.apply(edge);
      PairEstimate.Ends ends =
          all == null
              ? nearEnd(statistic, critical)
              : all.get(edge.from(), edge.to()).within(critical);
      int i = findings.size();
      double q = analysis.joint(qValues[i]);
      findings.add(
          new PairFinding(edge, statistic.estimate(), ends.lower(), ends.upper(), pValues[i], q));
    }
    return new Pairs(all != null, Collections.unmodifiableList(findings));
  }

  /**
   * Rearrangements know the tails better than Šidák's inequality does, unless they are too few to
   * reach alpha.
   */
  private static double critical(Maxima maxima, double alpha) {
    int rank = RankTail.rankAllowed(alpha, maxima.replicates());
    return maxima.law() == NullLaw.PERMUTATIONS_AND_FLIPS && rank > 0
        ? maxima.cursor().narrowTo(EdgeFilter.ALL)[maxima.replicates() - rank]
        : Tails.simultaneous(alpha, EdgeIndex.count(maxima.nodes()));
  }

  /**
   * Returns the interval from the highest level that a pair is shown to exceed, to the end of the
   * range.
   */
  private static PairEstimate.Ends nearEnd(EdgeStatistic statistic, double critical) {
    if (statistic.z(0, SCALE) <= critical) {
      return new PairEstimate.Ends(-1, 1);
    }
    double least = Bisection.least(0, 1, level -> statistic.z(level, SCALE) <= critical);
    return statistic.estimate() > 0
        ? new PairEstimate.Ends(least, 1)
        : new PairEstimate.Ends(-1, -least);
  }

  /** Returns Benjamini and Hochberg's adjusted p-values. */
  static double[] qValues(double[] pValues) {
    double[] sorted = DoubleStream.of(pValues).sorted().toArray();
    double[] adjusted = new double[sorted.length];
    double least = 1;
    for (int i = sorted.length - 1; i >= 0; i--) {
      least = Math.min(least, sorted[i] * sorted.length / (i + 1));
      adjusted[i] = least;
    }
    return DoubleStream.of(pValues).map(p -> adjusted[Arrays.binarySearch(sorted, p)]).toArray();
  }
}

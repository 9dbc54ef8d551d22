package org.skipdown.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.counted.CountedBounds;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.Bisection;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Settings;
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
    double critical =
        analysis.laws().stream()
            .mapToDouble(law -> critical(law, analysis.share(analysis.settings())))
            .max()
            .orElseThrow();
    List<Edge> edges = new ArrayList<>();
    EdgeIndex.forEach(nodes, (from, to, pair) -> edges.add(new Edge(from, to)));
    Collections.sort(edges);
    double[] z = edges.stream().map(statistics).mapToDouble(each -> each.z(0, SCALE)).toArray();
    double[] pValues = Vectors.of(z.length, i -> Math.max(Tails.SMALLEST_P, Tails.twoSided(z[i])));
    double[] qValues = qValues(withTailsOf(analysis.laws(), z, pValues));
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
    return new Pairs(
        all != null, Collections.unmodifiableList(findings), Strengths.of(analysis, findings));
  }

  /**
   * Rearrangements know the tails better than Šidák's inequality does. Beside counted bounds they
   * get the share of the certified pairs, so that an interval leaves out 0 only for those.
   */
  private static double critical(Maxima maxima, Settings settings) {
    int pairs = EdgeIndex.count(maxima.nodes());
    if (maxima.law() != NullLaw.PERMUTATIONS_AND_FLIPS) {
      return Tails.simultaneous(settings.alpha(), pairs);
    }
    int rank = RankTail.rankAllowed(settings.alpha(), maxima.replicates());
    double alpha =
        Procedures.counts(settings) && rank > 1
            ? RankTail.pValue(CountedBounds.certainRank(rank), maxima.replicates())
            : settings.alpha();
    return RankTail.ofAll(maxima).critical(alpha, pairs);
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

  /**
   * Among many pairs a q-value rests on the far tail, where Student's law is too light for a small
   * group. So no p-value counts for less than the share of the pairs that rearrangements take as
   * far.
   */
  private static double[] withTailsOf(List<Maxima> laws, double[] z, double[] pValues) {
    double[] raised = pValues.clone();
    for (Maxima law : laws) {
      if (law.law() == NullLaw.PERMUTATIONS_AND_FLIPS) {
        double[] counts = law.meanCounts(z);
        Arrays.setAll(raised, i -> Math.max(raised[i], counts[i] / z.length));
      }
    }
    return raised;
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

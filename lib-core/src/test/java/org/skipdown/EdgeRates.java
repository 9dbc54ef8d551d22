package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.option.Settings;
import org.skipdown.result.EdgeFinding;

/** How many of some runs certified a false edge, and how many all the true ones. */
record EdgeRates(int runs, long wrong, long found) {
  static EdgeRates of(int runs, IntFunction<Table> tables, Settings settings, List<Edge> truth) {
    List<List<Edge>> all =
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(run -> Skipdown.infer(tables.apply(run), settings).certifiedEdges())
            .map(edges -> edges.stream().map(EdgeFinding::edge).toList())
            .toList();
    return new EdgeRates(
        runs,
        all.stream().filter(edges -> !truth.containsAll(edges)).count(),
        all.stream().filter(edges -> edges.containsAll(truth)).count());
  }

  /** Prints a row of the measurements. At a true rate of 0.05, it fails once in 10,000 times. */
  void check(String design, String truth) {
    System.out.printf(
        "# %s: a false edge in %.3f of %d runs, and %s in %.2f%n",
        design, wrong / (double) runs, runs, truth, found / (double) runs);
    assertThat(wrong)
        .isLessThanOrEqualTo(BinomialDistribution.of(runs, 0.05).inverseSurvivalProbability(1e-4));
  }
}

package org.skipdown.internal.counted;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bootstrap.Bootstrap;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.bound.Conclusion;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.engine.ThreadEngine;
import org.skipdown.internal.inference.Procedures;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/**
 * Coverage where it is hardest to keep: every real edge is found, so that any false one can do
 * harm. The data's false edges are the replicates of a second bootstrap. A procedure that errs in
 * 5% of runs passes 8.5% here in fewer than 1 check of 1,000.
 */
@Tag("slow")
class CountedCoverageTest {
  private static final int NODES = 40;
  private static final int ROWS = 300;
  private static final int RUNS = 600;
  private static final int BLOCK = 4;

  /** Six stars of three leaves, and 16 isolated nodes. */
  private static final Graph TRUTH =
      Graph.of(
          NODES,
          IntStream.range(0, 24)
              .filter(node -> node % BLOCK > 0)
              .mapToObj(node -> new Edge(node - node % BLOCK, node))
              .toList());

  private static final List<Invariant> COUNTED =
      List.of(
          Invariants.COMPONENTS, Invariants.ISOLATED, Invariants.MAX_DEGREE, Invariants.MATCHING);

  /** Independent rows allow correlation only within the true components; a time series, any. */
  @ParameterizedTest
  @CsvSource({
    "INDEPENDENT, 0, 0",
    "INDEPENDENT, 0.9, 0",
    "TIME_SERIES, 0, 0",
    "TIME_SERIES, 0.9, 0",
    "TIME_SERIES, 0, 0.8"
  })
  void eachBoundHoldsAndSoDoAllTogether(Rows rows, double withinStars, double overall) {
    ProductScores scores = scores(withinStars, overall);
    Maxima maxima = Bootstrap.run(scores, 1000, 1, new ThreadEngine(1));
    Maxima noise = Bootstrap.run(scores, RUNS, 2, new ThreadEngine(1));
    List<RankedEdges> data = IntStream.range(0, RUNS).mapToObj(run -> observe(noise, run)).toList();
    Settings settings = Settings.defaults().withBound(BoundKind.COUNTED);

    Procedure alone = Procedures.of(settings, maxima, rows == Rows.INDEPENDENT);
    for (Invariant invariant : COUNTED) {
      assertThat(share(data, edges -> errs(alone, edges, invariant)))
          .as(invariant.name())
          .isLessThan(0.085);
    }
    Procedure together =
        Procedures.of(settings.withSimultaneous(true), maxima, rows == Rows.INDEPENDENT);
    Predicate<RankedEdges> anyErrs =
        edges ->
            COUNTED.stream().anyMatch(invariant -> errs(together, edges, invariant))
                || errs(together, edges, Invariants.LONGEST_CHAIN)
                || !TRUTH.edges().containsAll(together.certified(edges));
    assertThat(share(data, anyErrs)).isStrictlyBetween(0.0, 0.085);
  }

  /**
   * The last node hangs on an edge that would be lost among the false edges of the whole network.
   */
  @Test
  void spendsAlphaOnTheCriticalEdgesAlone() {
    Maxima maxima = Bootstrap.run(scores(0, 0), 1000, 1, new ThreadEngine(1));
    List<Edge> chain = IntStream.range(1, NODES).mapToObj(v -> new Edge(v - 1, v)).toList();
    Settings settings = Settings.defaults().withBound(BoundKind.COUNTED);
    // The 5% point of the largest |Z| is 3.21 over one node's 39 pairs, and 4.00 over all 780.
    for (double last : new double[] {3.0, 3.5}) {
      double[] z = IntStream.range(1, NODES).mapToDouble(v -> v < NODES - 1 ? 50 : last).toArray();
      Conclusion conclusion =
          Procedures.of(settings, maxima, false)
              .conclude(new RankedEdges(0, chain, z), Invariants.COMPONENTS, new Range(1, NODES));
      assertThat(conclusion.evaluation().value()).isEqualTo(last > 3.21 ? 1 : 2);
    }
  }

  private static double share(List<RankedEdges> data, Predicate<RankedEdges> event) {
    return (double) data.stream().filter(event).count() / data.size();
  }

  private static boolean errs(Procedure procedure, RankedEdges edges, Invariant invariant) {
    int bound = procedure.conclude(edges, invariant, invariant.range(NODES)).evaluation().value();
    return invariant.direction().isBeyond(bound, invariant.evaluate(TRUTH).value());
  }

  private static RankedEdges observe(Maxima noise, int run) {
    List<Edge> real = TRUTH.edges();
    int[] ranks =
        IntStream.range(0, noise.kept(run))
            .filter(k -> !real.contains(noise.edge(run, k)))
            .toArray();
    List<Edge> edges = new ArrayList<>(real);
    Arrays.stream(ranks).forEach(rank -> edges.add(noise.edge(run, rank)));
    double[] z = new double[edges.size()];
    Arrays.setAll(z, i -> i < real.size() ? 50 : noise.value(run, ranks[i - real.size()]));
    return new RankedEdges(0, edges, z);
  }

  private static ProductScores scores(double withinStars, double overall) {
    Random random = new Random(3);
    float[][] residuals = new float[NODES][ROWS];
    for (int row = 0; row < ROWS; row++) {
      double common = Math.sqrt(overall) * random.nextGaussian();
      double star = 0;
      for (int node = 0; node < NODES; node++) {
        double within = TRUTH.degree(node) > 0 ? withinStars : 0;
        star = node % BLOCK == 0 ? Math.sqrt(within) * random.nextGaussian() : star;
        residuals[node][row] =
            (float) (common + star + Math.sqrt(1 - overall - within) * random.nextGaussian());
      }
    }
    return new ProductScores(residuals);
  }
}

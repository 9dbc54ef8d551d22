package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.RealData;
import org.skipdown.RealScans;
import org.skipdown.Skipdown;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Result;

/**
 * Real resting scans (CNI 2019 challenge) with a known truth. The system property {@code
 * skipdown.draws} sets the number of cohorts. At a true rate of 0.05, a limit errs less than once
 * in 1,000 times.
 */
@RealData
class RealPopulationTest {
  private static final int DRAWS = Integer.getInteger("skipdown.draws", 40);
  private static final double MOST_ERRORS = 0.05 * DRAWS + 3.7 * Math.sqrt(0.05 * 0.95 * DRAWS);
  private static final Settings SETTINGS =
      Settings.defaults()
          .withSimultaneous(true)
          .withPairs(true)
          .withLevels(List.of(0.0, 0.1, 0.2, 0.3));

  private static List<Table> scans;

  @BeforeAll
  static void read() throws IOException {
    scans = RealScans.cni100();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 15, 30, 100})
  void allStatementsHoldTogetherInCohortsDrawnFromTheScans(int people) {
    RealPeople all = RealPeople.of(scans);
    long wrong =
        IntStream.range(0, DRAWS)
            .parallel()
            .filter(
                draw -> {
                  Random random = new Random(Streams.key(people, "draw", draw));
                  return !holds(
                      PopulationEvidence.analyse(
                              all.draw(people, random), SETTINGS, Engine.LOOP, Terms.library())
                          .result(),
                      all::partial);
                })
            .count();
    System.out.printf(
        "# %d people: something is wrong in %.3f of %d draws%n",
        people, wrong / (double) DRAWS, DRAWS);
    assertThat((double) wrong).isLessThanOrEqualTo(MOST_ERRORS);
  }

  /** Checks every pair's interval and every bound. */
  private static boolean holds(Result result, ToDoubleFunction<Edge> truth) {
    List<PairFinding> pairs = result.pairs().all();
    return pairs.stream()
            .allMatch(
                pair ->
                    pair.lower() <= truth.applyAsDouble(pair.edge())
                        && truth.applyAsDouble(pair.edge()) <= pair.upper())
        && result.bounds().stream()
            .allMatch(
                bound -> {
                  Graph graph =
                      Graph.of(
                          116,
                          pairs.stream()
                              .map(PairFinding::edge)
                              .filter(edge -> Math.abs(truth.applyAsDouble(edge)) > bound.level())
                              .toList());
                  return bound
                      .interval()
                      .contains(Invariants.named(bound.invariant()).evaluate(graph).value());
                });
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 50})
  void regionsOfDifferentPeopleAreSeldomJoined(int people) {
    long crossed =
        IntStream.range(0, DRAWS)
            .parallel()
            .filter(
                draw -> {
                  Random random = new Random(Streams.key(people, "splice", draw));
                  List<Table> order = new ArrayList<>(scans);
                  Collections.shuffle(order, random);
                  List<Table> spliced =
                      IntStream.range(0, people)
                          .mapToObj(i -> splice(order.get(2 * i), order.get(2 * i + 1)))
                          .toList();
                  List<EdgeFinding> edges =
                      Skipdown.population(spliced, Settings.defaults()).certifiedEdges();
                  assertThat(edges)
                      .as("edges within people, so that silence cannot pass")
                      .hasSizeGreaterThan(people);
                  return edges.stream()
                      .anyMatch(found -> found.edge().from() < 58 && found.edge().to() >= 58);
                })
            .count();
    System.out.printf(
        "# Spliced, %d people: an edge crosses in %.3f of %d draws%n",
        people, crossed / (double) DRAWS, DRAWS);
    assertThat((double) crossed).isLessThanOrEqualTo(MOST_ERRORS);
  }

  private static Table splice(Table left, Table right) {
    int rows = Math.min(left.rowCount(), right.rowCount());
    return Table.ofColumns(
        left.names(),
        IntStream.range(0, 116)
            .mapToObj(j -> Arrays.copyOf((j < 58 ? left : right).column(j), rows))
            .toArray(double[][]::new));
  }

  @Test
  void allTheScansShowANearlyConnectedNetworkAndOneInAnotherOrderIsNamed() {
    Result result = Skipdown.population(scans, Settings.defaults());
    System.out.printf(
        "# All 100 scans: %d edges; %s%n",
        result.certifiedEdges().size(),
        String.join("; ", result.bounds().stream().map(Bound::claim).toList()));
    assertThat(result.certifiedEdges()).hasSizeGreaterThanOrEqualTo(230);
    assertThat(result.bound(Invariants.COMPONENTS).upper()).isLessThanOrEqualTo(3);
    assertThat(result.warnings())
        .extracting(Warning::code)
        .doesNotContain("unlike-subject", "dominant-subject");

    List<Table> spoilt = new ArrayList<>(scans);
    Table last = scans.get(99);
    spoilt.set(
        99,
        Table.ofColumns(
            last.names(),
            IntStream.range(0, 116)
                .mapToObj(j -> last.column(j * 45 % 116))
                .toArray(double[][]::new)));
    assertThat(Skipdown.population(spoilt, Settings.defaults()).warnings())
        .anyMatch(w -> w.code().equals("unlike-subject") && w.message().contains("'table 100'"));
  }
}

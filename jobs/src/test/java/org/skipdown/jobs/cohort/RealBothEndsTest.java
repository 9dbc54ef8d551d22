package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.RealData;
import org.skipdown.RealScans;
import org.skipdown.data.Table;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.NetworkAtLevel;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Settings;
import org.skipdown.result.InvariantDifferences;
import org.skipdown.result.Result;

/**
 * Both ends, with real resting scans (CNI 2019 challenge) as the population. The system property
 * {@code skipdown.draws} sets the number of cohorts. At a true rate of 0.05, a limit errs less than
 * once in 1,000 times.
 */
@RealData
class RealBothEndsTest {
  private static final int DRAWS = Integer.getInteger("skipdown.draws", 6);
  private static final int MOST_ERRORS =
      BinomialDistribution.of(DRAWS, 0.05).inverseSurvivalProbability(1e-5);
  private static final List<Double> LEVELS = List.of(0.2, 0.3, 0.4);
  private static final List<Invariant> COUNTED =
      List.of(
          Invariants.COMPONENTS,
          Invariants.EDGES,
          Invariants.ISOLATED,
          Invariants.MAX_DEGREE,
          Invariants.MATCHING,
          Invariants.LARGEST_COMPONENT,
          Invariants.CYCLES);
  private static final Settings SETTINGS =
      Settings.defaults()
          .withLevels(List.of(0.1, 0.2, 0.3, 0.4))
          .withInvariants(COUNTED)
          .withProperties(List.of());

  private static RealPeople people;

  @BeforeAll
  static void read() throws IOException {
    people = RealPeople.of(RealScans.cni100());
  }

  private static Result pooled(Pool pool, Settings settings) {
    return PopulationEvidence.analyse(pool, settings, Engine.LOOP, Terms.library()).result();
  }

  private static int width(Result result, Invariant invariant) {
    return LEVELS.stream()
        .map(level -> result.bound(invariant, level))
        .mapToInt(bound -> bound.upper() - bound.lower())
        .sum();
  }

  @Test
  void theDefaultIsShorterThanSkipDownAndKeepsItsEdges() {
    Settings settings = SETTINGS.withLevels(LEVELS);
    Result usual = pooled(people.pool(), settings);
    Result plain = pooled(people.pool(), settings.withBound(BoundKind.SKIP_DOWN));

    Stream.of(Invariants.COMPONENTS, Invariants.EDGES, Invariants.MAX_DEGREE)
        .forEach(
            each ->
                System.out.printf(
                    "# Summed width of %s: %d, and %d by skip-down%n",
                    each.name(), width(usual, each), width(plain, each)));
    assertThat(List.of(Invariants.COMPONENTS, Invariants.EDGES))
        .allMatch(each -> width(usual, each) <= 0.7 * width(plain, each));
    assertThat(usual.bounds())
        .zipSatisfy(
            plain.bounds(),
            (own, other) ->
                assertThat(own.lower() >= other.lower() && own.upper() <= other.upper()).isTrue());
    LEVELS.forEach(
        level ->
            assertThat(usual.level(level).present().edges())
                .isEqualTo(plain.level(level).present().edges()));
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 30, 100})
  void eachBoundHoldsInCohortsDrawnFromTheScans(int size) {
    List<String> wrong =
        IntStream.range(0, DRAWS)
            .parallel()
            .boxed()
            .flatMap(
                draw -> {
                  Random random = new Random(Streams.key(size, "both ends", draw));
                  Analysis analysis =
                      PopulationEvidence.analyse(
                          people.draw(size, random),
                          SETTINGS.withSeed(draw),
                          Engine.LOOP,
                          Terms.library());
                  return analysis.networks(analysis.settings()).tailMap(0.1).values().stream()
                      .flatMap(this::wrong);
                })
            .toList();

    check(size + " people", wrong);
  }

  /**
   * A scan's first half has another mean matrix than the whole, so the true difference is not quite
   * 0.
   */
  @ParameterizedTest
  @CsvSource({"50, false", "15, true"})
  void theDifferenceOfEachInvariantHolds(int size, boolean halved) throws IOException {
    RealPeople others =
        halved
            ? RealPeople.of(RealScans.cni100().stream().map(RealBothEndsTest::firstHalf).toList())
            : people;
    Settings settings =
        SETTINGS.withLevels(LEVELS).withAlpha(0.025).withInvariants(COUNTED.subList(0, 4));
    List<String> wrong =
        IntStream.range(0, DRAWS)
            .parallel()
            .boxed()
            .flatMap(
                draw -> {
                  Random random = new Random(Streams.key(size, "difference", draw));
                  InvariantDifferences found =
                      InvariantDifferences.between(
                          pooled(people.draw(100 - size, random), settings),
                          pooled(others.draw(size, random), settings));
                  List<String> nodes = people.scans().get(0).nodes();
                  Map<Double, List<Graph>> truths =
                      LEVELS.stream()
                          .collect(
                              Collectors.toMap(
                                  level -> level,
                                  level -> List.of(people.network(level), others.network(level))));
                  BiPredicate<InvariantDifferences.Difference, ToIntFunction<Graph>> misses =
                      (own, value) -> {
                        int truth =
                            value.applyAsInt(truths.get(own.level()).get(1))
                                - value.applyAsInt(truths.get(own.level()).get(0));
                        return truth < own.lower() || truth > own.upper();
                      };
                  return Stream.concat(
                      found.invariants().stream()
                          .filter(
                              own ->
                                  misses.test(
                                      own,
                                      graph ->
                                          Invariants.named(own.name()).evaluate(graph).value()))
                          .map(own -> own.name() + " at " + own.level()),
                      found.degrees().stream()
                          .filter(
                              own ->
                                  misses.test(
                                      own, graph -> graph.degree(nodes.indexOf(own.name()))))
                          .map(own -> "degrees at " + own.level())
                          .distinct());
                })
            .toList();

    check("The difference between " + size + " and " + (100 - size) + " people", wrong);
  }

  private static Table firstHalf(Table scan) {
    return Table.ofColumns(
        scan.names(),
        IntStream.range(0, scan.columnCount())
            .mapToObj(j -> Arrays.copyOf(scan.column(j), scan.rowCount() / 2))
            .toArray(double[][]::new));
  }

  private static void check(String what, List<String> wrong) {
    Map<String, Long> counts =
        wrong.stream()
            .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
    System.out.printf(
        "# %s: the worst interval misses in %d of %d draws%n",
        what, counts.values().stream().max(Long::compare).orElse(0L), DRAWS);
    assertThat(counts.values()).allMatch(count -> count <= MOST_ERRORS);
  }

  private Stream<String> wrong(NetworkAtLevel network) {
    Graph truth = people.network(network.level());
    List<Range> degrees = network.degrees();
    Stream<String> invariants =
        COUNTED.stream()
            .filter(
                each ->
                    !network
                        .interval(each, each.range(truth.nodeCount()))
                        .contains(each.evaluate(truth).value()))
            .map(Invariant::name);
    return Stream.concat(
            invariants,
            Stream.of("degrees")
                .filter(
                    unused ->
                        IntStream.range(0, degrees.size())
                            .anyMatch(j -> !degrees.get(j).contains(truth.degree(j)))))
        .map(name -> name + " at " + network.level());
  }
}

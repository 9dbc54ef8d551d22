package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skipdown.data.BadInputException;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Recording;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Range;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.text.EdgeList;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Result;

class PopulationTest {
  /** A test that needs every statement to be right fails about once in 10⁴. */
  private static final Settings STRICT =
      Settings.defaults().withAlpha(1e-4).withLevels(List.of(0.0, 0.25));

  /** People with chains of four, whose strengths, lengths and autocorrelations differ. */
  private static List<Table> people(int count, int columns, int rows) {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                Synthetic.table(
                    Synthetic.autoregressive(
                        Synthetic.chains(
                            Synthetic.noise(rows + random.nextInt(rows), columns, random),
                            4,
                            0.6 + 0.02 * random.nextGaussian()),
                        0.6 * random.nextDouble())))
        .limit(count)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Table without(Table table, int... columns) {
    int[] kept =
        IntStream.range(0, table.columnCount())
            .filter(j -> IntStream.of(columns).noneMatch(c -> c == j))
            .toArray();
    return Table.ofColumns(
        IntStream.of(kept).mapToObj(table.names()::get).toList(),
        IntStream.of(kept).mapToObj(table::column).toArray(double[][]::new));
  }

  /**
   * An edge exactly at the level, with an exponential law over 15 people. Student's t calls it
   * absent in 0.106 of runs, and with the allowance for skew in 0.066, which passes the limit once
   * in 5,000 times.
   */
  @Test
  void aSkewedEdgeAtTheLevelIsSeldomCalledAbsent() {
    Settings settings =
        Settings.defaults()
            .withLevels(List.of(0.2))
            .withBound(BoundKind.SKIP_DOWN)
            .withInvariants(List.of(Invariants.EDGES))
            .withProperties(List.of());
    Random random = new Random(1);
    int absent = 0;
    for (int run = 0; run < 3000; run++) {
      List<Recording> people =
          DoubleStream.generate(() -> 0.15 + 0.05 * random.nextExponential())
              .limit(15)
              .mapToObj(r -> new double[][] {{1, r}, {r, 1}})
              .map(cells -> Recording.ofMatrix(CorrelationMatrix.of(List.of("A", "B"), cells)))
              .toList();
      absent += 1 - Skipdown.populationOf(people, settings).bound(Invariants.EDGES, 0.2).upper();
    }
    System.out.printf(
        "# An edge with an exponential law over 15 people, right at the level: called absent in %.3f of 3000 runs%n",
        absent / 3000.0);
    assertThat(absent / 3000.0).isBetween(0.02, 0.082);
  }

  @ParameterizedTest
  @EnumSource
  void manyShortScansGiveTheNetworkWithBothEnds(BoundKind bound) {
    Result result =
        Skipdown.population(
            people(80, 12, 60),
            STRICT.withBound(bound).withBootstrap(bound == BoundKind.COUNTED ? 20_000 : 1));
    assertThat(result.n()).isEqualTo(80);
    assertThat(result.level(0.25).present())
        .isEqualTo(EdgeList.parse("a-b-c-d").repeated(3).graph());
    assertThat(result.bound(Invariants.COMPONENTS, 0.25).interval()).isEqualTo(new Range(3, 3));
    assertThat(result.bound(Invariants.COMPONENTS, 0).interval()).isEqualTo(new Range(1, 3));
  }

  /**
   * With two regions, the estimate is the mean correlation, and the jackknife can be done by hand.
   */
  @Test
  void theIntervalIsTheJackknifes() {
    List<Table> people = people(9, 2, 40);
    double[] r =
        people.stream()
            .map(
                table ->
                    ScanMatrix.checked(
                        Observations.of(table, null),
                        Settings.defaults(),
                        Caller.deaf(Terms.library())))
            .mapToDouble(scan -> scan.correlations()[0])
            .toArray();
    double sum = DoubleStream.of(r).sum();
    double[] left = DoubleStream.of(r).map(own -> Tails.fisher((sum - own) / 8)).toArray();
    double mean = DoubleStream.of(left).average().orElseThrow();
    double error =
        Math.sqrt(8.0 / 9 * DoubleStream.of(left).map(z -> (z - mean) * (z - mean)).sum());
    Settings settings = Settings.defaults().withPairs(true);
    Pool pool = new Recordings(people.stream().map(Recording::of).toList()).pool(settings);
    PopulationEvidence pooled = PopulationEvidence.of(pool, settings, Engine.LOOP, Terms.library());
    PairFinding pair = Skipdown.population(people, settings).pairs().all().get(0);
    assertThat(pair.estimate()).isCloseTo(sum / 9, within(1e-12));
    assertThat(pooled.freedom()).isBetween(1.0, 8.0);
    assertThat((Tails.fisher(pair.upper()) - Tails.fisher(sum / 9)) / error)
        .isCloseTo(
            TDistribution.of(pooled.freedom()).inverseCumulativeProbability(0.975), within(1e-8));
  }

  @Test
  void aScanThatLacksManyRegionsGoesAndSoDoesARegionThatManyLack() {
    List<String> names = List.of("abcdefghijkl".split("", 12));
    List<Table> people = people(20, 12, 60);
    people.replaceAll(
        table ->
            Table.ofColumns(
                names, IntStream.range(0, 12).mapToObj(table::column).toArray(double[][]::new)));
    people.set(0, without(people.get(0), 1, 2, 3));
    IntStream.range(5, 12).forEach(i -> people.set(i, without(people.get(i), 11)));
    Result result = Skipdown.population(people, STRICT);
    assertThat(result.n()).isEqualTo(19);
    assertThat(result.nodes()).containsExactlyInAnyOrderElementsOf(names.subList(0, 11));
    assertThat(result.warnings())
        .anyMatch(w -> w.message().contains("1 scan ('table 1') and 1 region ('l')"));
  }

  @Test
  void unnamedTablesOfAnotherWidthAreNotMatchedByPosition() {
    List<Table> people = people(20, 12, 60);
    Result usual = Skipdown.population(people, STRICT);
    people.addAll(people(3, 11, 70));
    Result result = Skipdown.population(people, STRICT);
    assertThat(result.edges()).isEqualTo(usual.edges());
    assertThat(result.warnings())
        .anyMatch(
            w ->
                w.code().equals("other-atlas")
                    && w.message().contains("'table 21', 'table 22', 'table 23'"));
  }

  private static List<Recording> inFamilies(List<Table> people, IntUnaryOperator family) {
    return IntStream.range(0, people.size())
        .mapToObj(i -> Recording.of(people.get(i)).withFamily("f" + family.applyAsInt(i)))
        .toList();
  }

  @Test
  void twinsWhoAreAllButCopiesCountOnceAndAreNoticedIfUnnamed() {
    List<Table> firsts = people(12, 12, 60);
    List<Table> twins = new ArrayList<>();
    for (Table first : firsts) {
      double[][] columns = IntStream.range(0, 12).mapToObj(first::column).toArray(double[][]::new);
      columns[0][0] += 1e-7;
      twins.addAll(List.of(first, Table.ofColumns(first.names(), columns)));
    }
    Settings settings = Settings.defaults().withPairs(true);
    List<PairFinding> once = Skipdown.population(firsts, settings).pairs().all();
    Result together = Skipdown.populationOf(inFamilies(twins, i -> i / 2), settings);
    for (int pair = 0; pair < once.size(); pair++) {
      assertThat(together.pairs().all().get(pair).upper())
          .isCloseTo(once.get(pair).upper(), within(1e-6));
    }
    assertThat(together.warnings()).extracting(Warning::code).doesNotContain("alike-subjects");
    assertThat(Skipdown.population(twins, settings).warnings())
        .extracting(Warning::code)
        .contains("alike-subjects");
  }

  @Test
  void oneFamilyCannotOutweighAllOthers() {
    assertThatThrownBy(
            () ->
                Skipdown.populationOf(inFamilies(people(30, 4, 40), i -> Math.max(14, i)), STRICT))
        .hasMessageContaining("The 16 families differ so much in size");
  }

  @Test
  void aPersonWithAnotherNetworkIsNamed() {
    List<Table> people = people(20, 24, 400);
    Table last = people.get(19);
    people.set(
        19,
        Table.ofColumns(
            last.names(),
            IntStream.range(0, 24)
                .mapToObj(j -> last.column(7 * j % 24))
                .toArray(double[][]::new)));
    assertThat(Skipdown.population(people, STRICT).warnings())
        .filteredOn(w -> w.message().contains("'table 20'"))
        .extracting(Warning::code)
        .containsExactly("dominant-subject", "unlike-subject");
  }

  @Test
  void whatCannotBePooledIsRefusedWithWhatItWouldTake() {
    assertThatThrownBy(() -> Skipdown.population(people(7, 4, 40), STRICT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 8 people, and there are 7");
    assertThatThrownBy(() -> Skipdown.population(people(8, 150, 20), STRICT))
        .hasMessageMatching(".*too few for 150 regions. It would take about 1\\d such people.*");
    assertThatThrownBy(
            () -> Skipdown.population(people(9, 4, 40), STRICT.withModel(ModelKind.ISING)))
        .hasMessageContaining("plain correlations");
    List<Table> twice = people(9, 4, 40);
    twice.add(twice.get(2));
    assertThatThrownBy(() -> Skipdown.population(twice, STRICT))
        .hasMessageContaining("Table 10 has the same data as table 3");
    assertThatThrownBy(() -> Skipdown.population(List.of(), STRICT))
        .hasMessageContaining("there are 0");
  }
}

package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.Recording;
import org.skipdown.graph.Graph;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.result.Block;
import org.skipdown.result.Differences;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/** The whole, the blocks and the regions of made-up cohorts, with the truth planted in the rows. */
class OverviewTest {
  private static final int D = 12;

  /** Three networks of four regions. */
  private static final Map<String, String> NETWORKS =
      IntStream.range(0, D)
          .boxed()
          .collect(Collectors.toMap(j -> "V" + (j + 1), j -> "abc".substring(j / 4, j / 4 + 1)));

  /** Each network has a signal of its own. In the first so many people, that of a is stronger. */
  private static List<Recording> cohort(int people, int changed, double strength, Random random) {
    return Indices.map(
        people,
        person -> {
          int rows = person < changed ? 40 : 120;
          double[][] columns = Synthetic.noise(rows, D, random);
          double[][] signals = Synthetic.noise(rows, 3, random);
          IntStream.range(0, D)
              .forEach(
                  j ->
                      Vectors.addMultiple(
                          j < 4 && person < changed ? strength : 0.7, signals[j / 4], columns[j]));
          return Recording.of(Synthetic.table(columns))
              .withPerson("p" + person)
              .with("group", person < changed ? "y" : "x");
        });
  }

  private static Differences compare(List<Recording> people, Contrast contrast, double alpha) {
    return Skipdown.differences(people, contrast, Contrast.settings().withAlpha(alpha)).get(0);
  }

  /** Something else is shown to differ with a chance of about 3 in 100. */
  @ParameterizedTest
  @CsvSource({"PARTIAL", "CORRELATION"})
  void aBlockThatDiffersIsNamedWithItsRegionsAndItsSize(Measure measure) {
    Contrast contrast =
        Contrast.of("group").withMeasure(measure).withNetworks(NETWORKS).withPermutations(1999);
    Overview overview = compare(cohort(60, 25, 1.4, new Random(1)), contrast, 0.01).overview();
    assertThat(overview.pValue()).isLessThan(0.01);
    assertThat(overview.blocks()).extracting(Block::pairs).containsExactly(6, 16, 16, 6, 16, 6);
    assertThat(overview.blocks().subList(1, 6))
        .allMatch(block -> block.pValue() > 0.01 && block.differingAtLeast() == 0);
    Block within = overview.blocks().get(0);
    assertThat(within.differingAtLeast()).isEqualTo(6);
    // A signal of strength s gives the correlation s² / (1 + s²).
    assertThat(Tails.fisher(1.96 / 2.96) - Tails.fisher(0.49 / 1.49))
        .isBetween(within.lower(), within.upper());
    assertThat(within.lower()).isPositive();
    assertThat(Indices.where(D, j -> overview.regionPValues().get(j) <= 0.01))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void withoutNamesTheNetworksAreFoundAsModules() {
    Overview overview =
        compare(cohort(20, 10, 0.7, new Random(1)), Contrast.of("group").withPermutations(99), 0.05)
            .overview();
    assertThat(overview.modules()).isTrue();
    assertThat(overview.networks()).containsOnly("module 1", "module 2");
    assertThat(
            Indices.where(
                D, j -> !overview.networks().get(j).equals(overview.networks().get(j / 4 * 4))))
        .isEmpty();
  }

  /**
   * Few people with short scans, against many. At a rate of 0.05, over 13 of 100 has a chance of 5
   * in 10⁴ for each test.
   */
  @Test
  void shorterScansAreNoDifference() {
    Random random = new Random(1);
    Contrast contrast =
        Contrast.of("group")
            .withMeasure(Measure.CORRELATION)
            .withNetworks(NETWORKS)
            .withPermutations(199);
    List<Overview> runs =
        Indices.map(100, run -> compare(cohort(36, 8, 0.7, random), contrast, 0.05).overview());
    assertThat(runs.stream().filter(run -> run.pValue() <= 0.05).count()).isLessThanOrEqualTo(13);
    assertThat(
            runs.stream()
                .filter(run -> run.blocks().stream().anyMatch(block -> block.pValue() <= 0.05))
                .count())
        .isLessThanOrEqualTo(13);
    assertThat(runs.stream().filter(run -> Collections.min(run.regionPValues()) <= 0.05).count())
        .isLessThanOrEqualTo(13);
  }

  /**
   * Two arms start apart, and rise alike on Fisher's scale, though not as correlations. Some
   * statement is wrong with a chance of 3 in 1,000.
   */
  @Test
  void anInteractionIsJudgedOnOneScale() {
    Random random = new Random(1);
    List<Recording> scans =
        Indices.map(
            160,
            scan -> {
              int arm = scan / 80;
              int session = scan % 2;
              double r = Math.tanh(0.3 + 0.5 * arm + 0.5 * session);
              double[][] columns = Synthetic.noise(200, D, random);
              double[] signal = Synthetic.noise(200, 1, random)[0];
              IntStream.range(0, 4)
                  .forEach(j -> Vectors.addMultiple(Math.sqrt(r / (1 - r)), signal, columns[j]));
              return Recording.of(Synthetic.table(columns))
                  .withPerson("p" + scan / 2)
                  .with("arm", "a" + arm)
                  .with("session", "s" + session);
            });
    Contrast contrast =
        Contrast.of("arm", "session")
            .withMeasure(Measure.CORRELATION)
            .withNetworks(NETWORKS)
            .withPermutations(3999);

    Overview overview = compare(scans, contrast, 0.001).overview();

    assertThat(overview.pValue()).isGreaterThan(0.001);
    assertThat(overview.blocks()).allMatch(block -> block.pValue() > 0.001);
    assertThat(overview.regionPValues()).allMatch(p -> p > 0.001);
  }

  /** The effects grow through the range in which some statements are made and others not. */
  @Test
  void theStatementsAboutPairsAgree() {
    Random random = new Random(1);
    Set<Integer> counts = new HashSet<>();
    for (int run = 0; run < 30; run++) {
      Differences found =
          compare(
              cohort(24, 12, 0.8 + run / 40.0, random),
              Contrast.of("group").withMeasure(Measure.CORRELATION).withPermutations(299),
              0.05);
      Result result = found.result();
      Graph certified = result.level(0).present();
      int edges = result.bound(Invariants.EDGES).lower();
      int degree = result.bound(Invariants.MAX_DEGREE).lower();
      int connected = result.bound(Invariants.LARGEST_COMPONENT).lower();
      counts.add(certified.edgeCount());
      assertThat(edges)
          .isGreaterThanOrEqualTo(Math.max(certified.edgeCount(), Math.max(degree, connected - 1)));
      assertThat(degree).isGreaterThanOrEqualTo(Math.min(1, edges));
      assertThat(result.level(0).degrees()).allMatch(own -> own.low() <= degree);
      assertThat(connected)
          .isGreaterThan(degree)
          .isGreaterThanOrEqualTo(Invariants.LARGEST_COMPONENT.evaluate(certified).value());
      assertThat(result.pairs().all())
          .allMatch(
              pair ->
                  (pair.lower() > 0 || pair.upper() < 0)
                      == certified.contains(pair.edge().from(), pair.edge().to()));
      assertThat(certified.edgeCount() == 0 || found.overview().pValue() <= 0.05).isTrue();
    }
    assertThat(counts).contains(0).hasSizeGreaterThan(3);
  }

  /**
   * Both groups have the same mean age and the same curve. A false alarm has a chance of 3 in
   * 1,000.
   */
  @Test
  void aCovariatesCurveIsNoDifferenceWhereTheGroupsSpreadUnequally() {
    Random random = new Random(1);
    List<Recording> people =
        Indices.map(
            200,
            person -> {
              double age = (2 * random.nextDouble() - 1) * (person < 90 ? 1 : 0.6);
              double correlation = 0.6 - 0.5 * age * age;
              double[][] columns = Synthetic.noise(100, D, random);
              double[] signal = Synthetic.noise(100, 1, random)[0];
              for (int j = 0; j < 4; j++) {
                Vectors.addMultiple(Math.sqrt(correlation / (1 - correlation)), signal, columns[j]);
              }
              return Recording.of(Synthetic.table(columns))
                  .withPerson("p" + person)
                  .with("group", person < 90 ? "y" : "x")
                  .with("age", age);
            });
    Contrast contrast =
        Contrast.of("group")
            .withCovariates(List.of("age"))
            .withNetworks(NETWORKS)
            .withPermutations(2999);
    Overview overview = compare(people, contrast, 0.05).overview();
    assertThat(overview.pValue()).isGreaterThan(0.001);
    assertThat(overview.blocks()).allMatch(block -> block.pValue() > 0.001);
    assertThat(overview.regionPValues()).allMatch(p -> p > 0.001);
    // A straight line in age does not do.
    assertThat(
            compare(people, contrast.withMeasure(Measure.CORRELATION), 0.05)
                .overview()
                .blocks()
                .get(0)
                .pValue())
        .isLessThan(0.01);
  }
}

package org.skipdown.internal.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Contrast;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.Result;

class ReplicatesTest {
  private static final Contrast CONTRAST = Contrast.of("x").withMeasure(Measure.CORRELATION);

  /** A comparison's values, as a contrast holds them. */
  private record Split(Rearrangements ways, UnitValues values, int nodes) {
    static Split of(Comparison comparison) {
      return new Split(
          Rearrangements.of(comparison),
          Measurements.of(comparison, Engine.LOOP).values(),
          comparison.regions().size());
    }

    double[] rows(int pair) {
      List<Double> units = new ArrayList<>();
      values.forEach(Engine.LOOP, (own, unit) -> units.add((double) own[pair]));
      return ways.design().reduce(Vectors.of(units.size(), units::get));
    }

    <T> T draw(FamilyRows refitted, BiFunction<Replicates, SplitValues, T> how) {
      try (SplitValues split = new SplitValues(values, "", Engine.LOOP)) {
        double[] sizes = PairFits.of(ways.design(), split, values.width()).sizes(ways.design());
        return how.apply(new Replicates(ways, refitted, nodes, sizes, 1), split);
      }
    }
  }

  @Test
  void aFlipsStatisticIsThatOfAWholeRefit() {
    Random random = new Random(1);
    MadeUp people =
        new MadeUp(20, i -> i < 8 ? i % 4 : i, i -> new double[] {random.nextDouble(-0.5, 0.5)})
            .with("x", i -> i < 4 || i > 14 ? 1 : 0)
            .with("age", i -> i * 7 % 11);
    Split split = Split.of(people.comparison(CONTRAST.withCovariates(List.of("age"))));
    FamilyRows design = split.ways().design();
    Maxima drawn = split.draw(design.refitted(), (own, values) -> own.flips(values, 150));
    double[] residuals = design.residuals(split.rows(0));
    double[] left = design.leftByLeverage();
    for (int b = 0; b < 150; b++) {
      double[] signs = split.ways().signs(Streams.of(1, "FLIPPED", b));
      Effect refit = design.fit(Vectors.of(signs.length, i -> signs[i] * residuals[i] / left[i]));
      assertThat(drawn.value(b, 0))
          .isCloseTo(refit.z(0, LevelScale.PARTIAL_CORRELATION), within(2e-5));
    }
  }

  /**
   * Reordering the values as the design was reordered must give the same statistic from scratch.
   */
  @Test
  void aPermutationsStatisticIsThatOfAWholeRefit() {
    Random random = new Random(1);
    MadeUp people =
        new MadeUp(9, i -> i < 4 ? i % 2 : i, i -> new double[] {random.nextDouble(-0.5, 0.5)})
            .with("x", i -> i < 2 || i > 6 ? 1 : 0)
            .with("age", i -> i * 7 % 11);
    Comparison comparison = people.comparison(CONTRAST.withCovariates(List.of("age")));
    Split split = Split.of(comparison);
    FamilyRows design = comparison.rows();
    double[] left = Span.residual(split.rows(0), design.basis().subList(0, 2));
    // The two differences change places and signs, and the five others places.
    List<Double> possible = new ArrayList<>();
    for (int code = 0; code < 8 * 120; code++) {
      List<Integer> others = new ArrayList<>(List.of(2, 3, 4, 5, 6));
      double[] moved = new double[7];
      for (int i = 0, rest = code / 8; i < 7; i++) {
        int choices = others.size();
        moved[i] =
            i < 2
                ? left[i ^ (code >> 2 & 1)] * (1 - 2 * (code >> i & 1))
                : left[others.remove(rest % choices)];
        rest /= i < 2 ? 1 : choices;
      }
      possible.add(design.fit(moved).z(0, LevelScale.PARTIAL_CORRELATION));
    }
    Maxima drawn =
        split.draw(design.refitted(), (own, values) -> own.draw(values, 100, false)).laws().get(0);
    double[] z = Vectors.of(100, b -> drawn.value(b, 0) / (1 + 1e-4));
    assertThat(DoubleStream.of(z).distinct().count()).isGreaterThan(80);
    assertThat(DoubleStream.of(z))
        .allMatch(own -> possible.stream().anyMatch(other -> Math.abs(other - own) < 5e-6));
  }

  /** 130 regions take three shards, and 1,300 replicates two tasks for each. */
  @Test
  void theLargestValuesAreFoundInWhicheverShardTheyLie() {
    Random random = new Random(3);
    MadeUp people =
        new MadeUp(
                12,
                i -> i,
                i -> Vectors.of(EdgeIndex.count(130), pair -> random.nextDouble(-0.3, 0.3)))
            .with("x", i -> i % 3 == 0 ? 1 : 0);
    Split split = Split.of(people.comparison(CONTRAST));
    FamilyRows design = split.ways().design();
    Maxima drawn = split.draw(design, (own, values) -> own.flips(values, 1300));
    List<float[]> units = new ArrayList<>();
    split.values().forEach(Engine.LOOP, (own, unit) -> units.add(own));
    double[] left = design.leftByLeverage();
    for (int b : new int[] {0, 700, 1299}) {
      double[] signs = split.ways().signs(Streams.of(1, "FLIPPED", b));
      double[] z =
          Vectors.of(
              EdgeIndex.count(130),
              pair -> {
                double[] own = design.residuals(Vectors.of(12, i -> units.get(i)[pair]));
                return design
                    .fit(Vectors.of(12, i -> signs[i] * own[i] / left[i]))
                    .z(0, LevelScale.PARTIAL_CORRELATION);
              });
      int[] order = Indices.ascending(z.length, pair -> true, pair -> -z[pair]).toArray();
      for (int rank = 0; rank < 50; rank++) {
        Edge edge = drawn.edge(b, rank);
        assertThat(drawn.value(b, rank))
            .isCloseTo(z[order[rank]], within(1e-3))
            .isCloseTo(z[EdgeIndex.of(edge.from(), edge.to())], within(1e-3));
      }
    }
  }

  /**
   * Nearly the fewest rows and the most terms at which they are left out, with skewed values whose
   * spread differs by group. Both draw the same rearrangements. With 20,000 of them the ratios lie
   * from 0.993 to 1.010; with these few they vary by about 0.005 more.
   */
  @ParameterizedTest
  @CsvSource({"200, 100, 6", "500, 115, 14"})
  void amongManyRowsTheOtherTermsNeedNoRefit(int count, int patients, int sites) {
    Random random = new Random(patients);
    MadeUp people =
        new MadeUp(
                count,
                i -> i,
                i ->
                    Vectors.of(
                        EdgeIndex.count(40),
                        pair -> Math.tanh((i < patients ? 0.1 : 0.05) * random.nextExponential())))
            .with("x", i -> i < patients ? 1 : 0)
            .with("age", i -> random.nextExponential())
            .withLabels("site", i -> "site " + random.nextInt(sites));
    Split split = Split.of(people.comparison(CONTRAST.withCovariates(List.of("age", "site"))));
    FamilyRows design = split.ways().design();
    assertThat(design.basis()).hasSize(sites + 2);
    assertThat(design.refitted().basis()).hasSize(1);
    Function<FamilyRows, List<Double>> critical =
        model ->
            split.draw(model, (own, values) -> own.draw(values, 2000, false)).laws().stream()
                .map(law -> RankTail.ofAll(law).critical(0.05, EdgeIndex.count(40)))
                .toList();
    List<Double> whole = critical.apply(design);
    List<Double> quick = critical.apply(design.refitted());
    for (int law = 0; law < 2; law++) {
      assertThat(quick.get(law) / whole.get(law)).isBetween(0.985, 1.015);
    }
  }

  /**
   * Eight people against forty, with one skewed signal in every pair. At a true rate of 0.05, over
   * 76 errors in 1,000 runs happen once in 10,000 times.
   */
  @Test
  void aSkewedSignalThatAllPairsShareKeepsTheLevel() {
    long wrong =
        IntStream.range(0, 1000)
            .parallel()
            .filter(
                run -> {
                  Random random = new Random(Streams.key(run, "skewed"));
                  double[] signal = Vectors.of(48, i -> Math.exp(random.nextGaussian()));
                  MadeUp people =
                      new MadeUp(
                              48,
                              i -> i,
                              i ->
                                  Vectors.of(
                                      15,
                                      pair ->
                                          Math.tanh(
                                              0.1 * signal[i] + 0.03 * random.nextGaussian())))
                          .with("x", i -> i < 8 ? 1 : 0);
                  Settings settings =
                      Contrast.settings().withSeed(run).withInvariants(List.of(Invariants.EDGES));
                  return ContrastEvidence.of(
                          people.comparison(CONTRAST.withPermutations(99)),
                          settings,
                          Engine.LOOP,
                          Terms.library())
                      .analyse(settings, Terms.library())
                      .result()
                      .bound(Invariants.EDGES)
                      .informative();
                })
            .count();
    assertThat(wrong).isBetween(1L, 76L);
  }

  @Test
  void raisedValuesFollowTheHeaviestTail() {
    TailCounts narrow = new TailCounts(100_000);
    TailCounts wide = new TailCounts(100_000);
    for (int i = 0; i < 100_000; i++) {
      double z = Tails.twoSidedQuantile((i + 0.5) / 100_000);
      narrow.add(0.8 * z);
      wide.add(1.3 * z);
    }
    assertThat(narrow.raisedTo(List.of(narrow), 0).applyAsDouble(2)).isCloseTo(2.5, within(0.01));
    assertThat(narrow.raisedTo(List.of(wide), 0).applyAsDouble(2)).isCloseTo(3.25, within(0.01));
    assertThat(wide.raisedTo(List.of(narrow), 0).applyAsDouble(3)).isEqualTo(3);
  }

  @Test
  void aBoundAndItsPValuesAreTheWeakerOfTheTwoLaws() {
    Random random = new Random(2);
    MadeUp people =
        new MadeUp(
                30,
                i -> i,
                i ->
                    Vectors.of(
                        66, pair -> (i < 10 ? 0.002 * pair : 0) + 0.08 * random.nextGaussian()))
            .with("x", i -> i < 10 ? 1 : 0);
    Settings settings = Contrast.settings();
    Analysis both =
        ContrastEvidence.of(
                people.comparison(CONTRAST.withPermutations(199)),
                settings,
                Engine.LOOP,
                Terms.library())
            .analyse(settings, Terms.library());
    List<Result> each =
        both.laws().stream()
            .map(
                law ->
                    new Analysis(
                            both.evidence(),
                            settings,
                            both.candidates(),
                            List.of(law),
                            Map.of(),
                            Terms.library())
                        .result())
            .toList();
    assertThat(each.get(0).bounds()).isNotEqualTo(each.get(1).bounds());
    for (Invariant invariant : settings.invariants()) {
      Bound bound = both.result().bound(invariant);
      assertThat(bound.lower())
          .isPositive()
          .isEqualTo(
              Math.min(each.get(0).bound(invariant).lower(), each.get(1).bound(invariant).lower()));
      for (int k = 0; k < 10; k++) {
        assertThat(bound.hypotheses().get(k).pValue())
            .isEqualTo(
                Math.max(
                    each.get(0).bound(invariant).hypotheses().get(k).pValue(),
                    each.get(1).bound(invariant).hypotheses().get(k).pValue()));
      }
    }
  }
}

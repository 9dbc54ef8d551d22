package org.skipdown.internal.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Contrast;

/** Differences in partial correlation, against closed forms and refits from scratch. */
class FittedNetworksTest {

  /** The correlations of a hub and its two leaves, where the hub explains a share r² of each. */
  private static double[] hub(double r) {
    return new double[] {r, r, r * r};
  }

  private static double[] noisy(double r, int seed) {
    Random random = new Random(Streams.key(seed, "noise"));
    return DoubleStream.of(hub(r)).map(x -> x + 0.05 * random.nextGaussian()).toArray();
  }

  private static double[] mean(IntStream people, IntFunction<double[]> correlations) {
    List<double[]> all = people.mapToObj(correlations).toList();
    return Vectors.of(
        3, pair -> all.stream().mapToDouble(own -> own[pair]).average().orElseThrow());
  }

  private static double firstPartial(IntStream people, IntFunction<double[]> correlations) {
    return firstPartial(mean(people, correlations));
  }

  private static double firstPartial(double[] r) {
    return Tails.fisher((r[0] - r[1] * r[2]) / Math.sqrt((1 - r[1] * r[1]) * (1 - r[2] * r[2])));
  }

  @Test
  void theEffectIsTheDifferenceOfTheGroupsAndItsErrorTheJackknifesOverFamilies() {
    IntFunction<double[]> matrices = i -> noisy(i < 8 ? 0.5 : 0.1, i);
    Effect effect =
        new MadeUp(30, i -> i, matrices)
            .with("x", i -> i < 8 ? 1 : 0)
            .inFamilies(i -> i / 2)
            .effects(Contrast.of("x"))
            .get(0);
    // The errors come from three quarters of the way to each family's absence.
    IntToDoubleFunction without =
        family -> {
          int from = family < 4 ? 0 : 8;
          int to = family < 4 ? 8 : 30;
          double[] moved = mean(IntStream.range(from, to), matrices);
          double[] others = mean(IntStream.range(from, to).filter(i -> i / 2 != family), matrices);
          return (firstPartial(Vectors.of(3, pair -> 0.25 * moved[pair] + 0.75 * others[pair]))
                  - firstPartial(moved))
              / 0.75;
        };
    double whole =
        firstPartial(IntStream.range(0, 8), matrices)
            - firstPartial(IntStream.range(8, 30), matrices);
    double variance =
        IntStream.range(0, 15)
            .mapToDouble(
                family ->
                    Math.pow(without.applyAsDouble(family), 2) * (1 - 1.0 / (family < 4 ? 4 : 11)))
            .sum();
    assertThat(effect.estimate()).isCloseTo(whole, within(1e-12));
    assertThat(effect.error()).isCloseTo(Math.sqrt(variance), within(1e-8));
  }

  @Test
  void aHubLeavesItsLeavesAloneInUnequalGroupsAndAlongASkewedNumber() {
    MadeUp groups = new MadeUp(40, i -> i, i -> hub(i < 5 ? 0.6 : 0)).with("x", i -> i < 5 ? 1 : 0);
    IntToDoubleFunction skewed = i -> Math.pow(i / 40.0, 4);
    MadeUp number =
        new MadeUp(40, i -> i, i -> hub(0.7 * skewed.applyAsDouble(i))).with("x", skewed);
    for (MadeUp people : List.of(groups, number)) {
      List<Effect> effects = people.effects(Contrast.of("x"));
      assertThat(effects.get(0).estimate()).isGreaterThan(0.5);
      assertThat(effects.get(2).estimate()).isCloseTo(0, within(1e-10));
    }
  }

  @Test
  void aCovariateThatMovesAHubAndVariesMoreInOneGroupMakesNoDifference() {
    IntToDoubleFunction motion = i -> (i < 30 ? 1 : 0.7) * (i % 10 / 9.0 - 0.5);
    MadeUp people =
        new MadeUp(60, i -> i, i -> hub(0.3 + 0.8 * motion.applyAsDouble(i)))
            .with("x", i -> i < 30 ? 1 : 0)
            .with("motion", motion);
    assertThat(people.effects(Contrast.of("x").withCovariates(List.of("motion"))))
        .allMatch(effect -> Math.abs(effect.estimate()) < 1e-10);
  }

  @Test
  void aTrialsInteractionIsTheDifferenceOfItsFourNetworks() {
    IntFunction<double[]> matrices = i -> noisy(i < 14 ? 0 : i < 19 ? 0.6 : 0.3, i);
    Effect effect =
        new MadeUp(28, i -> i % 14, matrices)
            .with("arm", i -> i % 14 < 5 ? 1 : 0)
            .with("ses", i -> i < 14 ? 0 : 1)
            .effects(Contrast.of("arm", "ses"))
            .get(0);
    double drug =
        firstPartial(IntStream.range(14, 19), matrices)
            - firstPartial(IntStream.range(0, 5), matrices);
    double placebo =
        firstPartial(IntStream.range(19, 28), matrices)
            - firstPartial(IntStream.range(5, 14), matrices);
    assertThat(effect.estimate()).isCloseTo(drug - placebo, within(1e-12));
  }

  @Test
  void aGroupThatIsTooSmallIsToldHowManyItWouldTake() {
    // 3 people of 100 rows, for 2 rows a region with one left out: 2 × 145 / 100 + 1 people.
    MadeUp people =
        new MadeUp(30, i -> i, i -> new double[EdgeIndex.count(145)])
            .withLabels("x", i -> i < 3 ? "few" : "many");
    assertThatThrownBy(() -> people.comparison(Contrast.of("x")))
        .hasMessageContainingAll("'few' rests on 3 people", "about 4 such people");
  }
}

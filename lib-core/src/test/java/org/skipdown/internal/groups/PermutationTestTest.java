package org.skipdown.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skipdown.internal.groups.PermutationTest.Difference;
import org.skipdown.internal.groups.PermutationTest.Pair;
import org.skipdown.internal.groups.PermutationTest.Samples;

class PermutationTestTest {
  private static final int MANY = 40_000;

  /** Four standard errors of a p-value from MANY permutations: one false alarm in 15,000. */
  private static final double MONTE_CARLO = 4 * 0.5 / Math.sqrt(MANY);

  private static List<double[]> subjects(double... values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toList();
  }

  private static Difference only(Samples design) {
    return PermutationTest.run(design, MANY, 1).get(0);
  }

  @Test
  void independentGroupsGiveWilcoxonsRankSumTest() {
    // U = 2. Of the 126 ways to choose 4 ranks from 9, four give U <= 2 and four U >= 18.
    Samples design = new Samples(List.of(), subjects(1, 2, 3, 6), subjects(4, 5, 7, 8, 9));
    Difference difference = only(design);
    assertThat(difference.pValue()).isCloseTo(8.0 / 126, within(MONTE_CARLO));
    assertThat(difference.z()).isCloseTo((2 - 10) / Math.sqrt(4 * 5 * 10 / 12.0), within(1e-12));
    assertThat(difference.pAdjusted()).isEqualTo(difference.pValue());
  }

  @Test
  void pairingFindsAShiftThatSubjectsOwnLevelsHide() {
    double[] before = {10, 20, 30, 40, 50, 60};
    double[] after = {11, 21, 31, 41, 51, 61};
    List<Pair> pairs =
        IntStream.range(0, 6)
            .mapToObj(i -> new Pair(new double[] {after[i]}, new double[] {before[i]}))
            .toList();
    Samples paired = new Samples(pairs, List.of(), List.of());
    assertThat(paired.smallestPValue()).isEqualTo(2.0 / 64);
    assertThat(only(paired).pValue()).isCloseTo(2.0 / 64, within(MONTE_CARLO));
    assertThat(only(paired).z()).isPositive();
    assertThat(only(new Samples(List.of(), subjects(after), subjects(before))).pValue())
        .isGreaterThan(0.5);
  }

  @Test
  void aMixedDesignRelabelsPairsAndSinglesApart() {
    // 2 swaps times 6 choices; only the observed labelling and its mirror are this extreme.
    Pair pair = new Pair(new double[] {Double.POSITIVE_INFINITY}, new double[] {0});
    Samples design = new Samples(List.of(pair), subjects(7, 8), subjects(1, 2));
    assertThat(design.smallestPValue()).isCloseTo(2.0 / 12, within(1e-12));
    assertThat(only(design).pValue()).isCloseTo(2.0 / 12, within(MONTE_CARLO));
  }

  @Test
  void constantAndRepeatedMeasuresCostNothing() {
    Function<double[], double[]> widen = row -> new double[] {row[0], 5, 2 * row[0]};
    List<Difference> differences =
        PermutationTest.run(
            new Samples(
                List.of(),
                subjects(1, 2, 2, 6).stream().map(widen).toList(),
                subjects(4, 6, 7, 8).stream().map(widen).toList()),
            999,
            1);
    assertThat(differences.get(1)).isEqualTo(new Difference(0, 1, 1));
    assertThat(differences.get(0).pAdjusted()).isEqualTo(differences.get(0).pValue());
  }

  /** An exact test fails either limit less than once in 2,000 times. */
  @Test
  void withoutADifferenceAnyOfManyMeasuresIsRejectedOneTimeInTwenty() {
    Random random = new Random(1);
    Supplier<double[]> subject = () -> random.doubles(12).map(x -> Math.floor(8 * x)).toArray();
    int trials = 2000;
    int rejected = 0;
    for (int trial = 0; trial < trials; trial++) {
      Samples design =
          new Samples(
              Stream.generate(() -> new Pair(subject.get(), subject.get())).limit(4).toList(),
              Stream.generate(subject).limit(5).toList(),
              Stream.generate(subject).limit(9).toList());
      List<Difference> differences = PermutationTest.run(design, 199, trial);
      rejected += differences.stream().anyMatch(d -> d.pAdjusted() <= 0.05) ? 1 : 0;
      assertThat(differences).allMatch(d -> d.pAdjusted() >= d.pValue());
    }
    assertThat(rejected / (double) trials).isBetween(0.033, 0.067);
  }
}

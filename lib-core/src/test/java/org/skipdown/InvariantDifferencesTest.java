package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Settings;
import org.skipdown.result.InvariantDifferences;
import org.skipdown.result.InvariantDifferences.Difference;
import org.skipdown.result.Result;

/**
 * A chain of 16 regions, which in the second group is cut into four. Each person has links of their
 * own strengths, and their partial correlations are about 0.23.
 */
class InvariantDifferencesTest {
  private static final int NODES = 16;
  private static final int RUNS = Integer.getInteger("skipdown.runs", 20);
  private static final Settings HALF =
      Settings.defaults()
          .withAlpha(0.025)
          .withLevels(List.of(0.0, 0.1, 0.15))
          .withInvariants(List.of(Invariants.COMPONENTS, Invariants.GIRTH))
          .withProperties(List.of());

  private static Result population(int people, int rows, int piece, Random random) {
    return Skipdown.population(
        Indices.map(
            people,
            person -> {
              double[][] columns = Synthetic.noise(rows, NODES, random);
              for (int j = 1; j < NODES; j++) {
                Vectors.addMultiple(
                    j % piece == 0 ? 0 : 0.25 + 0.1 * random.nextGaussian(),
                    columns[j - 1],
                    columns[j]);
              }
              return Synthetic.table(columns);
            }),
        HALF);
  }

  /** At a true rate of 0.05, the limit on misses errs less than once in 1,000 times. */
  @ParameterizedTest
  @CsvSource({"40, 40, 120, 0.8", "85, 15, 60, 0"})
  void aSplitIntoFourIsCoveredAndShown(int first, int second, int rows, double power) {
    List<List<Difference>> found =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(
                run -> {
                  Random random = new Random(Streams.key(run, "split", first));
                  return InvariantDifferences.between(
                          population(first, 120, NODES, random),
                          population(second, rows, 4, random))
                      .invariants()
                      .subList(0, 3);
                })
            .toList();

    long missed =
        found.stream()
            .filter(run -> run.stream().anyMatch(own -> own.lower() > 3 || own.upper() < 3))
            .count();
    long shown = found.stream().filter(run -> run.stream().anyMatch(Difference::isShown)).count();
    System.out.printf(
        "# %d and %d people: of %d runs, missed in %d and shown in %d%n",
        first, second, RUNS, missed, shown);
    assertThat(missed)
        .isLessThanOrEqualTo(BinomialDistribution.of(RUNS, 0.05).inverseSurvivalProbability(1e-3));
    assertThat((double) shown).isGreaterThanOrEqualTo(power * RUNS);
  }

  @Test
  void degreesAreMatchedByNameAndInfiniteValuesLeaveOpenEnds() {
    Random random = new Random(1);
    Result whole = population(100, 200, NODES, random);
    InvariantDifferences found =
        InvariantDifferences.between(whole, population(100, 200, 4, random));

    assertThat(found.alpha()).isEqualTo(0.05);
    assertThat(found.degrees())
        .filteredOn(Difference::isShown)
        .allMatch(own -> own.level() > 0 && own.lower() == -1 && own.upper() == -1)
        .extracting(Difference::name)
        .containsOnly("V4", "V5", "V8", "V9", "V12", "V13");
    assertThat(found.invariants().get(5))
        .matches(
            girth ->
                girth.lower() == Double.NEGATIVE_INFINITY
                    && girth.upper() == Double.POSITIVE_INFINITY
                    && girth.estimate() == null);
    assertThatThrownBy(
            () ->
                InvariantDifferences.between(
                    whole, Skipdown.infer(Synthetic.table(Synthetic.noise(50, 4, random)), HALF)))
        .hasMessageContaining("same nodes");
  }
}

package org.skipdown.internal.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;

class SetSumsTest {
  private static final int PEOPLE = 14;

  /** The middle set lies in three shards, and with many directions goes by its Gram matrix. */
  private static final int[] STARTS = {0, 5, 9000, 9010};

  /** Without covariates, D has a closed form: the other terms are the mean alone. */
  @ParameterizedTest
  @ValueSource(ints = {2, 300})
  void theShardsSumsAddUpToThoseOfTheWholeSet(int directions) {
    Random random = new Random(1);
    List<float[]> values =
        Indices.map(
            PEOPLE,
            i -> Vectors.toFloats(Vectors.of(9010, j -> (1 + j / 3000) * random.nextGaussian())));
    Rearrangements ways =
        Rearrangements.of(
            new MadeUp(PEOPLE, i -> i, i -> new double[] {0.1})
                .with("x", i -> i % 3 == 0 ? 1 : 0)
                .comparison(Contrast.of("x").withMeasure(Measure.CORRELATION)));
    double[] u = ways.design().tested();
    double[] found = new double[3];
    double[] expected = new double[3];
    try (SplitValues split = new SplitValues(UnitValues.of(values), "", Engine.LOOP)) {
      split.<SetTests, SetSums.Portion[]>run(
          "",
          new SetTests(ways, STARTS, true, 0, 1),
          1,
          (tests, slab, pass) ->
              new SetSums(tests, slab).along(directions, b -> new SetSums.Direction(u, null)),
          (portions, pass) -> {
            for (SetSums.Portion own : portions) {
              found[own.set()] += own.found()[directions - 1];
              expected[own.set()] += own.expected()[directions - 1];
            }
          });
    }
    for (int set = 0; set < 3; set++) {
      double sum = 0;
      double[] squares = new double[PEOPLE];
      for (int j = STARTS[set]; j < STARTS[set + 1]; j++) {
        int value = j;
        double[] y = Vectors.of(PEOPLE, i -> values.get(i)[value]);
        double mean = DoubleStream.of(y).average().orElseThrow();
        sum += Math.pow(Vectors.dot(u, y), 2);
        Arrays.setAll(squares, i -> squares[i] + Math.pow(y[i] - mean, 2));
      }
      assertThat(found[set] / sum).isCloseTo(1, within(1e-4));
      if (set == 1) {
        double all = DoubleStream.of(squares).sum() / (PEOPLE * (PEOPLE - 1));
        double[] variances = Vectors.of(PEOPLE, i -> (squares[i] - all) * PEOPLE / (PEOPLE - 2));
        assertThat(expected[set] / Vectors.dot(Vectors.of(PEOPLE, i -> u[i] * u[i]), variances))
            .isCloseTo(1, within(1e-4));
      }
    }
  }
}

package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Settings;
import org.skipdown.result.Strength;

/** A hub whose leaves are its value plus noise, so that the partial correlations are known. */
class StrengthTest {
  private static final int LEAVES = 6;
  private static final int NODES = LEAVES + 4;
  private static final double WEIGHT = 0.5;
  private static final double EDGE = WEIGHT / Math.sqrt(1 + LEAVES * WEIGHT * WEIGHT);

  private static List<Strength> strengths(int rows, double alpha, int seed) {
    double[][] columns = Synthetic.noise(rows, NODES, new Random(Streams.key(seed, "hub")));
    for (int leaf = 1; leaf <= LEAVES; leaf++) {
      Vectors.addMultiple(leaf % 2 == 0 ? WEIGHT : -WEIGHT, columns[0], columns[leaf]);
    }
    Settings settings = Settings.defaults().withPairs(true).withAlpha(alpha).withBootstrap(999);
    return Skipdown.infer(Synthetic.table(columns), settings).pairs().strengths();
  }

  private static boolean hold(List<Strength> strengths) {
    return IntStream.range(0, NODES)
        .allMatch(
            j -> {
              double truth = j == 0 ? LEAVES * EDGE : j <= LEAVES ? EDGE : 0;
              return strengths.get(j).lower() <= truth && truth <= strengths.get(j).upper();
            });
  }

  /** At a true rate of 0.2, this fails less than once in 1,000 times. */
  @Test
  void theIntervalsHoldTogether() {
    assertThat(IntStream.range(0, 60).filter(seed -> !hold(strengths(150, 0.2, seed))).count())
        .isLessThanOrEqualTo(22);
  }

  @Test
  void enoughRowsShowTheHubToBeTheStrongest() {
    List<Strength> strengths = strengths(5000, 0.001, 1);

    assertThat(hold(strengths)).isTrue();
    assertThat(Indices.where(NODES, j -> strengths.get(j).couldBeStrongest())).containsExactly(0);
    assertThat(strengths.get(0).upper() - strengths.get(0).lower()).isLessThan(0.6);
  }

  @Test
  void fewRowsGiveOnlyTheLowerEnd() {
    assertThat(strengths(15, 0.05, 1))
        .hasSize(NODES)
        .allMatch(
            own ->
                own.estimate() == null
                    && own.upper() == Double.POSITIVE_INFINITY
                    && own.couldBeStrongest());
  }
}

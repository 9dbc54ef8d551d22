package org.skipdown.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailsTest {
  @ParameterizedTest
  @ValueSource(doubles = {3, 4.5, 8, 30, 398, 7000})
  void zHasTheTailOfStudentsT(double freedom) {
    for (double z = 0.25; z < 7; z += 0.25) {
      double t =
          TDistribution.of(freedom)
              .inverseSurvivalProbability(NormalDistribution.of(0, 1).survivalProbability(z));
      double r = t / Math.sqrt(t * t + freedom);
      assertThat(Tails.zOfCorrelation(r, freedom)).isCloseTo(z, withinPercentage(0.05));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 8, 30, 398, 1e6})
  void zRisesWithTheCorrelationAndStaysFinite(double freedom) {
    double previous = 0;
    for (double gap = 0.99; gap > 1e-14; gap *= 0.97) {
      double z = Tails.zOfCorrelation(1 - gap, freedom);
      assertThat(z).isGreaterThanOrEqualTo(previous);
      previous = z;
    }
    assertThat(Tails.zOfCorrelation(-1, freedom)).isFinite().isGreaterThanOrEqualTo(previous);
  }
}

package org.skipdown.internal.model.latent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;

class CutNormalTest {
  /** By Kolmogorov's law, 20,000 draws are 0.015 from their distribution with the chance 0.0002. */
  @ParameterizedTest
  @CsvSource({
    "0, 1, -1000, 1000",
    "0.3, 0.5, -1000, -0.8",
    "-2, 2, 0.1, 0.9",
    "0, 1, 4.5, 1000",
    "0, 0.1, 1.2, 1000",
    "5, 0.25, 1, 2"
  })
  void drawsFollowTheCutLawInItsBulkAndFarOut(
      double mean, double deviation, double lower, double upper) {
    int n = 20_000;
    double[] values = new double[n];
    CutNormal.draw(
        Vectors.of(n, i -> mean),
        deviation,
        new double[] {lower},
        new double[] {upper},
        new byte[n],
        values,
        0,
        Streams.of(1, "cut"));
    NormalDistribution law = NormalDistribution.of(mean, deviation);
    Arrays.sort(values);
    for (double share : new double[] {0.001, 0.1, 0.5, 0.9, 0.999}) {
      double quantile = Math.max(lower, values[(int) (share * n)]);
      assertThat(law.probability(lower, quantile) / law.probability(lower, upper))
          .isCloseTo(share, within(0.015));
    }
    assertThat(DoubleStream.of(values))
        .allMatch(value -> value > lower - deviation / 100 && value < upper + deviation / 100);
  }
}

package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.skipdown.Skipdown;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.Observations;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

class PilotTest {
  private static long beyond(double[] values, double size) {
    return DoubleStream.of(values).filter(value -> Math.abs(value) > size).count();
  }

  /** The limits lie over four standard errors of the counts away. */
  @Test
  void theValuesAreSpreadAsTheTrueOnesWere() {
    Random random = new Random(1);
    double[] truth = Vectors.of(20_000, i -> i % 10 == 0 ? 0.15 * random.nextGaussian() : 0);
    double[] estimates = Vectors.of(truth.length, i -> truth[i] + 0.06 * random.nextGaussian());

    double[] values = Deconvolution.of(estimates, Vectors.of(truth.length, i -> 0.06));

    assertThat(beyond(estimates, 0.1)).isGreaterThan(2 * beyond(truth, 0.1));
    for (double size : new double[] {0.1, 0.2}) {
      assertThat((double) beyond(values, size) / beyond(truth, size)).isBetween(0.75, 1.25);
    }
  }

  @Test
  void aPilotOfChainsGivesNoDenserNetwork() {
    int d = 40;
    Table table =
        Distribution.GAUSSIAN
            .sampler()
            .sample(
                Scenarios.chains(d, -0.35, 4).drawing().draw(0, Streams.of(1, "network")),
                200,
                Streams.of(1, "pilot"));
    Result result = Skipdown.infer(table, Settings.defaults().withPairs(true));

    Pilot pilot = Pilot.of(d, result.pairs().all(), 0.05, 0);

    assertThat(Vectors.median(pilot.errors()))
        .isCloseTo(1 / Math.sqrt(200 - d - 1), withinPercentage(10));
    assertThat(beyond(pilot.fisher(), 0.1)).isGreaterThan(120);
    assertThat(beyond(EdgeIndex.pack(pilot.precision()), 0.1)).isBetween(28L, 60L);
    assertThat(Lapack.root(pilot.precision())).isPresent();
  }

  /** Without the correction the mean is 0.012 too low, which is ten standard errors. */
  @Test
  void shortScansHaveTheScenariosCorrelationOnAverage() {
    Columns mean = EdgeIndex.unpack(2, new double[] {0.6}, 1);
    Map<String, List<Observations>> people =
        new CohortDesign(20_000, 0, false, 1, 0, 0, 0.1, true)
            .draw(
                mean,
                16,
                (rows, clean) -> Observations.of(clean.apply(rows), null),
                Streams.of(1, "short"));

    assertThat(
            people.values().stream()
                .map(own -> own.get(0).table())
                .mapToDouble(
                    scan -> Columns.of(16, 2, scan::column).standardised().meanProduct(0, 1))
                .average()
                .orElseThrow())
        .isCloseTo(0.6, within(0.005));
  }
}

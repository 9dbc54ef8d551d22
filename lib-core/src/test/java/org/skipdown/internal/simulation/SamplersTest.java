package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.ColumnType;

/** Every tolerance is four standard errors or more: a false alarm has a chance under 0.005. */
class SamplersTest {
  private static final int ROWS = 10_000;

  private static Precision network(Scenario scenario) {
    return scenario.drawing().draw(0, Streams.of(0, ""));
  }

  private static Table draw(Sampler sampler, Precision precision) {
    return sampler.sample(precision, ROWS, Streams.of(1, "samplers"));
  }

  /** |Z| exceeds 2.015 with probability 0.0439, and |t₅| with probability 0.1. */
  @ParameterizedTest
  @CsvSource({"LOG_NORMAL, true, 0.0439", "T5, false, 0.1", "LOG_T5, true, 0.1"})
  void marginsHaveTheirTails(Distribution distribution, boolean logged, double tail) {
    double[] column = draw(distribution.sampler(), network(Scenarios.empty(2))).column(0);
    long beyond =
        Arrays.stream(column).filter(x -> Math.abs(logged ? Math.log(x) : x) > 2.015).count();
    assertThat(beyond / (double) ROWS).isCloseTo(tail, within(0.012));
  }

  @Test
  void isingRowsMatchTheEnumeratedDistribution() {
    Precision square = network(Scenarios.lattice(4, -0.7, 2));
    Table table = draw(Distribution.ISING.sampler(), square);
    double[] seen = new double[16];
    double[][] x = IntStream.range(0, 4).mapToObj(table::column).toArray(double[][]::new);
    for (int i = 0; i < ROWS; i++) {
      seen[(int) (x[0][i] + 2 * x[1][i] + 4 * x[2][i] + 8 * x[3][i])]++;
    }
    double[] weights = new double[16];
    for (int state = 0; state < 16; state++) {
      int bits = state;
      int[] s = IntStream.range(0, 4).map(j -> 2 * ((bits >> j) & 1) - 1).toArray();
      double pairs = s[0] * s[1] + s[0] * s[2] + s[1] * s[3] + s[2] * s[3];
      weights[state] = Math.exp(0.7 * pairs + 0.3 * (s[2] - s[0] - s[3]));
    }
    double total = Arrays.stream(weights).sum();
    for (int state = 0; state < 16; state++) {
      double expected = ROWS * weights[state] / total;
      assertThat(seen[state]).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }

  /** Given a count with standard score u, its continuous neighbour is normal about 0.3 u. */
  @Test
  void aContinuousNodeFollowsItsCount() {
    Table table =
        draw(
            new GibbsSampler(List.of(ColumnType.CONTINUOUS, ColumnType.COUNT)),
            network(Scenarios.chains(2, -0.3, 2)));
    double[] u = Arrays.stream(table.column(1)).map(count -> (count - 2) / Math.sqrt(2)).toArray();
    assertThat(Vectors.dot(u, table.column(0)) / Vectors.dot(u, u)).isCloseTo(0.3, within(0.04));
    // Integrating the neighbour out multiplies the Poisson weights by exp(0.3² u² / 2).
    double poisson = 1;
    double total = 0;
    double mean = 0;
    for (int count = 0; count <= 12; count++) {
      double weight = poisson * Math.exp(0.09 * (count - 2) * (count - 2) / 4);
      total += weight;
      mean += count * weight;
      poisson *= 2.0 / (count + 1);
    }
    assertThat(Arrays.stream(table.column(1)).sum() / ROWS).isCloseTo(mean / total, within(0.065));
  }

  @Test
  void aNetworkThatDoesNotMixIsRefused() {
    Precision frozen = network(Scenarios.lattice(25, -2, 5));
    assertThatThrownBy(() -> draw(Distribution.ISING.sampler(), frozen))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("does not mix");
  }
}

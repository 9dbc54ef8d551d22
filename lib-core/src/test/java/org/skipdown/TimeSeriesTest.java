package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Result;

/**
 * Simulations with known truth. At a false-edge rate of 0.05, over 22 of 200 runs have a false edge
 * with a chance of 2 in 10,000.
 */
@Tag("slow")
class TimeSeriesTest {
  private static final int RUNS = 200;
  private static final int LIMIT = 22;
  private static final int NODES = 16;

  private record Tally(int withFalseEdge, double found, int asTimeSeries) {}

  private static Tally simulate(Rows rows, Function<Random, double[][]> series) {
    Random random = new Random(1);
    int withFalseEdge = 0;
    int found = 0;
    int asTimeSeries = 0;
    for (int run = 0; run < RUNS; run++) {
      Settings settings = Settings.defaults().withRows(rows).withBootstrap(199).withSeed(run);
      double[][] columns = Synthetic.chains(series.apply(random), 4, 0.5);
      Result result =
          TableEvidence.analyse(
                  Observations.of(Synthetic.table(columns), null),
                  settings,
                  Engine.LOOP,
                  Caller.deaf(Terms.library()))
              .result();
      long real =
          result.certifiedEdges().stream()
              .map(EdgeFinding::edge)
              .filter(edge -> Synthetic.isChainEdge(edge.from(), edge.to(), 4))
              .count();
      found += (int) real;
      withFalseEdge += real < result.certifiedEdges().size() ? 1 : 0;
      asTimeSeries += result.rowModel().rows() == Rows.TIME_SERIES ? 1 : 0;
    }
    return new Tally(withFalseEdge, found / (RUNS * NODES * 0.75), asTimeSeries);
  }

  @Test
  void autoregressiveRowsKeepTheirLevelAndTheirPower() {
    Function<Random, double[][]> series =
        r -> Synthetic.autoregressive(Synthetic.noise(200, NODES, r), 0.8);
    Tally auto = simulate(Rows.AUTO, series);
    assertThat(auto.asTimeSeries()).isEqualTo(RUNS);
    assertThat(auto.withFalseEdge()).isLessThanOrEqualTo(LIMIT);
    assertThat(auto.found()).isGreaterThan(0.95);
    assertThat(simulate(Rows.INDEPENDENT, series).withFalseEdge()).isGreaterThan(RUNS * 9 / 10);
  }

  @Test
  void bandPassedRowsKeepTheirLevel() {
    Tally tally =
        simulate(Rows.AUTO, r -> Synthetic.each(new double[NODES][], unused -> sinusoids(r)));
    assertThat(tally.withFalseEdge()).isLessThanOrEqualTo(LIMIT);
    assertThat(tally.found()).isGreaterThan(0.3);
  }

  @Test
  void aFewAutocorrelatedColumnsAmongWhiteOnesAreNoticed() {
    Tally tally =
        simulate(
            Rows.AUTO,
            random -> {
              double[][] columns = Synthetic.noise(200, NODES, random);
              Synthetic.autoregressive(Arrays.copyOf(columns, 8), 0.9);
              return columns;
            });
    assertThat(tally.asTimeSeries()).isEqualTo(RUNS);
    assertThat(tally.withFalseEdge()).isLessThanOrEqualTo(LIMIT);
  }

  /** The two tests for autocorrelation together err in about 1% of tables; 10 of 200 is 10^-4. */
  @Test
  void independentRowsAreSeldomTakenForASeries() {
    assertThat(simulate(Rows.AUTO, r -> Synthetic.noise(200, NODES, r)).asTimeSeries())
        .isLessThan(10);
  }

  /** Returns 200 rows with all their power between 0.03 and 0.2 cycles a row. */
  private static double[] sinusoids(Random random) {
    double[] column = new double[200];
    for (int cycles = 9; cycles <= 60; cycles++) {
      double amplitude = Math.hypot(random.nextGaussian(), random.nextGaussian());
      double phase = 2 * Math.PI * random.nextDouble();
      for (int i = 0; i < column.length; i++) {
        column[i] += amplitude * Math.cos(2 * Math.PI * cycles * i / 300 + phase);
      }
    }
    return column;
  }
}

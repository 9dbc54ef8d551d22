package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Vectors;

/** Each random tolerance is at least 5 standard errors: under 1 false alarm in 100,000 in all. */
class AutocorrelationTest {
  private static Table sample(Scenario scenario, int rows, Autocorrelation filter) {
    Recipe recipe =
        new Recipe(scenario, rows, Distribution.GAUSSIAN, filter, Artefacts.NONE, 1, null, null);
    return recipe.sample(recipe.precision(0), 0).table();
  }

  private static double correlation(double[] x, double[] y) {
    return Vectors.dot(Vectors.standardised(x), Vectors.standardised(y)) / x.length;
  }

  /** ARMA(1, 1) has ρ₁ = (1 + φθ)(φ + θ) / (1 + 2φθ + θ²) and ρ₂ = φρ₁. */
  @Test
  void armaHasItsAutocorrelationsAndKeepsTheNetwork() {
    int n = 200_000;
    Table table =
        sample(
            Scenarios.chains(2, 0.4, 2), n, new Autocorrelation.Arma(List.of(0.6), List.of(0.4)));
    double[] x = table.column(0);
    double first = 1.24 / 1.64;
    assertThat(correlation(Arrays.copyOf(x, n - 1), Arrays.copyOfRange(x, 1, n)))
        .isCloseTo(first, within(0.01));
    assertThat(correlation(Arrays.copyOf(x, n - 2), Arrays.copyOfRange(x, 2, n)))
        .isCloseTo(0.6 * first, within(0.015));
    assertThat(correlation(x, table.column(1))).isCloseTo(-0.4, within(0.02));
  }

  /** AR(1) has the variance 1 / (1 − φ²); started at rest, its first row would have 1. */
  @Test
  void theFirstRowIsAlreadyStationary() {
    Table table =
        sample(Scenarios.empty(2000), 10, new Autocorrelation.Arma(List.of(0.8), List.of()));
    double[] first = IntStream.range(0, 2000).mapToDouble(j -> table.column(j)[0]).toArray();
    assertThat(Vectors.dot(first, first) / 2000).isCloseTo(1 / 0.36, within(0.45));
  }

  @Test
  void aBandPassLeavesExactlyItsFrequencies() {
    double[] x = sample(Scenarios.empty(2), 100, new Autocorrelation.BandPass(0.02, 0.2)).column(0);
    for (int frequency = 0; frequency <= 50; frequency++) {
      double real = 0;
      double imaginary = 0;
      for (int t = 0; t < 100; t++) {
        real += x[t] * Math.cos(2 * Math.PI * frequency * t / 100);
        imaginary += x[t] * Math.sin(2 * Math.PI * frequency * t / 100);
      }
      assertThat(Math.hypot(real, imaginary) > 1e-9).isEqualTo(2 <= frequency && frequency <= 20);
    }
  }

  @Test
  void aSeriesThatCannotBeMadeIsRefused() {
    for (List<Double> ar : List.of(List.of(1.0), List.of(0.9, 0.3), List.of(2.0, -3.0))) {
      assertThatThrownBy(
              () -> sample(Scenarios.empty(2), 50, new Autocorrelation.Arma(ar, List.of())))
          .hasMessageContaining("not stationary");
    }
    assertThatThrownBy(
            () -> sample(Scenarios.empty(2), 20, new Autocorrelation.BandPass(0.01, 0.02)))
        .hasMessageContaining("No frequency");
  }
}

package org.skipdown.internal.model.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.data.Table;
import org.skipdown.internal.estimator.ColumnFit;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.internal.simulation.Distribution;
import org.skipdown.internal.simulation.Scenarios;
import org.skipdown.option.ColumnType;
import org.skipdown.option.LevelScale;

class RegressionTest {
  private static DesignMatrix design(Table table) {
    return DesignMatrix.of(
        table,
        ColumnTypes.of(table, Map.of(), Terms.library()),
        Confounds.of(null, Timeline.of(table.rowCount())));
  }

  private static DesignMatrix design(double[]... columns) {
    return design(Table.ofColumns(Table.defaultNames(columns.length), columns));
  }

  private static NestedRegressions step(DesignMatrix design, int... given) {
    return NestedRegressions.of(Regression.fit(design, 0, given, design.start(0)), 1);
  }

  /** The table (120, 40; 30, 110) has an odds ratio of 11, and Woolf's standard error. */
  @Test
  void aCouplingIsAQuarterOfTheLogOddsRatio() {
    double[] x = IntStream.range(0, 300).mapToDouble(i -> i < 160 ? 6 : 1).toArray();
    double[] y = IntStream.range(0, 300).mapToDouble(i -> i < 120 || i >= 270 ? 0.5 : -2).toArray();
    EdgeStatistic statistic = step(design(x, y)).coupling();
    double coupling = Math.log(11) / 4;
    double error = Math.sqrt(1.0 / 120 + 1.0 / 40 + 1.0 / 30 + 1.0 / 110) / 4;
    double pearson = (120 * 110 - 40 * 30) * Math.sqrt(300.0 / (160 * 140 * 150 * 150));
    assertThat(statistic.estimate()).isCloseTo(Math.tanh(coupling), within(1e-3));
    assertThat(statistic.z(0, LevelScale.PRECISION)).isCloseTo(pearson, within(0.03));
    assertThat(statistic.z(0.4, LevelScale.PRECISION))
        .isCloseTo((coupling - 0.4) / error, within(0.02))
        .isCloseTo(statistic.z(Math.tanh(0.4), LevelScale.PARTIAL_CORRELATION), within(1e-9));
  }

  @Test
  void forContinuousColumnsTheStrengthIsThePartialCorrelation() {
    var random = Streams.of(1, "linear");
    double[][] x = Scenarios.chains(3, 0.5, 3).drawing().draw(0, random).normalColumns(80, random);
    Arrays.setAll(x, j -> Vectors.standardised(x[j]));
    double a = Vectors.dot(x[0], x[2]) / 80;
    double b = Vectors.dot(x[1], x[2]) / 80;
    double partial = (Vectors.dot(x[0], x[1]) / 80 - a * b) / Math.sqrt((1 - a * a) * (1 - b * b));
    assertThat(step(design(x), 2).generalised().estimate()).isCloseTo(partial, within(1e-8));
  }

  @Test
  void aPoissonSlopeIsTheLogRatioOfTwoMeans() {
    double[] group = IntStream.range(0, 400).mapToDouble(i -> i % 2).toArray();
    // Even rows have 0 and 2 by turns; odd rows have 1 and 5.
    double[] counts =
        IntStream.range(0, 400).mapToDouble(i -> new int[] {0, 1, 2, 5}[i % 4]).toArray();
    DesignMatrix design =
        DesignMatrix.of(
            Table.ofColumns(Table.defaultNames(2), new double[][] {counts, group}),
            List.of(ColumnType.COUNT, ColumnType.BINARY),
            Confounds.of(null, Timeline.of(400)));
    assertThat(step(design).with().coefficients().get(1)).isCloseTo(Math.log(3) / 2, within(1e-3));
  }

  /** The intercept is not returned, so it is found again here, by bisection. */
  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.02})
  void penalisedFitsMeetTheirOptimalityConditions(double lambda) {
    int n = 150;
    int d = 18;
    var random = Streams.of(1, "penalised");
    DesignMatrix design =
        design(
            Distribution.MIXED
                .sampler()
                .sample(Scenarios.chains(d, -0.3, d).drawing().draw(0, random), n, random));
    for (int j = 0; j < d; j++) {
      ColumnFit fit = SparseRegression.fit(design, j, lambda);
      assertThat(fit.status()).isEqualTo(ColumnFit.Status.SOLVED);
      double[] negated = fit.column().toDense(d);
      negated[j] = 0;
      double[] offsets =
          design.predictors().times(new SparseVector(IntStream.range(0, d).toArray(), negated));
      Response response = design.responses().get(j);
      double intercept = 0;
      for (double step = 10; step > 1e-12; step /= 2) {
        intercept +=
            Math.copySign(step, Arrays.stream(residuals(response, intercept, offsets)).sum());
      }
      double[] residuals = residuals(response, intercept, offsets);
      for (int k = 0; k < d; k++) {
        double slope =
            Vectors.dot(design.predictors().column(k), residuals)
                / (n * Math.sqrt(response.variance()));
        assertThat(k == j ? 0 : slope)
            .isCloseTo(
                -lambda * Math.signum(negated[k]), within(negated[k] == 0 ? lambda + 1e-6 : 1e-6));
      }
    }
  }

  private static double[] residuals(Response response, double intercept, double[] negated) {
    double[] residuals = new double[negated.length];
    for (int i = 0; i < residuals.length; i++) {
      double eta = intercept - negated[i];
      double mean =
          switch (response.type()) {
            case CONTINUOUS, ORDINAL -> eta;
            case BINARY -> 1 / (1 + Math.exp(-eta));
            case COUNT -> Math.exp(eta);
          };
      residuals[i] = response.values()[i] - mean;
    }
    return residuals;
  }

  @Test
  void typesAreDetectedUnlessGiven() {
    Table table =
        Table.ofColumns(
            List.of("codes", "visits", "age", "from 0", "from 1", "signed", "real"),
            Stream.<IntToDoubleFunction>of(
                    i -> 1 + 5 * (i % 2),
                    i -> Integer.numberOfTrailingZeros(i + 1),
                    i -> 18 + i % 40,
                    i -> i % 5,
                    i -> 1 + i % 5,
                    i -> i - 1,
                    i -> i / 2.0)
                .map(column -> Vectors.of(100, column))
                .toArray(double[][]::new));
    assertThat(ColumnTypes.of(table, Map.of(), Terms.library()))
        .extracting(ColumnType::label)
        .containsExactly(
            "binary", "count", "count", "continuous", "continuous", "continuous", "continuous");
    assertThat(ColumnTypes.of(table, Map.of("age", ColumnType.CONTINUOUS), Terms.library()).get(2))
        .isEqualTo(ColumnType.CONTINUOUS);
  }
}

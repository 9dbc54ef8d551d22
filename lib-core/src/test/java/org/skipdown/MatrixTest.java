package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.BadInputException;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.PairMatrix;
import org.skipdown.data.Recording;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Contrast;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;
import org.skipdown.result.Differences;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Result;

/** A matrix says what its rows would, and nothing that no rows could. */
class MatrixTest {
  private static final List<String> ABC = List.of("A", "B", "C");
  private static final double NAN = Double.NaN;

  private static CorrelationMatrix matrix(double[][] columns, int decimals) {
    return CorrelationMatrix.of(
        Table.defaultNames(columns.length), MatrixLevelTest.correlations(columns, decimals));
  }

  private static double[][] chains(int n, int d, long seed) {
    return Synthetic.chains(Synthetic.noise(n, d, new Random(Streams.key(seed, "matrix"))), 4, 0.7);
  }

  private static void assertSameEstimates(Result actual, Result expected) {
    List<PairFinding> pairs = Objects.requireNonNull(expected.pairs()).all();
    assertThat(Objects.requireNonNull(actual.pairs()).all())
        .zipSatisfy(
            pairs,
            (own, other) -> assertThat(own.estimate()).isCloseTo(other.estimate(), within(1e-7)));
    assertThat(actual.certifiedEdges().stream().map(EdgeFinding::edge))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            expected.certifiedEdges().stream().map(EdgeFinding::edge).toList());
  }

  @ParameterizedTest
  @CsvSource({"300, 12, CLIME", "300, 12, FULL", "300, 12, GLASSO", "60, 80, NODEWISE"})
  void aTableAndItsMatrixGiveTheSameEstimates(int n, int d, EstimatorKind estimator) {
    double[][] columns = chains(n, d, 1);
    Settings settings =
        Settings.defaults()
            .withEstimator(estimator)
            .withMatrices(true)
            .withShrinking(false)
            .withRows(Rows.INDEPENDENT);
    Result ofRows = Skipdown.infer(Synthetic.table(columns), settings);
    Result ofMatrix = Skipdown.infer(matrix(columns, 15).withSamples(n), settings);
    double[][] expected = Objects.requireNonNull(ofRows.matrices()).partialCorrelations();
    double[][] actual = Objects.requireNonNull(ofMatrix.matrices()).partialCorrelations();
    for (int j = 0; j < d; j++) {
      assertThat(actual[j]).containsExactly(expected[j], within(1e-7));
    }
    assertThat(ofMatrix.basis().source()).isEqualTo(Basis.Source.MATRIX);
    assertThat(ofMatrix.warnings()).extracting(Warning::code).containsExactly("no-rows");
  }

  @Test
  void peopleAndTheirMatricesGiveTheSamePopulationAndDifferences() {
    List<Recording> tables = new ArrayList<>();
    List<Recording> matrices = new ArrayList<>();
    for (int person = 0; person < 20; person++) {
      double[][] columns = chains(60 + person, 8, person);
      Vectors.addMultiple(person % 2, columns[0], columns[7]);
      String group = "g" + person % 2;
      tables.add(Recording.of(Synthetic.table(columns)).with("group", group));
      matrices.add(Recording.ofMatrix(matrix(columns, 15)).with("group", group));
    }
    Settings settings = Settings.defaults().withShrinking(false).withPairs(true);
    assertSameEstimates(
        Skipdown.populationOf(matrices, settings), Skipdown.populationOf(tables, settings));
    Function<List<Recording>, Differences> differ =
        people ->
            Skipdown.differences(
                    people,
                    Contrast.of("group").withPermutations(499),
                    Contrast.settings().withShrinking(false).withPairs(true))
                .get(0);
    Differences ofMatrices = differ.apply(matrices);
    Differences ofTables = differ.apply(tables);
    assertSameEstimates(ofMatrices.result(), ofTables.result());
    assertThat(ofMatrices.overview().pValue()).isEqualTo(ofTables.overview().pValue());
  }

  @Test
  void covariancesAndFishersZBecomeCorrelations() {
    double z = 0.5 * Math.log(3);
    double inf = Double.POSITIVE_INFINITY;
    assertThat(
            List.of(
                CorrelationMatrix.ofCovariance(
                    ABC, new double[][] {{4, 3, 0}, {3, 9, -1.5}, {0, -1.5, 1}}),
                CorrelationMatrix.ofFisherZ(
                    ABC, new double[][] {{inf, z, 0}, {0, inf, -z}, {0, 0, inf}}),
                CorrelationMatrix.of(
                    ABC, new double[][] {{NAN, NAN, NAN}, {0.5, NAN, NAN}, {0, -0.5, NAN}})))
        .allSatisfy(
            each ->
                assertThat(
                        new double[] {
                          each.get(0, 0), each.get(0, 1), each.get(2, 0), each.get(1, 2)
                        })
                    .containsExactly(new double[] {1, 0.5, 0, -0.5}, within(1e-12)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.9, 0.9, -0.9, not positive semidefinite",
    "1, 1.2, 1.2, 0.1, between -1 and 1",
    "1, 0.3, 0.4, 0.1, not symmetric",
    "1, NaN, NaN, 0.1, of 'A' and 'B' is missing",
    "2.5, 0.3, 0.3, 0.1, may hold covariances"
  })
  void whatIsNoCorrelationMatrixIsRefusedByName(
      double first, double below, double above, double last, String cause) {
    double[][] cells = {{first, above, 0.5}, {below, 1, last}, {0.5, last, 1}};
    assertThatThrownBy(() -> CorrelationMatrix.of(ABC, cells))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void roundingIsBorneAndTheSameErrorsWithMoreDigitsAreNot() {
    double[][] cells = MatrixLevelTest.correlations(chains(20, 40, 2), 2);
    List<String> names = Table.defaultNames(40);
    assertThat(CorrelationMatrix.of(names, cells).rounding())
        .isCloseTo(0.01 / Math.sqrt(12), within(1e-9));
    double[][] finer =
        Synthetic.each(cells, row -> DoubleStream.of(row).map(r -> r * 0.999_987).toArray());
    assertThatThrownBy(() -> CorrelationMatrix.of(names, finer))
        .hasMessageContaining("more than rounding");
  }

  @Test
  void aMatrixIsHeldToItsRankAndItsSamples() {
    CorrelationMatrix wide = matrix(chains(20, 40, 3), 15);
    Settings usual = Settings.defaults();
    assertThatThrownBy(() -> Skipdown.infer(wide, usual)).hasMessageContaining("withSamples");
    assertThatThrownBy(() -> Skipdown.infer(wide.withSamples(200), usual))
        .hasMessageContaining("has rank 19");
    assertThatThrownBy(
            () -> Skipdown.infer(wide.withSamples(20), usual.withEstimator(EstimatorKind.FULL)))
        .hasMessageContaining("effective sample size of 45");
    assertThatThrownBy(() -> Skipdown.infer(wide.withSamples(20), usual.withModel(ModelKind.MIXED)))
        .hasMessageContaining("needs the rows");
    double[][] columns = chains(200, 6, 4);
    columns[5] = Vectors.of(200, i -> columns[0][i] + columns[4][i]);
    assertThatThrownBy(() -> Skipdown.infer(matrix(columns, 3).withSamples(200), usual))
        .hasMessageContaining("'V6' is collinear with 2 columns ('V1', 'V5')");
  }

  @Test
  void aThresholdIsNoticed() {
    double[][] cells =
        Synthetic.each(
            MatrixLevelTest.correlations(chains(200, 12, 5), 4),
            row -> DoubleStream.of(row).map(r -> Math.abs(r) < 0.2 ? 0 : r).toArray());
    assertThat(
            Skipdown.infer(
                    CorrelationMatrix.of(Table.defaultNames(12), cells).withSamples(200),
                    Settings.defaults())
                .warnings())
        .extracting(Warning::code)
        .contains("thresholded");
  }

  @Test
  void aMeanIsWeightedBySamplesAndMatchedByName() {
    CorrelationMatrix first =
        CorrelationMatrix.of(List.of("A", "B"), new double[][] {{1, 0.2}, {0.2, 1}});
    CorrelationMatrix second =
        CorrelationMatrix.of(
            List.of("C", "B", "A"), new double[][] {{1, 0, 0}, {0, 1, 0.6}, {0, 0.6, 1}});
    assertThat(PairMatrix.mean(List.of(first, second)).get(0, 1)).isCloseTo(0.4, within(1e-12));
    PairMatrix mean = PairMatrix.mean(List.of(first.withSamples(30), second.withSamples(10)));
    assertThat(mean.get(0, 1)).isCloseTo(0.3, within(1e-12));
    assertThat(mean.samples()).hasValue(40);
  }

  @Test
  void weightsServeDifferencesAlone() {
    List<Recording> people = MatrixLevelTest.streamlines(new Random(1), 15, 15, 5000);
    Result result =
        Skipdown.differences(
                people, Contrast.of("group").withPermutations(499), Contrast.settings())
            .get(0)
            .result();
    double difference =
        people.stream()
            .mapToDouble(
                each ->
                    each.matrix().orElseThrow().get(0, 1)
                        * (each.labels().containsValue("b") ? 1 : -1)
                        / 15)
            .sum();
    assertThat(result.basis().edgeMeasure()).isEqualTo("difference in weight");
    assertThat(result.certifiedEdges())
        .singleElement()
        .extracting(EdgeFinding::partialCorrelation, DOUBLE)
        .isCloseTo(difference, within(1e-6));
    assertThatThrownBy(() -> Skipdown.populationOf(people, Settings.defaults()))
        .hasMessageContaining("only the differences");
  }
}

package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Result;

/** Tables with skewed noise, heavy tails and wild cells, against plain partial correlations. */
class UglyColumnsTest {
  private static final Settings PAIRS =
      Settings.defaults().withRows(Rows.INDEPENDENT).withPairs(true).withAlpha(1e-3);

  private static double partial(double[][] columns, int j, int k) {
    // Gram and Schmidt's process takes the mean and each other column out of those that are left.
    double[][] left = Synthetic.each(columns, Vectors::standardised);
    for (int given = 0; given < left.length; given++) {
      if (given != j && given != k) {
        double[] unit = Vectors.standardised(left[given]);
        for (int m = 0; m < left.length; m++) {
          if (m > given || m == j || m == k) {
            Vectors.addMultiple(-Vectors.dot(unit, left[m]) / unit.length, unit, left[m]);
          }
        }
      }
    }
    return Vectors.dot(Vectors.standardised(left[j]), Vectors.standardised(left[k]))
        / left[j].length;
  }

  private static PairFinding pair(Result result, int j, int k) {
    return result.pairs().all().stream()
        .filter(each -> each.edge().equals(new Edge(j, k)))
        .findFirst()
        .orElseThrow();
  }

  private static double[][] exponential(int rows, int columns, Random random) {
    return Synthetic.each(
        new double[columns][rows], unused -> Vectors.of(rows, i -> random.nextExponential()));
  }

  private static double[][] withScales(double[][] columns, double[] scales) {
    return Synthetic.each(columns, column -> Vectors.of(column.length, i -> column[i] * scales[i]));
  }

  /** A false edge among the other pairs has a chance of 1 in 1,000. */
  @ParameterizedTest
  @CsvSource({"CLIME, true", "FULL, true", "CLIME, false"})
  void twoWildCellsInOneRowMakeNoFindingAndAreNamed(EstimatorKind estimator, boolean shrinking) {
    double[][] columns = Synthetic.noise(1200, 100, new Random(1));
    columns[7][99] = 25;
    columns[60][99] = 25;
    assertThat(partial(columns, 7, 60)).isGreaterThan(0.25);
    Result result =
        Skipdown.infer(
            Synthetic.table(columns),
            PAIRS.withLevels(List.of(0.0, 0.2)).withEstimator(estimator).withShrinking(shrinking));
    assertThat(result.certifiedEdges()).isEmpty();
    assertThat(result.level(0.2).present().edges()).isEmpty();
    assertThat(pair(result, 7, 60).lower()).isNegative();
    assertThat(result.warnings())
        .anyMatch(
            each ->
                each.code().equals("wild-cells")
                    && each.message().contains("row 100 of 2 columns ('V8', 'V61')"));
  }

  /** The cell blunts the regression on the hub, and so leaves its neighbours correlated. */
  @Test
  void aWildCellOfAHubJoinsNoneOfItsNeighbours() {
    double[][] columns = Synthetic.noise(600, 40, new Random(1));
    IntStream.range(1, 4).forEach(leaf -> Vectors.addMultiple(1.5, columns[0], columns[leaf]));
    columns[0][10] = 60;
    assertThat(partial(columns, 1, 2)).isGreaterThan(0.3);
    assertThat(
            Skipdown.infer(Synthetic.table(columns), PAIRS.withShrinking(false)).certifiedEdges())
        .allMatch(found -> found.edge().from() == 0);
  }

  @ParameterizedTest
  @CsvSource({"5000, 12", "400, 4"})
  void skewedNoiseIsNotShrunk(int rows, int width) {
    double[][] columns = Synthetic.chains(exponential(rows, width, new Random(1)), 4, 0.4);
    Result result = Skipdown.infer(Synthetic.table(columns), PAIRS);
    assertThat(result.rowModel().shrunk()).isZero();
    assertThat(pair(result, 0, 1).estimate()).isCloseTo(partial(columns, 0, 1), within(1e-9));
  }

  /**
   * The same Gaussian rows without their scales give the truth to compare with. The tolerance is
   * four standard errors of the mean difference.
   */
  @Test
  void shrinkingHeavyTailedRowsLeavesStrongCorrelationsAsTheyWere() {
    Random random = new Random(1);
    double[][] clean = Synthetic.chains(Synthetic.noise(20_000, 8, random), 4, 0.8);
    double[][] heavy =
        withScales(clean, Vectors.of(20_000, i -> Math.exp(0.7 * random.nextGaussian())));
    Result result = Skipdown.infer(Synthetic.table(heavy), PAIRS.withBootstrap(20));
    assertThat(result.rowModel().shrunk()).isGreaterThan(1000);
    assertThat(
            IntStream.of(0, 1, 2, 4, 5, 6)
                .mapToDouble(j -> pair(result, j, j + 1).estimate() - partial(clean, j, j + 1))
                .average()
                .orElseThrow())
        .isCloseTo(0, within(0.006));
  }

  @Test
  void largeRowsWithCorrelationsOfTheirOwnAreNotShrunk() {
    double[][] calm = Synthetic.chains(Synthetic.noise(2000, 12, new Random(1)), 2, 0.2);
    double[][] crisis = Synthetic.chains(Synthetic.noise(2000, 12, new Random(2)), 2, 0.7);
    IntStream.range(0, 12)
        .forEach(j -> Arrays.setAll(calm[j], i -> i % 10 == 0 ? 3 * crisis[j][i] : calm[j][i]));
    assertThat(pair(Skipdown.infer(Synthetic.table(calm), PAIRS), 0, 1).estimate())
        .isCloseTo(partial(calm, 0, 1), within(1e-9));
  }

  @Test
  void withoutShrinkingTheEstimatesAreThePlainOnes() {
    double[][] clean = Synthetic.chains(Synthetic.noise(300, 10, new Random(1)), 5, 0.5);
    double[][] spiked = withScales(clean, Vectors.of(300, i -> i % 100 == 50 ? 8 : 1));
    assertThat(Skipdown.infer(Synthetic.table(spiked), PAIRS).rowModel().shrunk()).isPositive();
    Result result = Skipdown.infer(Synthetic.table(spiked), PAIRS.withShrinking(false));
    assertThat(result.rowModel().shrunk()).isZero();
    assertThat(pair(result, 2, 3).estimate()).isCloseTo(partial(spiked, 2, 3), within(1e-9));
  }

  /** The errors are a first-order form of the jackknife's, which 400 rows keep within 10%. */
  @Test
  void aPairsErrorIsTheJackknifes() {
    int n = 400;
    double[][] columns = Synthetic.chains(exponential(n, 4, new Random(1)), 4, 0.7);
    double whole = Tails.fisher(partial(columns, 0, 1));
    double squares = 0;
    for (int row = 0; row < n; row++) {
      int out = row;
      double[][] rest =
          Synthetic.each(columns, column -> Vectors.of(n - 1, i -> column[i < out ? i : i + 1]));
      squares += Math.pow(Tails.fisher(partial(rest, 0, 1)) - whole, 2);
    }
    assertThat(squares * n).as("unlike that of Gaussian rows").isGreaterThan(1.3);
    PairFinding found =
        pair(Skipdown.infer(Synthetic.table(columns), PAIRS.withShrinking(false)), 0, 1);
    double error = (Tails.fisher(found.upper()) - whole) / Tails.simultaneous(1e-3, 6);
    assertThat(error / Math.sqrt(squares)).isBetween(0.9, 1.1);
  }
}

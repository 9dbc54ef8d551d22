package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.RealData;
import org.skipdown.RealScans;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.jobs.cohort.Lab;

/** Gaussian rows with the network of the pooled cni-100 scans, in which no pair is exactly 0. */
@RealData
class DenseNetworkTest {
  private static final int RUNS = Integer.getInteger("skipdown.runs", 10);

  @TempDir Path home;

  private static final double LEVEL = 0.2;
  private static final int ROWS = 5000;

  private static Columns precision() throws IOException {
    double[] mean = new double[116 * 116];
    List<Table> scans = RealScans.cni100();
    for (Table table : scans) {
      double[][] products =
          Columns.of(table.rowCount(), 116, table::column).standardised().meanProducts(0, 116, 116);
      Arrays.setAll(mean, i -> mean[i] + products[i / 116][i % 116] / scans.size());
    }
    return Lapack.inverse(new Columns(mean, 116, 116)).orElseThrow();
  }

  /**
   * Moves every pair within three standard errors of the level to one strength. The weak pairs give
   * way, to keep the matrix positive definite.
   */
  private static Columns moved(Columns precision, double strength) {
    double[] entries = new double[EdgeIndex.count(116)];
    EdgeIndex.forEach(
        116,
        (j, k, pair) -> {
          double entry = precision.get(j, k) / Math.sqrt(precision.get(j, j) * precision.get(k, k));
          boolean near =
              Math.abs(Tails.fisher(Math.abs(entry)) - Tails.fisher(LEVEL))
                  < 3 / Math.sqrt(ROWS - 116);
          entries[pair] = near ? Math.copySign(strength, entry) : entry;
        });
    while (true) {
      Columns matrix = EdgeIndex.unpack(116, entries, 1);
      Lapack.Eigen eigen = Lapack.eigen(matrix, true);
      if (eigen.values()[0] > 0.005) {
        return matrix;
      }
      double[] least = eigen.vectors().column(0);
      EdgeIndex.forEach(
          116,
          (j, k, pair) ->
              entries[pair] +=
                  Math.abs(entries[pair]) < LEVEL / 2 ? 0.01 * least[j] * least[k] : 0);
    }
  }

  /** A strength of 0 moves nothing. At 95% coverage, a limit errs less than once in 1,000 times. */
  @ParameterizedTest
  @ValueSource(doubles = {0, LEVEL - 1e-4, LEVEL + 1e-4})
  void bothEndsHoldAndAreShort(double strength) throws IOException {
    Lab lab = new Lab(home);
    Columns precision = strength == 0 ? precision() : moved(precision(), strength);
    lab.write(
        "precision.csv",
        Table.defaultNames(116),
        IntStream.range(0, 116).mapToObj(precision::column).toArray(double[][]::new));
    lab.write(
        "dense.conf",
        "scenario = matrix, matrix = precision.csv, n = "
            + ROWS
            + ", levels = ["
            + LEVEL
            + "], bootstrap = 499",
        "invariants = [components, max-degree, edges, isolated], repetitions = " + RUNS);

    Lab.Run run =
        Lab.run(
            List.of(
                "simulate",
                lab.path("dense.conf"),
                "--out",
                lab.path("out"),
                "--no-spark",
                "--quiet"));
    assertThat(run.status()).as(run.err()).isZero();
    double worst = 1;
    double mostWrong = BinomialDistribution.of(RUNS, 0.05).inverseSurvivalProbability(1e-4);
    for (int row = 1; row <= 4; row++) {
      assertThat(measure(lab, row, "coverage")).isGreaterThanOrEqualTo(1 - mostWrong / RUNS);
      assertThat(measure(lab, row, "both_ends")).isOne();
      worst = Math.min(worst, measure(lab, row, "coverage"));
    }
    System.out.printf(
        "# %s: wrong in %.3f of %d runs; components have a width of %.1f%n",
        strength == 0
            ? "As it is"
            : "Near pairs moved just " + (strength < LEVEL ? "under" : "over") + " the level",
        1 - worst,
        RUNS,
        measure(lab, 1, "length"));
    // One end alone leaves a width of over 100.
    assertThat(measure(lab, 2, "length")).isLessThan(8);
  }

  private static double measure(Lab lab, int row, String column) throws IOException {
    List<String> lines = lab.lines("out/summary.csv");
    return Double.parseDouble(
        lines.get(row).split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf(column)]);
  }
}

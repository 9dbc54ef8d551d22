package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Result;

/**
 * Two of 60 columns are each noise plus a sum of the same 30 others, and are not neighbours. The
 * check of sparsity needs rows to see that, so this measures a limit of the method. At the rate
 * that it allows, a case errs once in 10,000 times.
 */
class SharedCausesTest {
  private static final int RUNS = Integer.getInteger("skipdown.runs", 30);

  private static double[][] columns(int rows, Random random) {
    double[][] columns = Synthetic.noise(rows, 60, random);
    for (int cause = 2; cause < 32; cause++) {
      Vectors.addMultiple(0.22, columns[cause], columns[0]);
      Vectors.addMultiple(0.22, columns[cause], columns[1]);
    }
    return columns;
  }

  /** The causes are joined to both columns, and so to each other. */
  private static boolean isFalse(EdgeFinding found) {
    return found.edge().to() == 1 || found.edge().to() >= 32;
  }

  @ParameterizedTest
  @CsvSource({
    "60, CLIME, 0.3",
    "90, CLIME, 0.15",
    "130, CLIME, 0.07",
    "130, FULL, 0.05",
    "200, CLIME, 0.05"
  })
  void enoughRowsMakeFalseEdgesRare(int rows, EstimatorKind estimator, double allowed) {
    Settings settings = Settings.defaults().withRows(Rows.INDEPENDENT).withEstimator(estimator);
    List<Result> wrong =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(run -> columns(rows, new Random(Streams.key(run, "causes", rows))))
            .map(columns -> Skipdown.infer(Synthetic.table(columns), settings))
            .filter(result -> result.certifiedEdges().stream().anyMatch(SharedCausesTest::isFalse))
            .toList();
    System.out.printf(
        "# %d rows, %s: a false edge in %.3f of %d runs, and unwarned in %.3f%n",
        rows,
        estimator.label(),
        wrong.size() / (double) RUNS,
        RUNS,
        wrong.stream().filter(result -> result.warnings().isEmpty()).count() / (double) RUNS);
    assertThat(wrong)
        .hasSizeLessThanOrEqualTo(
            BinomialDistribution.of(RUNS, allowed).inverseSurvivalProbability(1e-4));
  }
}

package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Settings;

/**
 * Of 16 columns of 300 rows, the last few are measured less often and filled forward. The first two
 * are neighbours, and so are the last two. At a true rate of 0.05, a case errs once in 10,000
 * times.
 */
class FilledForwardTest {
  private static final int RUNS = Integer.getInteger("skipdown.runs", 100);
  private static final int D = 16;
  private static final List<Edge> TRUE = List.of(new Edge(0, 1), new Edge(D - 2, D - 1));

  private static Table table(int filled, int every, double memory, Random random) {
    double[][] columns = Synthetic.noise(300, D, random);
    for (double[] column : columns) {
      IntStream.range(1, column.length).forEach(i -> column[i] += memory * column[i - 1]);
    }
    TRUE.forEach(edge -> Vectors.addMultiple(0.9, columns[edge.from()], columns[edge.to()]));
    for (int j = D - filled; j < D; j++) {
      double[] whole = columns[j];
      columns[j] = Vectors.of(whole.length, i -> whole[i - i % every]);
    }
    return Synthetic.table(columns);
  }

  @ParameterizedTest
  @CsvSource({
    "6, 2, 0, CLIME",
    "8, 4, 0, CLIME",
    "8, 4, 0, FULL",
    "8, 4, 0.7, CLIME",
    "6, 7, 0.3, CLIME",
    "16, 3, 0, CLIME"
  })
  void repeatedValuesCountOnce(int filled, int every, double memory, EstimatorKind estimator) {
    Settings settings = Settings.defaults().withEstimator(estimator);
    EdgeRates rates =
        EdgeRates.of(
            RUNS,
            run -> table(filled, every, memory, new Random(Streams.key(run, "filled", every))),
            settings,
            TRUE);
    rates.check(
        "%d columns held for %d rows, with a memory of %s, %s"
            .formatted(filled, every, memory, estimator.label()),
        "both real ones");
    assertThat(rates.found()).isGreaterThan(RUNS / 4);
  }
}

package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Settings;

/**
 * A chain of three, beside unrelated columns of which some are rhythms of one frequency. At a true
 * rate of 0.05, a case errs once in 10,000 times.
 */
class RhythmsTest {
  private static final int RUNS = Integer.getInteger("skipdown.runs", 60);
  private static final List<Edge> CHAIN = List.of(new Edge(0, 1), new Edge(1, 2));

  private static Table table(int n, int rhythms, double memory, Random random) {
    double[][] columns = new double[10][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Vectors.of(n, i -> random.nextGaussian());
      if (j == 1 || j == 2) {
        Vectors.addMultiple(0.6, columns[j - 1], columns[j]);
      } else if (j >= columns.length - rhythms) {
        double[] series = new double[n + 3000];
        for (int t = 2; t < series.length; t++) {
          series[t] =
              2 * memory * Math.cos(Math.PI / 6) * series[t - 1]
                  - memory * memory * series[t - 2]
                  + random.nextGaussian();
        }
        double[] unit = Vectors.standardised(series);
        Vectors.addMultiple(2, Vectors.of(n, i -> unit[3000 + i]), columns[j]);
      }
    }
    return Synthetic.table(columns);
  }

  @ParameterizedTest
  @CsvSource({
    "300, 3, 0.995, CLIME",
    "300, 3, 0.995, FULL",
    "300, 2, 0.98, CLIME",
    "150, 6, 0.99, CLIME",
    "1200, 4, 0.999, CLIME"
  })
  void theyAreNotTakenForNeighbours(int n, int rhythms, double memory, EstimatorKind estimator) {
    Settings settings = Settings.defaults().withEstimator(estimator);
    EdgeRates rates =
        EdgeRates.of(
            RUNS,
            run -> table(n, rhythms, memory, new Random(Streams.key(run, "rhythms", n))),
            settings,
            CHAIN);
    rates.check(
        "%d rhythms with a memory of %s in %d rows, %s"
            .formatted(rhythms, memory, n, estimator.label()),
        "the chain");
    assertThat(rates.found()).isGreaterThan(RUNS / 2);
  }
}

package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.Autocorrelations;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.option.Settings;

/**
 * Of 16 columns, the last few resemble themselves a season ago, and no nearer row. The first two
 * are neighbours. At the stated rates, a case errs once in 10,000 times.
 */
class SeasonsTest {
  private static final int RUNS = Integer.getInteger("skipdown.runs", 100);
  private static final int D = 16;

  private static Table table(int n, int seasonal, int season, double memory, Random random) {
    double[][] columns = Synthetic.noise(n, D, random);
    double fresh = Math.sqrt(1 - memory * memory);
    for (int j = D - seasonal; j < D; j++) {
      for (int i = season; i < n; i++) {
        columns[j][i] = memory * columns[j][i - season] + fresh * columns[j][i];
      }
    }
    Vectors.addMultiple(0.6, columns[0], columns[1]);
    return Synthetic.table(columns);
  }

  @ParameterizedTest
  @CsvSource({
    "312, 6, 12, 0.8",
    "312, 6, 52, 0.8",
    "156, 8, 52, 0.8",
    "200, 16, 7, 0.25",
    "400, 4, 24, -0.6",
    "1095, 6, 365, 0.7",
    "120, 12, 40, 0.95",
    "2190, 8, 365, 0.9"
  })
  void seasonsMakeNoEdges(int n, int seasonal, int season, double memory) {
    EdgeRates rates =
        EdgeRates.of(
            RUNS,
            run -> table(n, seasonal, season, memory, new Random(Streams.key(run, "seasons", n))),
            Settings.defaults(),
            List.of(new Edge(0, 1)));
    rates.check(
        "%d columns with a memory of %s at lag %d, in %d rows"
            .formatted(seasonal, memory, season, n),
        "the real one");
    assertThat(rates.found()).isGreaterThan(RUNS / 2);
  }

  /** Columns of Student's t, of which two outliers make a large autocorrelation at a far lag. */
  @ParameterizedTest
  @ValueSource(ints = {4, 1000})
  void independentRowsSeldomSeemASeries(int freedom) {
    int n = 300;
    int runs = 1000;
    long alarms =
        IntStream.range(0, runs)
            .mapToObj(run -> Streams.of(run, "no seasons", freedom))
            .map(TDistribution.of(freedom)::createSampler)
            .map(t -> Columns.of(n, D, j -> Vectors.standardised(t.samples(n).toArray())))
            .filter(data -> Autocorrelations.areEvident(data, Timeline.of(n)))
            .count();
    assertThat(alarms)
        .isLessThanOrEqualTo(BinomialDistribution.of(runs, 0.02).inverseSurvivalProbability(1e-4));
  }
}

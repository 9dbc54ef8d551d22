package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/**
 * The advice on the global signal, on chains with a common signal. The property {@code
 * skipdown.runs} sets the size. At a true rate of 0.06 a limit errs less than once in 1,000 times.
 */
@Tag("slow")
class GlobalSignalTest {
  private static final int RUNS = Integer.getInteger("skipdown.runs", 20);
  private static final double LIMIT = 0.06 + 4 * Math.sqrt(0.06 * 0.94 / RUNS);

  private static Table draw(int run, int n, int d, boolean removed) {
    Random random = new Random(Streams.key(run, "global", n, d));
    double[][] columns = Synthetic.chains(Synthetic.noise(n, d, random), 4, 0.4);
    double[] common = Synthetic.noise(n, 1, random)[0];
    double[] mean = new double[n];
    for (double[] column : columns) {
      Vectors.addMultiple(Math.sqrt(0.5), common, column);
      Vectors.addMultiple(1.0 / d, column, mean);
    }
    for (int j = 0; removed && j < d; j++) {
      Vectors.addMultiple(
          -Vectors.dot(columns[j], mean) / Vectors.dot(mean, mean), mean, columns[j]);
    }
    return Synthetic.table(columns);
  }

  private static List<Result> results(int n, int d, boolean removed) {
    return IntStream.range(0, RUNS)
        .mapToObj(
            run ->
                Skipdown.infer(
                    draw(run, n, d, removed), Settings.defaults().withLevels(List.of(0.1))))
        .toList();
  }

  private static double share(List<Result> results, Predicate<Result> event) {
    return results.stream().filter(event).count() / (double) RUNS;
  }

  private static boolean hasOtherEdge(Result result) {
    return result.certifiedEdges().stream()
        .anyMatch(found -> !Synthetic.isChainEdge(found.edge().from(), found.edge().to(), 4));
  }

  @ParameterizedTest
  @CsvSource({"400, 72", "400, 100", "1200, 120"})
  void withManyRegionsItsRemovalDoesNoHarm(int n, int d) {
    List<Result> results = results(n, d, true);
    double rate = share(results, GlobalSignalTest::hasOtherEdge);
    System.out.printf(
        "# Removed, %d rows of %d regions: a false edge in %.3f of %d runs%n", n, d, rate, RUNS);
    assertThat(rate).isLessThan(LIMIT);
    assertThat(results)
        .allSatisfy(
            result ->
                assertThat(result.warnings())
                    .extracting(Warning::code)
                    .contains("collinear-columns"));
  }

  @Test
  void withFewItIsRefusedAndALevelServesInstead() {
    assertThatThrownBy(() -> results(400, 12, true))
        .hasMessageContaining("A common signal was removed");
    List<Result> results = results(400, 12, false);
    double right = share(results, result -> result.bound(Invariants.COMPONENTS).upper() == 3);
    double wrong = share(results, result -> result.bound(Invariants.COMPONENTS).upper() < 3);
    System.out.printf(
        "# Kept, 400 rows of 12 regions: an edge outside the chains in %.3f; at level 0.1, components exact in %.3f and wrong in %.3f%n",
        share(results, GlobalSignalTest::hasOtherEdge), right, wrong);
    assertThat(wrong).isLessThan(LIMIT);
    assertThat(right).isGreaterThan(0.5);
  }
}

package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.simulation.Precision;
import org.skipdown.internal.simulation.RandomScenarios;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Result;
import org.skipdown.result.Sparsity;

/** Networks in which each node has more neighbours than a short sample can find. */
class SparsityTest {
  private static final int D = 40;

  private static final Settings PLAIN = Settings.defaults().withRows(Rows.INDEPENDENT);

  /** Half of all pairs are edges, of one sign, so that the columns share a strong common signal. */
  private static Precision dense(int run) {
    return RandomScenarios.random(D, -0.5, D / 2.0, 0)
        .drawing()
        .draw(0, Streams.of(1, "network", run));
  }

  private static Table sample(Precision network, int rows, int run) {
    return Synthetic.table(network.normalColumns(rows, Streams.of(1, "rows", run)));
  }

  private static boolean hasFalseEdge(Result result, Precision network) {
    return result.certifiedEdges().stream()
        .anyMatch(found -> !network.entries().containsKey(found.edge()));
  }

  /** The statistic lies over five of its standard deviations beyond the threshold. */
  @ParameterizedTest
  @CsvSource({"GAUSSIAN", "TRANSELLIPTICAL"})
  void tooFewRowsAreWarnedOfAndEnoughAreActedOn(ModelKind model) {
    Result few = Skipdown.infer(sample(dense(0), 70, 0), PLAIN.withModel(model));
    assertThat(few.basis().sparsity()).isEqualTo(Sparsity.DOUBTFUL);
    assertThat(few.warnings())
        .anyMatch(
            each -> each.code().equals("dense-network") && each.message().contains("size of 80"));

    Result enough = Skipdown.infer(sample(dense(0), 200, 0), PLAIN.withModel(model));
    assertThat(enough.basis().sparsity()).isEqualTo(Sparsity.DROPPED);
    assertThat(enough.warnings()).extracting(Warning::code).doesNotContain("dense-network");
  }

  /**
   * Unchecked, a third of these runs have a false edge. At 0.05, over 13 has a chance of 5 in 10⁴.
   */
  @Test
  void withTwoRowsForEachColumnFalseEdgesAreRare() {
    assertThat(
            IntStream.range(0, 100)
                .filter(
                    run ->
                        hasFalseEdge(
                            Skipdown.infer(sample(dense(run), 2 * D, run), PLAIN), dense(run)))
                .count())
        .isLessThanOrEqualTo(13);
  }

  /**
   * With rows enough to find every neighbour. At a rate of 0.01, over 4 of 50 has a chance of 2 in
   * 10⁴.
   */
  @Test
  void chainsPassTheCheck() {
    Random random = new Random(1);
    assertThat(
            Stream.generate(
                    () ->
                        Synthetic.table(Synthetic.chains(Synthetic.noise(200, D, random), 4, 0.5)))
                .limit(50)
                .filter(
                    table -> Skipdown.infer(table, PLAIN).basis().sparsity() != Sparsity.PLAUSIBLE)
                .count())
        .isLessThanOrEqualTo(4);
  }

  /**
   * With continuous columns alone, the mixed model's regressions on all others are least squares.
   */
  @Test
  void theMixedModelFallsBackOnTheFullPartialCorrelations() {
    Table table = sample(dense(0), 1500, 0);
    Result mixed = Skipdown.infer(table, PLAIN.withModel(ModelKind.MIXED));
    assertThat(mixed.basis().sparsity()).isEqualTo(Sparsity.DROPPED);
    Map<Edge, Double> full =
        Skipdown.infer(
                table, PLAIN.withEstimator(EstimatorKind.FULL).withPairs(true).withShrinking(false))
            .pairs()
            .all()
            .stream()
            .collect(Collectors.toMap(PairFinding::edge, PairFinding::estimate));
    assertThat(mixed.edges())
        .allMatch(
            found -> Math.abs(found.partialCorrelation()) < Math.abs(full.get(found.edge())) + 1e-4)
        .anyMatch(found -> Math.abs(found.partialCorrelation() - full.get(found.edge())) < 1e-4);
  }

  @Test
  void theFullEstimatorNeedsNoCheck() {
    Result result =
        Skipdown.infer(sample(dense(0), 70, 0), PLAIN.withEstimator(EstimatorKind.FULL));
    assertThat(result.basis().sparsity()).isEqualTo(Sparsity.NOT_NEEDED);
    assertThat(result.warnings()).isEmpty();
  }
}

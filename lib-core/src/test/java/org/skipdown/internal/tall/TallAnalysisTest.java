package org.skipdown.internal.tall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skipdown.Skipdown;
import org.skipdown.Synthetic;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Range;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Result;

class TallAnalysisTest {
  private static final Caller QUIET = new Caller(Terms.library(), unused -> {});
  private static final Settings ALL =
      Settings.defaults().withMatrices(true).withPairs(true).withLevels(List.of(0.0, 0.2));

  /**
   * Columns in memory, cut into pieces of one size and chunks of another. The last few are
   * confounds.
   */
  private record Held(double[][] columns, int nuisance, int piece) implements RowSource {
    @Override
    public List<String> variables() {
      return Table.defaultNames(columns.length - nuisance);
    }

    @Override
    public List<String> confounds() {
      return Table.defaultNames(nuisance);
    }

    @Override
    public long rows() {
      return columns[0].length;
    }

    @Override
    public <S extends Serializable, R extends Serializable> void scan(
        String stage, S shared, Pass<S, R> pass, Consumer<R> sink) {
      for (int start = 0; start < rows(); start += piece) {
        int first = start;
        int end = (int) Math.min(rows(), start + piece);
        sink.accept(
            pass.run(
                shared,
                start / piece,
                chunks ->
                    IntStream.iterate(first, i -> i < end, i -> i + CHUNK)
                        .forEach(
                            from -> {
                              int to = Math.min(end, from + CHUNK);
                              chunks.accept(
                                  Columns.of(
                                      to - from,
                                      columns.length,
                                      j -> Arrays.copyOfRange(columns[j], from, to)));
                            })));
      }
    }
  }

  private static double[][] chains(int n, int d, long seed) {
    return Synthetic.chains(Synthetic.noise(n, d, new Random(Streams.key(seed, "tall"))), 4, 0.4);
  }

  private static Result tall(double[][] columns, int nuisance, int piece, Settings settings) {
    return TallAnalysis.of(new Held(columns, nuisance, piece), settings, Engine.LOOP, QUIET)
        .result();
  }

  private static Result tall(double[][] columns) {
    return tall(columns, 0, 1500, Settings.defaults());
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    IntStream.range(0, expected.length)
        .forEach(j -> assertThat(actual[j]).containsExactly(expected[j], within(1e-9)));
  }

  /**
   * The path in memory shrinks some rows of about one Gaussian table in twenty, and then differs.
   */
  @ParameterizedTest
  @EnumSource(EstimatorKind.class)
  void bothPathsGiveTheSameEstimates(EstimatorKind estimator) {
    int compared = 0;
    for (int seed = 0; seed < 4; seed++) {
      double[][] columns = chains(4000, 26, seed);
      for (int j = 0; j < 24; j++) {
        Vectors.addMultiple(0.1 * j, columns[24 + j % 2], columns[j]);
        int place = j;
        Arrays.setAll(columns[j], i -> 1e4 * place + Math.pow(3, place % 5) * columns[place][i]);
      }
      Settings settings = ALL.withEstimator(estimator).withRows(Rows.INDEPENDENT);
      Result whole =
          Skipdown.infer(
              Synthetic.table(Arrays.copyOf(columns, 24)),
              Synthetic.table(Arrays.copyOfRange(columns, 24, 26)),
              settings);
      if (whole.rowModel().shrunk() == 0) {
        compared++;
        Result blocks = tall(columns, 2, 777 + 1000 * seed, settings);
        assertThat(blocks.lambda()).isEqualTo(whole.lambda());
        assertClose(blocks.matrices().estimate(), whole.matrices().estimate());
        assertClose(blocks.matrices().debiased(), whole.matrices().debiased());
        assertClose(
            blocks.matrices().partialCorrelations(), whole.matrices().partialCorrelations());
        assertThat(blocks.bound(Invariants.MAX_DEGREE, 0.2).interval()).isEqualTo(new Range(2, 2));
      }
    }
    assertThat(compared).isPositive();
  }

  @Test
  void howTheRowsAreCutChangesNothing() {
    double[][] columns = chains(5000, 12, 0);
    Result one = tall(columns, 0, 5000, ALL);
    Result many = tall(columns, 0, 7, ALL.withRows(Rows.INDEPENDENT));
    assertThat(many.bounds())
        .map(Bound::interval)
        .isEqualTo(one.bounds().stream().map(Bound::interval).toList());
    assertThat(many.edges().stream().mapToDouble(EdgeFinding::z).toArray())
        .containsExactly(one.edges().stream().mapToDouble(EdgeFinding::z).toArray(), within(1e-7));
  }

  @Test
  void theChecksOnTheDataStillWork() {
    double[][] columns = chains(3000, 12, 0);
    Arrays.fill(columns[0], 0.1);
    Arrays.setAll(columns[1], i -> 3 - 2 * columns[2][i]);
    Arrays.setAll(columns[5], i -> columns[5][i] > 0 ? 1 : 0);
    Arrays.setAll(columns[7], i -> Math.exp(columns[7][i]));
    columns[9] = columns[11].clone();
    Result result = tall(columns, 1, 1000, Settings.defaults());
    assertThat(result.warnings())
        .map(Warning::code)
        .containsExactly(
            "constant-column", "confounded-column", "duplicate-column", "discrete", "heavy-tails");
    assertThat(result.nodes()).hasSize(8).doesNotContain("V1", "V3", "V10");

    double[][] coded = chains(3000, 6, 0);
    coded[3][2999] = -999;
    assertThatThrownBy(() -> tall(coded)).hasMessageContainingAll("'V4'", "-999");
    double[][] total =
        Synthetic.each(
            chains(3000, 6, 0),
            column -> DoubleStream.of(column).map(x -> Math.rint(100 * x) / 100).toArray());
    Arrays.setAll(total[5], i -> Math.rint(100 * (total[0][i] + total[1][i]) / 3) / 100);
    assertThatThrownBy(() -> tall(total)).hasMessageContaining("rank 5");
  }

  @Test
  void whatNeedsWholeRowsSaysSo() {
    double[][] series = Synthetic.autoregressive(chains(3000, 6, 0), 0.3);
    assertThatThrownBy(() -> tall(series))
        .isInstanceOf(TallAnalysis.Unsuited.class)
        .hasMessageContaining("depend on the rows before");
    assertThat(tall(series, 0, 3000, Settings.defaults().withRows(Rows.INDEPENDENT)).warnings())
        .map(Warning::code)
        .contains("autocorrelated-rows");
    assertThatThrownBy(() -> tall(series, 0, 3000, Settings.defaults().withModel(ModelKind.MIXED)))
        .isInstanceOf(TallAnalysis.Unsuited.class)
        .hasMessageContaining("ModelKind.GAUSSIAN");
  }

  enum Tails {
    GAUSSIAN,
    T5,
    T3,
    /** Five rows are thirty times as large. */
    SPIKES,
    /** Each column's own noise is exponential, so the rows are not elliptical. */
    SKEWED
  }

  private static double[][] draw(Tails tails, int n, int d, Random random) {
    double[][] columns = Synthetic.noise(n, d, random);
    for (int i = 0; i < n; i++) {
      int freedom = tails == Tails.T5 ? 5 : 3;
      double scale =
          switch (tails) {
            case T5, T3 ->
                Math.sqrt(
                    freedom
                        / DoubleStream.generate(random::nextGaussian)
                            .limit(freedom)
                            .map(z -> z * z)
                            .sum());
            case SPIKES -> i % (n / 5) == 0 ? 30 : 1;
            default -> 1;
          };
      for (double[] column : columns) {
        column[i] = tails == Tails.SKEWED ? random.nextExponential() : scale * column[i];
      }
    }
    return Synthetic.chains(columns, 4, 0.4);
  }

  /**
   * The level is that of the edges in the middle of each chain, 0.4 / 1.16, where both ends are
   * hardest. At a true rate of 0.05, each of the ten limits fails by chance about once in 2,000
   * times.
   */
  @ParameterizedTest
  @EnumSource(Tails.class)
  @Tag("slow")
  void theLevelHolds(Tails tails) {
    int runs = Integer.getInteger("skipdown.runs", 100);
    double level = 0.4 / 1.16;
    List<Result> results =
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(
                run ->
                    tall(
                        draw(tails, 10_000, 40, new Random(Streams.key(run, tails.name()))),
                        0,
                        4000,
                        Settings.defaults()
                            .withRows(Rows.INDEPENDENT)
                            .withLevels(List.of(0.0, level - 1e-9, level + 1e-9))))
            .toList();
    double falseEdge =
        results.stream()
                .filter(
                    result ->
                        result.certifiedEdges().stream()
                            .anyMatch(
                                found ->
                                    !Synthetic.isChainEdge(
                                        found.edge().from(), found.edge().to(), 4)))
                .count()
            / (double) runs;
    double wrongPair =
        results.stream()
                .filter(
                    result ->
                        result.levels().get(2).present().edges().stream()
                                .anyMatch(edge -> edge.from() % 4 == 1)
                            || IntStream.range(0, 10)
                                .anyMatch(
                                    chain ->
                                        !result
                                            .levels()
                                            .get(1)
                                            .possible()
                                            .contains(4 * chain + 1, 4 * chain + 2)))
                .count()
            / (double) runs;
    double edges =
        results.stream().mapToInt(result -> result.certifiedEdges().size()).average().orElseThrow();
    System.out.printf(
        "# %s: a false edge in %.3f of %d runs, a wrong pair in %.3f; %.1f edges%n",
        tails.name().toLowerCase(Locale.ROOT), falseEdge, runs, wrongPair, edges);
    assertThat(List.of(falseEdge, wrongPair))
        .allSatisfy(
            rate -> assertThat(rate).isLessThan(0.05 + 3.8 * Math.sqrt(0.05 * 0.95 / runs)));
    assertThat(edges).isGreaterThan(15);
  }
}

package org.skipdown.internal.model.latent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.Skipdown;
import org.skipdown.Synthetic;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.Evidence;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Result;

/** Ratings and missing cells, against closed forms and known networks. */
class LatentModelTest {
  private static final Settings GAUSSIAN = Settings.defaults().withPairs(true);
  private static final Settings ORDINAL = GAUSSIAN.withModel(ModelKind.ORDINAL);

  private static double[][] chains(int n, int d, int seed) {
    return Synthetic.chains(Synthetic.noise(n, d, new Random(seed)), 4, 0.5);
  }

  private static double[] without(double[] column, IntPredicate missing) {
    return Vectors.of(column.length, i -> missing.test(i) ? Double.NaN : column[i]);
  }

  private static Table table(double[]... columns) {
    return Table.ofIncompleteColumns(Table.defaultNames(columns.length), columns);
  }

  private static PairEstimate firstPair(Table table, Settings settings) {
    Evidence evidence =
        TableEvidence.analyse(
                Observations.of(table, null), settings, Engine.LOOP, Caller.deaf(Terms.library()))
            .evidence();
    return Objects.requireNonNull(evidence.allPairs()).get(0, 1);
  }

  private static void assertRefused(Table table, Settings settings, String... words) {
    assertThatThrownBy(() -> Skipdown.infer(table, settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aNineAboveAScaleOfFiveIsPointedOut() {
    double[][] x =
        Synthetic.each(chains(300, 3, 1), column -> Synthetic.rated(column, -1, -0.3, 0.3, 1));
    assertThat(Skipdown.infer(table(x), ORDINAL).warnings()).isEmpty();
    IntStream.range(0, 20).forEach(i -> x[1][15 * i] = 9);
    assertThat(Skipdown.infer(table(x), ORDINAL).warnings())
        .anyMatch(each -> each.code().equals("missing-code") && each.message().contains("'V2'"));
  }

  /** Normal values split at their medians disagree with the chance arccos ρ / π (Sheppard). */
  @Test
  void twoAnswersGiveTheTetrachoricCorrelationAndItsError() {
    int n = 3000;
    double[][] x = Synthetic.each(chains(n, 2, 1), column -> Synthetic.rated(column, 0));
    double differ = IntStream.range(0, n).filter(i -> x[0][i] != x[1][i]).count() / (double) n;
    double error = Math.PI * Math.sin(Math.PI * differ) * Math.sqrt(differ * (1 - differ) / n);
    PairEstimate pair = firstPair(table(x), ORDINAL);
    assertThat(pair.estimate()).isCloseTo(Math.cos(Math.PI * differ), within(error / 2));
    assertThat((pair.within(1).upper() - pair.within(1).lower()) / 2)
        .isCloseTo(error, withinPercentage(25));
  }

  /**
   * Anderson (1957): the complete rows give the regression, and all rows its predictor's variance.
   */
  @Test
  void cellsMissingByAnotherColumnGiveTheMaximumLikelihoodEstimate() {
    double[][] x = chains(3000, 2, 2);
    int[] kept = Indices.where(3000, i -> x[0][i] < 0.3);
    double[] first = Vectors.gather(x[0], kept, kept.length);
    double[] second = Vectors.gather(x[1], kept, kept.length);
    double complete = correlation(first, second);
    double odds =
        complete * complete / (1 - complete * complete) * variance(x[0]) / variance(first);
    double estimate =
        firstPair(table(x[0], without(x[1], i -> x[0][i] >= 0.3)), GAUSSIAN).estimate();
    assertThat(estimate).isCloseTo(Math.sqrt(odds / (1 + odds)), within(0.015));
    assertThat(complete).isLessThan(estimate - 0.1);
  }

  private static double correlation(double[] x, double[] y) {
    return Vectors.dot(Vectors.standardised(x), Vectors.standardised(y)) / x.length;
  }

  private static double variance(double[] x) {
    return Vectors.dot(x, x) / x.length - Math.pow(DoubleStream.of(x).sum() / x.length, 2);
  }

  /**
   * The mean of 880 nearly independent squares of standard normals has a standard error of 0.05.
   * With heavy tails, Rubin's rule alone would make it about 2.
   */
  @ParameterizedTest
  @ValueSource(strings = {"normal", "heavy", "ratings"})
  void theStatisticsOfNonEdgesAreStandardNormal(String kind) {
    List<Double> squares = new ArrayList<>();
    for (int run = 0; run < 40; run++) {
      double[][] x = chains(300, 8, run);
      double[] scales =
          new Random(run)
              .doubles(300)
              .map(u -> kind.equals("heavy") && u < 0.3 ? 2.5 : 1)
              .toArray();
      double[][] seen =
          Synthetic.each(
              x,
              column ->
                  kind.equals("ratings")
                      ? Synthetic.rated(column, -0.3, 0.3, 0.8, 1.4)
                      : Vectors.of(300, i -> column[i] * scales[i]));
      for (int j : new int[] {1, 2, 6, 7}) {
        seen[j] = without(seen[j], i -> (i + j) % 3 > 0 && seen[0][i] + seen[4][i] > 1.5);
      }
      Settings settings = (kind.equals("ratings") ? ORDINAL : GAUSSIAN).withSeed(run);
      for (PairFinding pair :
          Objects.requireNonNull(Skipdown.infer(table(seen), settings).pairs()).all()) {
        if (!Synthetic.isChainEdge(pair.edge().from(), pair.edge().to(), 4)) {
          squares.add(Math.pow(Tails.twoSidedQuantile(pair.pValue()), 2));
        }
      }
    }
    assertThat(squares.stream().mapToDouble(square -> square).average().orElseThrow())
        .isBetween(0.7, 1.17);
  }

  @Test
  void ratingsWithGapsBesideSkewedColumnsGiveBothEndsAndCountedBounds() {
    double[][] x = chains(2000, 8, 3);
    Arrays.setAll(
        x,
        j ->
            without(
                j % 2 == 0
                    ? Synthetic.rated(x[j], 0, 0.6, 1.2)
                    : DoubleStream.of(x[j]).map(Math::exp).toArray(),
                i -> i % 10 == j));
    for (BoundKind kind : BoundKind.values()) {
      Result result = Skipdown.infer(table(x), ORDINAL.withLevels(List.of(0.2)).withBound(kind));
      Bound components = result.bound(Invariants.COMPONENTS, 0.2);
      assertThat(List.of(components.lower(), components.upper())).containsExactly(2, 2);
      assertThat(result.columnTypes()).startsWith(ColumnType.ORDINAL, ColumnType.CONTINUOUS);
    }
  }

  @Test
  void completedTablesKeepWhatWasSeenAndHardlyResembleEachOther() {
    double[][] x = chains(400, 3, 4);
    double[] answers = Synthetic.rated(x[0], 0.8);
    List<Table> draws =
        Completions.map(
            table(answers, Synthetic.rated(x[1], 0.8), without(x[2], i -> i % 3 == 0)),
            Confounds.of(null, Timeline.of(400)),
            ORDINAL,
            100,
            Engine.LOOP,
            Caller.deaf(Terms.library()),
            (draw, number) -> draw);
    assertThat(draws).hasSize(100).allMatch(draw -> correlation(draw.column(0), answers) > 0.6);
    double[] r = draws.stream().mapToDouble(t -> correlation(t.column(0), t.column(1))).toArray();
    // Each chain gives every fourth draw. Successive sweeps would correlate at about 0.7.
    assertThat(correlation(Arrays.copyOf(r, 96), Arrays.copyOfRange(r, 4, 100))).isLessThan(0.4);
  }

  @Test
  void chainsThatDoNotSettleGiveNoResult() {
    double[][] x = chains(4000, 2, 5);
    assertRefused(
        table(without(x[0], i -> i >= 2005), without(x[1], i -> i < 1995)),
        GAUSSIAN.withRows(Rows.INDEPENDENT),
        "has not settled",
        "'V1', 'V2'");
  }

  @Test
  void tablesThatTellTooLittleAreRefused() {
    double[][] x = chains(300, 4, 6);
    assertRefused(table(chains(29, 10, 6)), ORDINAL, "10 columns need at least 30 rows");
    assertRefused(
        table(x[0], x[1], without(x[2], i -> i >= 15)), GAUSSIAN, "worth 16", "'V3' is worth 15");
    assertRefused(
        table(x[0], without(x[1], i -> i > 152), without(x[2], i -> i < 150)),
        GAUSSIAN,
        "('V2', 'V3') are present together in 3 rows");
    assertRefused(
        table(x[0], Vectors.of(300, i -> i % 40 == 0 ? 1 : 0)), ORDINAL, "same answer", "'V2'");
  }

  @Test
  void aTotalIsRefusedThoughCellsAreMissing() {
    double[][] x =
        Synthetic.each(chains(300, 4, 7), column -> Synthetic.rated(column, -2, -1, 0, 1, 2));
    double[] total = Vectors.of(300, i -> x[0][i] + x[1][i] + x[2][i]);
    for (Settings settings : List.of(GAUSSIAN, ORDINAL)) {
      assertRefused(
          table(without(x[0], i -> i % 7 == 0), x[1], x[2], x[3], total),
          settings,
          "Leave out column 'V5'");
    }
  }

  @Test
  void whatCannotImputeSaysSo() {
    double[][] x = chains(300, 4, 8);
    Table whole = table(x);
    Table gapped = table(without(x[0], i -> i == 9), x[1], x[2], x[3]);
    assertRefused(gapped, GAUSSIAN.withModel(ModelKind.MIXED), "withModel(ModelKind.ORDINAL)");
    assertRefused(gapped, GAUSSIAN.withRows(Rows.TIME_SERIES), "for independent rows");
    assertRefused(gapped, GAUSSIAN.withMethod(Method.PUBLISHED), "need every cell");
    assertRefused(gapped, GAUSSIAN.withEstimator(EstimatorKind.GLASSO), "given all other columns");
    assertRefused(whole, ORDINAL.withLevelScale(LevelScale.PRECISION), "partial correlations");
    assertThatThrownBy(() -> Skipdown.infer(whole, gapped, GAUSSIAN))
        .hasMessageContaining("A confound has missing cells");
    assertThatThrownBy(() -> Skipdown.population(List.of(whole, gapped), GAUSSIAN))
        .hasMessageContaining("missing cells in table 2");
    Synthetic.autoregressive(x, 0.6);
    assertRefused(
        table(without(x[0], i -> i == 9), x[1], x[2]), GAUSSIAN, "look like a time series");
  }
}

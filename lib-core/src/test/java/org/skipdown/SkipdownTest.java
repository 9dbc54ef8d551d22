package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Range;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Lambda;
import org.skipdown.option.Method;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.Result;

/** The library as its users meet it, on good tables and bad ones. */
class SkipdownTest {
  /** At this alpha a false edge spoils one of these fixed tables with a chance of 1 in 1,000. */
  private static final Settings STRICT = Settings.defaults().withAlpha(0.001);

  private static double[][] threeChains() {
    return Synthetic.chains(Synthetic.noise(400, 12, new Random(1)), 4, 0.6);
  }

  private static Result infer(double[][] columns) {
    return Skipdown.infer(Synthetic.table(columns), STRICT);
  }

  private static String warning(Result result, String code) {
    assertThat(result.warnings()).extracting(Warning::code).contains(code);
    return result.warnings().stream()
        .filter(w -> w.code().equals(code))
        .findFirst()
        .orElseThrow()
        .message();
  }

  @Test
  void strongChainsGetTheirTrueValues() {
    Result result = infer(threeChains());
    assertThat(result.bounds())
        .extracting(Bound::interval)
        .containsExactly(new Range(1, 3), new Range(2, 11), new Range(0, 0));
    assertThat(result.test(Invariants.CYCLE).rejected()).isFalse();
    assertThat(result.certifiedEdges())
        .hasSize(9)
        .allMatch(
            e ->
                Synthetic.isChainEdge(e.edge().from(), e.edge().to(), 4)
                    && e.partialCorrelation() > 0);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aOneSidedLevelAboveEveryEdgeRulesNothingOut() {
    Result result =
        Skipdown.infer(
            Synthetic.table(threeChains()),
            STRICT.withLevels(List.of(0.7, 0.1)).withOneSided(true));
    assertThat(result.bounds().subList(0, 2)).extracting(Bound::upper).containsExactly(3, 12);
    assertThat(result.bounds().get(1).informative()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void unitsOffsetsAndSignsChangeNoBound(Method method) {
    Settings settings = Settings.defaults().withMethod(method).withLevels(List.of(0.0, 0.3));
    double[][] columns = Synthetic.autoregressive(threeChains(), 0.5);
    double[][] changed = Synthetic.each(columns, double[]::clone);
    double[] units = {1e-200, -1e200, 1e-3, -1};
    double[] offsets = {0, 3e200, 1e5, -7};
    for (int j = 0; j < 4; j++) {
      for (int i = 0; i < changed[j].length; i++) {
        changed[j][i] = units[j] * changed[j][i] + offsets[j];
      }
    }
    assertThat(Skipdown.infer(Synthetic.table(changed), settings).bounds())
        .isEqualTo(Skipdown.infer(Synthetic.table(columns), settings).bounds());
  }

  @Test
  void theOrderOfColumnsChangesNoBound() {
    double[][] columns = Synthetic.autoregressive(threeChains(), 0.7);
    Result original = infer(columns);
    Collections.shuffle(Arrays.asList(columns), new Random(2));
    Result shuffled = infer(columns);
    assertThat(shuffled.bounds().stream().map(Bound::hypotheses).toList())
        .isEqualTo(original.bounds().stream().map(Bound::hypotheses).toList());
    assertThat(shuffled.lambda()).isCloseTo(original.lambda(), within(1e-12));
  }

  @Test
  void aKnownRangeNarrowsTheIntervalAndIsCheckedAgainstTheData() {
    Table table = Synthetic.table(threeChains());
    Result narrowed =
        Skipdown.infer(table, STRICT.withRange(Invariants.MAX_DEGREE, new Range(0, 5)));
    assertThat(narrowed.bound(Invariants.MAX_DEGREE).interval()).isEqualTo(new Range(2, 5));

    Result wrong = Skipdown.infer(table, STRICT.withRange(Invariants.COMPONENTS, new Range(6, 99)));
    assertThat(wrong.bound(Invariants.COMPONENTS).interval()).isEqualTo(new Range(6, 6));
    assertThat(warning(wrong, "range-contradicted")).contains("at most 3 components");

    assertThatThrownBy(
            () -> Skipdown.infer(table, STRICT.withRange(Invariants.COMPONENTS, new Range(13, 20))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("from 1 to 12");
  }

  @Test
  void constantAndRepeatedColumnsAreNamedAndAreNotNodes() {
    double[][] columns = Arrays.copyOf(threeChains(), 14);
    columns[12] = new double[400];
    Arrays.setAll(columns[12], i -> i % 2 == 0 ? 0.1 + 0.2 : 0.3);
    columns[13] = Arrays.stream(columns[4]).map(x -> 32 - 1.8 * x).toArray();
    Result result = infer(columns);

    assertThat(warning(result, "constant-column")).contains("'V13'");
    assertThat(warning(result, "duplicate-column")).contains("'V14' repeats 'V5'");
    assertThat(result.bounds()).isEqualTo(infer(threeChains()).bounds());
  }

  @Test
  void collinearColumnsAreRefusedByName() {
    double[][] columns = Synthetic.noise(30, 50, new Random(3));
    Arrays.setAll(columns[49], i -> columns[1][i] - 2 * columns[7][i]);
    assertThatThrownBy(() -> infer(columns))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'V50'", "'V2'", "'V8'", "computed from the others.");
  }

  @Test
  void aTableOnItsSideIsToldSoEvenWhenItIsRefused() {
    double[][] series = Synthetic.autoregressive(Synthetic.noise(80, 40, new Random(9)), 0.9);
    for (double[] variable : series) {
      variable[40] = (variable[39] + variable[41]) / 2;
    }
    assertThatThrownBy(() -> Skipdown.infer(Table.ofRows(series), STRICT))
        .hasMessageContainingAll("transpose the table", "collinear");
  }

  @Test
  void rowsThatSumToZeroGetAWarning() {
    double[][] columns = Synthetic.noise(200, 100, new Random(4));
    Arrays.setAll(columns[99], i -> -Arrays.stream(columns, 0, 99).mapToDouble(c -> c[i]).sum());
    assertThat(warning(infer(columns), "collinear-columns")).contains("'V100'", "99 columns");
  }

  @Test
  void tooFewRowsAreRefusedButMoreColumnsThanRowsAreOrdinary() {
    assertThatThrownBy(() -> infer(Synthetic.noise(9, 30, new Random(5))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("9 rows", "at least 10", "transpose the table");
    Result wide = infer(Synthetic.chains(Synthetic.noise(60, 120, new Random(5)), 2, 0.9));
    assertThat(wide.bound(Invariants.COMPONENTS).upper()).isEqualTo(60);
  }

  @Test
  void aPenaltyWithNoSolutionEndsInAWarning() {
    Settings tiny = STRICT.withLambda(new Lambda.Fixed(1e-4)).withRows(Rows.INDEPENDENT);
    Result result = Skipdown.infer(Synthetic.table(Synthetic.noise(20, 40, new Random(6))), tiny);
    assertThat(warning(result, "infeasible-column")).contains("40 columns", "withLambda");
  }

  @Test
  void aConfoundThatDrivesEveryColumnLeavesNoEdge() {
    double[][] columns = Synthetic.noise(200, 7, new Random(7));
    double[] driver = columns[6];
    for (int j = 0; j < 5; j++) {
      for (int i = 0; i < 200; i++) {
        columns[j][i] += 2 * driver[i];
      }
    }
    columns[5] = Arrays.stream(driver).map(x -> 3 * x + 1).toArray();
    Table table = Synthetic.table(Arrays.copyOf(columns, 6));
    Table confounds = Synthetic.table(new double[][] {driver, columns[5], new double[200]});
    Result result = Skipdown.infer(table, confounds, STRICT.withRows(Rows.INDEPENDENT));

    assertThat(infer(columns).certifiedEdges()).isNotEmpty();
    assertThat(result.certifiedEdges()).isEmpty();
    assertThat(result.rowModel().effectiveSize()).isEqualTo(199);
    assertThat(warning(result, "confounded-column")).contains("'V6'");
  }

  @Test
  void skewedColumnsWithTheSameRanksAreJoinedAndNotRefused() {
    double[][] columns = Synthetic.noise(400, 5, new Random(9));
    Arrays.setAll(columns[0], i -> Math.exp(columns[1][i]));
    Arrays.setAll(columns[1], i -> Math.pow(columns[0][i], 1.5));
    assertThat(infer(columns).certifiedEdges()).hasSize(1);
  }

  @Test
  void suspiciousTablesGetTheirRemedy() {
    Random random = new Random(8);
    double[][] skewed =
        Synthetic.each(
            Synthetic.noise(400, 5, random), c -> Arrays.stream(c).map(Math::exp).toArray());
    assertThat(warning(infer(skewed), "heavy-tails"))
        .contains("withModel(ModelKind.TRANSELLIPTICAL)");

    double[][] binary =
        Synthetic.each(
            Synthetic.noise(400, 5, random), c -> Arrays.stream(c).map(Math::signum).toArray());
    assertThat(warning(infer(binary), "discrete")).contains("withModel(ModelKind.ISING)");

    double[][] drifting = Synthetic.noise(200, 5, random);
    Arrays.setAll(drifting[2], i -> drifting[2][i] + i / 20.0);
    assertThat(warning(infer(drifting), "trending")).contains("column 'V3'");

    double[][] series = Synthetic.autoregressive(Synthetic.noise(150, 30, random), 0.8);
    assertThat(warning(Skipdown.infer(Table.ofRows(series), STRICT), "looks-transposed"))
        .contains("transpose the table");
    assertThat(
            warning(
                Skipdown.infer(Synthetic.table(series), STRICT.withRows(Rows.INDEPENDENT)),
                "autocorrelated-rows"))
        .contains("withRows(Rows.TIME_SERIES)");

    double[][] symmetric = Synthetic.noise(30, 30, random);
    for (int j = 0; j < 30; j++) {
      for (int k = 0; k < j; k++) {
        symmetric[j][k] = symmetric[k][j];
      }
    }
    assertThat(warning(infer(symmetric), "looks-like-covariance")).contains("samples");
  }

  @Test
  void aBoundAndATestAreFoundByTheirLevel() {
    Table pair =
        Table.ofRows(
            Stream.generate(new Random(1)::nextLong)
                .limit(200)
                .map(Random::new)
                .map(
                    random -> {
                      double shared = random.nextGaussian();
                      return new double[] {
                        shared, shared + random.nextGaussian(), random.nextGaussian()
                      };
                    })
                .toArray(double[][]::new));
    Result result = Skipdown.infer(pair, Settings.defaults().withLevels(List.of(0.0, 0.3, 0.9)));
    assertThat(result.bound(Invariants.COMPONENTS, 0.1 + 0.2).upper()).isEqualTo(2);
    assertThat(result.bound(Invariants.COMPONENTS, 0.9).upper()).isEqualTo(3);
    assertThat(result.test(Invariants.CYCLE, 0.9).level()).isEqualTo(0.9);
    assertThatThrownBy(() -> result.bound(Invariants.COMPONENTS, 0.5))
        .hasMessageContaining("[0.0, 0.3, 0.9]");
  }

  @Test
  void percentagesAndLowRanksAreRefusedHoweverTheyWereRounded() {
    List<DoubleUnaryOperator> roundings =
        List.of(
            x -> x,
            x -> (float) x,
            x -> Math.rint(10 * x) / 10,
            x -> new BigDecimal(x, new MathContext(3)).doubleValue());
    for (DoubleUnaryOperator rounding : roundings) {
      double[][] amounts =
          Synthetic.each(
              Synthetic.noise(200, 6, new Random(1)),
              column -> Arrays.stream(column).map(x -> 10 + 2 * x).toArray());
      double[][] shares =
          Synthetic.each(
              amounts,
              column ->
                  IntStream.range(0, 200)
                      .mapToDouble(
                          i ->
                              100 * column[i] / Arrays.stream(amounts).mapToDouble(c -> c[i]).sum())
                      .map(rounding)
                      .toArray());
      assertThatThrownBy(() -> infer(shares)).hasMessageContainingAll("rank 5", "percentages");
      assertThat(
              infer(
                      Synthetic.each(
                          amounts, column -> Arrays.stream(column).map(rounding).toArray()))
                  .warnings())
          .isEmpty();
    }
  }

  @Test
  void spikesAreShrunkAndCountedAndCleanRowsAreLeftAlone() {
    double[][] columns = threeChains();
    Result clean = infer(columns);
    for (double[] column : columns) {
      column[17] *= 40;
      column[250] *= 40;
    }
    Result spiked = infer(columns);
    assertThat(clean.rowModel().shrunk()).isZero();
    assertThat(spiked.rowModel().shrunk()).isBetween(2, 40);
    assertThat(spiked.bounds())
        .extracting(Bound::interval)
        .isEqualTo(clean.bounds().stream().map(Bound::interval).toList());
  }
}

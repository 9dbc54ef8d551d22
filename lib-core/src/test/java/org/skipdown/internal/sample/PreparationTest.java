package org.skipdown.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.Synthetic;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/**
 * Plants joins and bursts in noise. They are so large that a seed misplaces one, or finds another,
 * with a chance of under 1 in 100.
 */
class PreparationTest {
  private static final int N = 300;
  private static final int D = 40;

  private final List<Warning> warnings = new ArrayList<>();

  /** Returns noise, and in each column its own amount of each pattern. */
  private static double[][] noiseWith(IntToDoubleFunction... patterns) {
    Random random = new Random(1);
    double[][] columns = Synthetic.noise(N, D, random);
    for (double[] column : columns) {
      for (IntToDoubleFunction pattern : patterns) {
        double amount = random.nextGaussian();
        Arrays.setAll(column, i -> column[i] + amount * pattern.applyAsDouble(i));
      }
    }
    return columns;
  }

  private static IntToDoubleFunction stepAt(int row) {
    return i -> i < row ? 0 : 2;
  }

  private Sample prepare(double[][] columns, Timeline timeline, Rows rows) {
    return Sample.of(
        Synthetic.table(columns),
        Confounds.of(null, timeline),
        Settings.defaults().withRows(rows),
        new Caller(Terms.library(), warnings::add));
  }

  private Sample prepare(double[][] columns, Rows rows) {
    return prepare(columns, Timeline.of(N), rows);
  }

  private String message(String code) {
    return warnings.stream()
        .filter(warning -> warning.code().equals(code))
        .findFirst()
        .orElseThrow()
        .message();
  }

  @Test
  void runsThatAreFoundAreTreatedAsIfDeclared() {
    double[][] columns = noiseWith(stepAt(70), stepAt(120), stepAt(230));
    int[] runs =
        IntStream.range(0, N).map(i -> i < 70 ? 0 : i < 120 ? 1 : i < 230 ? 2 : 3).toArray();
    Sample declared = prepare(columns, Timeline.of(runs, new BitSet()), Rows.AUTO);
    assertThat(warnings).isEmpty();

    Sample found = prepare(columns, Rows.AUTO);
    assertThat(message("joined-runs")).contains("rows 71, 121, 231", "A new run was started");
    assertThat(found.rowModel()).isEqualTo(declared.rowModel());
    assertThat(found.data().values()).containsExactly(declared.data().values(), within(1e-12));
  }

  @Test
  void rowsSaidToBeIndependentAreNotSplit() {
    assertThat(prepare(noiseWith(stepAt(150)), Rows.INDEPENDENT).timeline().runs()).isOne();
    assertThat(message("joined-runs")).contains("row 151").doesNotContain("was started");
  }

  @Test
  void aColumnThatMarksTheRunsIsKeptWhole() {
    double[][] columns = noiseWith(stepAt(150));
    Arrays.setAll(columns[0], stepAt(150));
    Sample sample = prepare(columns, Rows.AUTO);
    assertThat(sample.timeline().runs()).isOne();
    assertThat(message("joined-runs")).doesNotContain("was started");
    assertThat(sample.data().meanProduct(0, 0)).isCloseTo(1, within(1e-9));
  }

  @Test
  void aStepOfTheCommonSignalAloneIsNamedAndLeftAlone() {
    double[] common = Synthetic.autoregressive(Synthetic.noise(N, 1, new Random(2)), 0.5)[0];
    double[][] columns = noiseWith(i -> common[i] + 1.5 * stepAt(150).applyAsDouble(i));
    assertThat(prepare(columns, Rows.AUTO).timeline().runs()).isOne();
    assertThat(message("joined-runs")).contains("row 151", "left as they are");
  }

  @Test
  void driftIsNoJoin() {
    assertThat(prepare(noiseWith(i -> i / 20.0), Rows.AUTO).timeline().runs()).isOne();
  }

  @Test
  void aBurstIsNoJoinAndIsRegressedOut() {
    IntToDoubleFunction burst = i -> 6 * Math.exp(-Math.pow((i - 150) / 8.0, 2));
    Sample sample = prepare(noiseWith(burst), Rows.AUTO);
    assertThat(warnings).extracting(Warning::code).containsExactly("loud-stretches");
    assertThat(message("loud-stretches"))
        .contains(sample.rowModel().confounds() + " more confounds");

    // The burst held half of a column's variance; a row of noise holds 1 / N.
    double[] unit = Vectors.standardised(IntStream.range(0, N).mapToDouble(burst).toArray());
    double share =
        IntStream.range(0, D)
            .mapToDouble(j -> Math.pow(Vectors.dot(unit, sample.plain().column(j)) / N, 2))
            .average()
            .orElseThrow();
    assertThat(share).isLessThan(1.0 / N);
  }
}

package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.simulation.Artefacts.Fill;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.Settings;

/**
 * At a false-edge rate of 0.06, over 25 of 200 runs have a false edge with a chance of 2 in 10,000.
 */
class ArtefactsTest {
  private static final int RUNS = 200;
  private static final int LIMIT = 25;
  private static final Butterworth BAND = new Butterworth(0.02, 0.16, 2);

  /**
   * Run both ways, the gain is 1 / (1 + x^(2·order)), with x the distance from the band's centre on
   * the warped scale.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theFilterHasButterworthsGainAndNoDelay(int order) {
    double low = Math.tan(Math.PI * 0.02);
    double high = Math.tan(Math.PI * 0.16);
    for (double frequency : new double[] {0.01, 0.02, 0.07, 0.16, 0.25}) {
      double[] wave =
          IntStream.range(0, 4001)
              .mapToDouble(t -> Math.cos(2 * Math.PI * frequency * (t - 2000)))
              .toArray();
      double warped = Math.tan(Math.PI * frequency);
      double x = (warped * warped - low * high) / warped / (high - low);
      assertThat(new Butterworth(0.02, 0.16, order).apply(wave)[2000])
          .isCloseTo(1 / (1 + Math.pow(x, 2 * order)), within(1e-9));
    }
  }

  @Test
  void farFromTheEndsASplineFollowsACubic() {
    double[] cubic = IntStream.range(0, 60).mapToDouble(t -> Math.pow(t / 10.0, 3) - t).toArray();
    double[] filled = cubic.clone();
    BitSet lost = new BitSet();
    lost.set(25, 33);
    Arrays.fill(filled, 25, 33, 0);
    Interpolation.fill(filled, lost, true);
    assertThat(filled).containsExactly(cubic, within(1e-9));
  }

  static Stream<Artefacts> mended() {
    return Stream.of(
        new Artefacts(4, 1, 5, 1, true, 0, 1, Fill.CENSORED, null),
        new Artefacts(2, 1, 1000, 1, true, 0, 1, Fill.CENSORED, null),
        new Artefacts(3, 8, 3, 1, true, 0, 1, Fill.CENSORED, null),
        new Artefacts(0, 1, 1, 3, true, 30, 2, Fill.CENSORED, BAND),
        new Artefacts(0, 1, 1, 3, false, 0, 1, Fill.CENSORED, null),
        new Artefacts(0, 1, 1, 1, true, 5, 12, Fill.SPLINE, BAND));
  }

  private static List<StudyOutcome.Answer> answers(
      int nodes, int rows, Artefacts artefacts, Settings settings) {
    Recipe recipe =
        new Recipe(
            Scenarios.chains(nodes, 0.4, 4),
            rows,
            Distribution.GAUSSIAN,
            new Autocorrelation.Arma(List.of(0.4), List.of()),
            artefacts,
            1,
            null,
            null);
    return answers(recipe, settings);
  }

  private static List<StudyOutcome.Answer> answers(Recipe recipe, Settings settings) {
    Experiment experiment =
        new Experiment(recipe, settings, List.of(ProcedureKind.CALIBRATED), Terms.library());
    return IntStream.range(0, RUNS)
        .parallel()
        .mapToObj(run -> experiment.repeat(run).get(0).answer())
        .toList();
  }

  @ParameterizedTest
  @Tag("slow")
  @MethodSource("mended")
  void theLevelHoldsAndEdgesAreStillFound(Artefacts artefacts) {
    List<StudyOutcome.Answer> answers = answers(20, 300, artefacts, Settings.defaults());
    assertThat(answers.stream().filter(answer -> answer.falseEdges() > 0).count())
        .isLessThanOrEqualTo(LIMIT);
    assertThat(
            answers.stream()
                .mapToDouble(answer -> answer.trueEdges() / 15.0)
                .average()
                .orElseThrow())
        .isGreaterThan(artefacts.filter() == null ? 0.95 : 0.3);
  }

  @Test
  @Tag("slow")
  void skewedColumnsKeepTheLevelAndTheirEdges() {
    List<StudyOutcome.Answer> answers =
        answers(
            new Recipe(
                Scenarios.chains(48, -0.4, 4),
                400,
                Distribution.LOG_NORMAL,
                new Autocorrelation.None(),
                Artefacts.NONE,
                1,
                null,
                null),
            Settings.defaults());
    assertThat(answers.stream().filter(answer -> answer.falseEdges() > 0).count())
        .isLessThanOrEqualTo(LIMIT);
    assertThat(
            answers.stream()
                .mapToDouble(answer -> answer.trueEdges() / 36.0)
                .average()
                .orElseThrow())
        .isGreaterThan(0.75);
  }

  @Test
  @Tag("slow")
  void aSmallPenaltyKeepsTheLevel() {
    Settings small =
        Settings.defaults()
            .withEstimator(EstimatorKind.NODEWISE)
            .withLambda(new Lambda.Fixed(0.15));
    assertThat(
            answers(40, 40, Artefacts.NONE, small).stream()
                .filter(answer -> answer.falseEdges() > 0)
                .count())
        .isLessThanOrEqualTo(LIMIT);
  }
}

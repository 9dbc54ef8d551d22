package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;

/**
 * Whole contrasts from the scans up, in unequal groups and beside real effects. At a true rate of
 * 0.05, more than 24 errors in 200 runs happen 3 times in 100,000; over all designs and kinds of
 * statement, a false alarm has a chance of about 1 in 1,000.
 */
class ContrastCalibrationTest {
  private static final int RUNS = 200;
  private static final long MOST_ERRORS = 24;

  @ParameterizedTest
  @CsvSource({
    "GROUPS, PARTIAL, HUB, 0.45, 0, 1, 0.1",
    "GROUPS, CORRELATION, NONE, 0, 0.5, 1, 0.1",
    "GROUPS, PARTIAL, HUB, 0.45, 0, 4, 0.5",
    "TRIAL, PARTIAL, HUB, 0.35, 0, 1, 0.1",
    "LABELS, PARTIAL, HUB, 0.45, 0, 1, 0.1"
  })
  void everyKindOfStatementIsSeldomWrong(
      ContrastDesign.Kind kind,
      Measure measure,
      ContrastDesign.Change change,
      double effect,
      double together,
      int relatives,
      double spread) {
    Recipe recipe =
        new Recipe(
            Scenarios.chains(8, -0.1, 4),
            100,
            Distribution.GAUSSIAN,
            new Autocorrelation.None(),
            Artefacts.NONE,
            1,
            new CohortDesign(60, spread, false, 1, 0, 0, 0, false),
            new ContrastDesign(kind, measure, 0.25, change, effect, 0.3, together, relatives));
    Experiment experiment =
        new Experiment(
            recipe,
            Contrast.settings().withBootstrap(199),
            List.of(ProcedureKind.COUNTED),
            Terms.library());
    List<List<StudyOutcome>> runs =
        IntStream.range(0, RUNS).parallel().mapToObj(experiment::repeat).toList();
    for (int invariant = 0; invariant < 3; invariant++) {
      int own = invariant;
      assertThat(runs.stream().filter(run -> !run.get(own).covers()).count())
          .isLessThanOrEqualTo(MOST_ERRORS);
    }
    List<StudyOutcome.Answer> answers = runs.stream().map(run -> run.get(0).answer()).toList();
    assertThat(answers.stream().filter(each -> each.falseEdges() > 0).count())
        .isLessThanOrEqualTo(MOST_ERRORS);
    assertThat(answers.stream().filter(StudyOutcome.Answer::wrongDegree).count())
        .isLessThanOrEqualTo(MOST_ERRORS);
    assertThat(answers.stream().filter(StudyOutcome.Answer::wrongInterval).count())
        .isLessThanOrEqualTo(MOST_ERRORS);
    // The truth is the three planted edges, and a method that said nothing would be right too.
    int planted = change == ContrastDesign.Change.HUB ? 3 : 0;
    assertThat(runs).allMatch(run -> run.get(0).truth().edges() == planted);
    assertThat(answers.stream().mapToInt(StudyOutcome.Answer::trueEdges).average().orElseThrow())
        .isGreaterThanOrEqualTo(planted / 3.0);
  }
}

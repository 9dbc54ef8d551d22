package org.skipdown.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skipdown.graph.Range;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.simulation.Artefacts;
import org.skipdown.internal.simulation.Autocorrelation;
import org.skipdown.internal.simulation.Distribution;
import org.skipdown.internal.simulation.Experiment;
import org.skipdown.internal.simulation.ProcedureKind;
import org.skipdown.internal.simulation.Recipe;
import org.skipdown.internal.simulation.Scenarios;
import org.skipdown.internal.simulation.StudyOutcome;
import org.skipdown.internal.simulation.StudyOutcome.Answer;
import org.skipdown.internal.simulation.StudyOutcome.Truth;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Settings;

/** The expected rows follow from the definitions in docs/reference/studies.md. */
class TallyTest {
  private static final Experiment EXPERIMENT =
      new Experiment(
          new Recipe(
              Scenarios.empty(10),
              50,
              Distribution.GAUSSIAN,
              new Autocorrelation.None(),
              Artefacts.NONE,
              1,
              null,
              null),
          Settings.defaults().withInvariants(List.of(Invariants.COMPONENTS, Invariants.GIRTH)),
          List.of(ProcedureKind.CALIBRATED),
          Terms.library());

  private static Map<String, String> row(int question, StudyOutcome... outcomes) {
    Cell cell = new Cell(1, "test", EXPERIMENT, null, outcomes.length);
    Tally tally = new Tally(cell, EXPERIMENT.questions().get(question));
    List.of(outcomes).forEach(tally::add);
    return StudyFiles.row(tally);
  }

  private static StudyOutcome outcome(int truth, int low, int high) {
    return new StudyOutcome(
        new Truth(truth, truth, 0, false),
        new Answer(
            new Range(low, high), true, 0, 0, 0, List.of(), false, 0, null, null, null, null, null),
        null);
  }

  @Test
  void aFailureCountsAgainstCoverageAndIsLeftOutOfTheRest() {
    Truth truth = new Truth(4, 5, 6, true);
    assertThat(
            row(
                0,
                new StudyOutcome(
                    truth,
                    new Answer(
                        new Range(1, 4),
                        true,
                        6,
                        0,
                        0,
                        List.of(),
                        false,
                        0,
                        null,
                        null,
                        null,
                        null,
                        null),
                    null),
                new StudyOutcome(
                    truth,
                    new Answer(
                        new Range(1, 8),
                        false,
                        0,
                        0,
                        1,
                        List.of(),
                        false,
                        0,
                        null,
                        null,
                        null,
                        null,
                        null),
                    null),
                new StudyOutcome(
                    truth,
                    new Answer(
                        new Range(1, 3),
                        true,
                        3,
                        2,
                        2,
                        List.of(),
                        false,
                        0,
                        null,
                        null,
                        null,
                        null,
                        null),
                    null),
                new StudyOutcome(truth, null, "broken")))
        .containsEntry("repetitions", "4")
        .containsEntry("failed", "1")
        .containsEntry("coverage", "0.5")
        .containsEntry("coverage_se", "0.25")
        .containsEntry("length", "4")
        .containsEntry("oracle_length", "4")
        .containsEntry("distance", "1.666667")
        .containsEntry("randomised_coverage", "0.4875")
        .containsEntry("randomised_length", "3.8")
        .containsEntry("false_edge_rate", "0.333333")
        .containsEntry("false_witness_rate", "0.666667")
        .containsEntry("edges_found", "0.5")
        .containsEntry("power", "0.666667")
        .containsEntry("size", "")
        .containsEntry("inexact", "1")
        .containsEntry("repaired", "true");
  }

  @Test
  void aPropertyHasASizeWhereItFailsAndAPowerWhereItHolds() {
    assertThat(row(2, outcome(0, 0, 1), outcome(0, 1, 1), outcome(1, 1, 1), outcome(0, 0, 1)))
        .containsEntry("size", "0.333333")
        .containsEntry("power", "1")
        .containsEntry("coverage", "0.75");
  }

  @Test
  void theGirthOfAForestIsInfiniteAndNothingIsNaN() {
    Map<String, String> row = row(1, outcome(Range.UNBOUNDED, 3, Range.UNBOUNDED));
    assertThat(row)
        .containsEntry("truth", "Inf")
        .containsEntry("length", "Inf")
        .containsEntry("length_se", "")
        .containsEntry("distance", "0")
        .containsEntry("coverage", "1")
        .doesNotContainValue("NaN");
  }
}

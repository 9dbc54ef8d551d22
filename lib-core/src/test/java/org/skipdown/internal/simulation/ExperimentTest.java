package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.data.Table;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.internal.text.EdgeList;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;

class ExperimentTest {
  private static final Settings SETTINGS =
      Settings.defaults().withProperties(List.of()).withBootstrap(199);

  private static Recipe recipe(Scenario scenario, int rows) {
    return new Recipe(
        scenario,
        rows,
        Distribution.GAUSSIAN,
        new Autocorrelation.None(),
        Artefacts.NONE,
        1,
        null,
        null);
  }

  private static Experiment experiment(Recipe data, Settings settings, ProcedureKind... kinds) {
    return new Experiment(data, settings, List.of(kinds), Terms.library());
  }

  /**
   * Five chains of four and an isolated node, so that each bound can miss. At a true coverage of
   * 0.95, more than 37 misses in 400 happen 1.4 times in 10,000; for the three bounds and the edge
   * list together that is a false alarm under 1 time in 1,000.
   */
  @Test
  void overSimulatedChainsEachBoundCovers() {
    Experiment experiment =
        experiment(recipe(Scenarios.chains(21, 0.4, 4), 200), SETTINGS, ProcedureKind.CALIBRATED);
    List<List<StudyOutcome>> repetitions =
        IntStream.range(0, 400).mapToObj(experiment::repeat).toList();
    List<Range> tightest = List.of(new Range(1, 6), new Range(2, 20), new Range(0, 1));
    for (int i = 0; i < 3; i++) {
      int question = i;
      List<StudyOutcome> outcomes = repetitions.stream().map(each -> each.get(question)).toList();
      assertThat(outcomes.stream().filter(outcome -> !outcome.covers()).count())
          .isLessThanOrEqualTo(37);
      assertThat(outcomes.stream().filter(outcome -> outcome.answer().falseEdges() > 0).count())
          .isLessThanOrEqualTo(37);
      // An interval that says nothing would cover too.
      assertThat(
              outcomes.stream()
                  .filter(o -> o.answer().interval().equals(tightest.get(question)))
                  .count())
          .isGreaterThan(300);
    }
  }

  @Test
  void aRepetitionGivesTheBoundsOfInfer() {
    Recipe data = recipe(Scenarios.chains(24, 0.25, 4), 150);
    Table table = data.sample(data.precision(3), 3).table();
    Settings seeded = SETTINGS.withSeed(data.bootstrapSeed(3));
    assertThat(intervals(data, ProcedureKind.CALIBRATED)).isEqualTo(inferred(table, seeded));
    assertThat(intervals(data, ProcedureKind.STEP_DOWN))
        .isEqualTo(inferred(table, seeded.withSimultaneous(true)));
    assertThat(intervals(data, ProcedureKind.COUNTED))
        .isEqualTo(inferred(table, seeded.withBound(BoundKind.COUNTED)));
    assertThat(intervals(data, ProcedureKind.PUBLISHED))
        .isEqualTo(inferred(table, seeded.withMethod(Method.PUBLISHED)));
  }

  private static List<Range> intervals(Recipe data, ProcedureKind procedure) {
    return experiment(data, SETTINGS, procedure).repeat(3).stream()
        .map(outcome -> outcome.answer().interval())
        .toList();
  }

  private static List<Range> inferred(Table table, Settings settings) {
    return TableEvidence.analyse(
            Observations.of(table, null), settings, Engine.LOOP, Caller.deaf(Terms.library()))
        .result()
        .bounds()
        .stream()
        .map(Bound::interval)
        .toList();
  }

  @Test
  void aProcedureDoesNotDependOnTheOthersListed() {
    Recipe data = recipe(RandomScenarios.random(20, 0.25, 2, 0), 150);
    for (int repetition = 0; repetition < 3; repetition++) {
      List<StudyOutcome> alone = new ArrayList<>();
      for (ProcedureKind procedure : ProcedureKind.values()) {
        alone.addAll(experiment(data, SETTINGS, procedure).repeat(repetition));
      }
      assertThat(alone).allMatch(outcome -> outcome.failure() == null);
      assertThat(experiment(data, SETTINGS, ProcedureKind.values()).repeat(repetition))
          .isEqualTo(alone);
    }
  }

  /** An edge of 0.6 has a z near 9 in 200 rows, so no procedure misses it. */
  @Test
  void dataSplittingTestsOnlyWhatTheFirstHalfFound() {
    Recipe first = recipe(Scenarios.edges(6, 0.6, EdgeList.parse("a-b c-d e f"), 1), 200);
    Recipe second = recipe(Scenarios.edges(6, 0.6, EdgeList.parse("a-b c d e-f"), 1), 200);
    double[][] columns = new double[6][400];
    for (int j = 0; j < 6; j++) {
      System.arraycopy(
          first.sample(first.precision(0), 0).table().column(j), 0, columns[j], 0, 200);
      System.arraycopy(
          second.sample(second.precision(0), 0).table().column(j), 0, columns[j], 200, 200);
    }
    Table table = Table.ofColumns(Table.defaultNames(6), columns);
    // Every non-edge together is rejected with probability at most 0.001.
    Settings strict = SETTINGS.withAlpha(0.001).withBootstrap(2000);
    Reading reading =
        Analyses.of(Observations.of(table, null), strict, Terms.library())
            .read(ProcedureKind.DATA_SPLITTING, 0);
    assertThat(reading.edges()).isEqualTo(EdgeList.parse("a-b").strong());
    assertThat(reading.bound().apply(Invariants.COMPONENTS, new Range(1, 6)).interval().high())
        .isEqualTo(5);
  }

  @Test
  void eachLevelHasItsOwnTruth() {
    Settings levels =
        SETTINGS.withInvariants(List.of(Invariants.MAX_DEGREE)).withLevels(List.of(0.0, 0.2, 0.4));
    Experiment band =
        experiment(recipe(Scenarios.band(10, 0.4, 2, 0.5), 50), levels, ProcedureKind.PLUG_IN);
    assertThat(band.repeat(0)).extracting(o -> o.truth().value()).containsExactly(4, 2, 0);
  }

  @Test
  void aFailureIsAnOutcomeThatDoesNotCoverAndSparesOtherProcedures() {
    Experiment tooShort =
        experiment(
            recipe(Scenarios.empty(3), 12),
            SETTINGS.withInvariants(List.of(Invariants.COMPONENTS)),
            ProcedureKind.DATA_SPLITTING,
            ProcedureKind.CALIBRATED);
    assertThatThrownBy(tooShort::validate).hasMessageContaining("n of 20 or more");
    List<StudyOutcome> outcomes = tooShort.repeat(0);
    assertThat(outcomes.get(0).failure()).contains("6 rows");
    assertThat(outcomes.get(0).covers()).isFalse();
    assertThat(outcomes.get(1).answer()).isNotNull();
  }

  private record OutOfSteps() implements Invariant {
    @Override
    public String name() {
      return "hard";
    }

    @Override
    public Direction direction() {
      return Direction.INCREASING;
    }

    @Override
    public Range range(int nodeCount) {
      return new Range(0, 1);
    }

    @Override
    public Evaluation evaluate(Graph graph) {
      return new Evaluation(0, false, List.of());
    }
  }

  @Test
  void aTruthThatIsNotExactIsRefused() {
    Experiment hard =
        experiment(
            recipe(Scenarios.empty(5), 50),
            SETTINGS.withInvariants(List.of(new OutOfSteps())),
            ProcedureKind.CALIBRATED);
    assertThatThrownBy(hard::validate).hasMessageContaining("hard ran out of steps");
    assertThat(hard.repeat(0)).singleElement().matches(outcome -> outcome.truth() == null);
  }

  @Test
  void theDataDependOnTheSeedTheCellAndTheRepetition() {
    Recipe data = recipe(Scenarios.chains(4, 0.2, 4), 20);
    Recipe reseeded =
        new Recipe(
            data.scenario(),
            20,
            data.distribution(),
            data.autocorrelation(),
            Artefacts.NONE,
            2,
            null,
            null);
    Recipe longer = recipe(data.scenario(), 21);
    assertThat(List.of(last(data, 0), last(data, 1), last(reseeded, 0), last(longer, 0)))
        .doesNotHaveDuplicates()
        .contains(last(recipe(Scenarios.chains(4, 0.2, 4), 20), 1));
  }

  private static String last(Recipe data, int repetition) {
    Table table = data.sample(data.precision(repetition), repetition).table();
    return Arrays.toString(Arrays.copyOf(table.column(3), 20));
  }
}

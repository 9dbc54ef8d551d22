package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.RealData;
import org.skipdown.jobs.cohort.Lab;
import org.skipdown.option.ModelKind;

/** Made-up tables whose rows or columns break the model, after situations that users report. */
class FieldInputsTest {
  @TempDir Path home;

  private Trial infer(String name, String... options) throws IOException {
    Path file =
        Path.of(
            System.getProperty("skipdown.home"), "jobs/src/test/resources/field", name + ".csv");
    return Trial.of(new Lab(home), Stream.concat(Stream.of(file), Stream.of(options)).toArray());
  }

  @Test
  void undeclaredJoinsAreNamedAndGiveTheTrueEdges() throws IOException {
    Trial trial = infer("joined-runs");
    assertThat(trial.err()).contains("rows 151, 301", "--runs", "[joined-runs]");
    assertThat(trial.edges()).isEqualTo(Trial.TRUE_EDGES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--runs", "--confounds"})
  void labelledRunsGiveTheTrueEdges(String option) throws IOException {
    Trial trial = infer("joined-runs-labelled", option, "run");
    assertThat(trial.edges()).isEqualTo(Trial.TRUE_EDGES);
    assertThat(trial.warnings()).isEmpty();
  }

  @Test
  void repeatedMeasuresAreNoticedAndThenCentredByPerson() throws IOException {
    assertThat(infer("repeated-measures", "--exclude", "id,wave").err())
        .contains("'id' repeats", "--runs");
    assertThat(infer("repeated-measures").err()).contains("'id' repeats");
    Trial centred = infer("repeated-measures", "--runs", "id", "--exclude", "wave");
    assertThat(centred.edges()).isEqualTo(Trial.TRUE_EDGES);
    assertThat(centred.result().at("/rows/effectiveSize").asInt()).isEqualTo(300 - 59);
    assertThat(centred.warnings()).isEmpty();
  }

  @Test
  void filledGapsAreNamedAndGiveNoFalseEdge() throws IOException {
    Trial trial = infer("filled-gaps");
    assertThat(trial.edges()).isSubsetOf(Trial.TRUE_EDGES);
    assertThat(trial.err())
        .containsPattern("Rows (\\d+-\\d+, ){4}\\d+-\\d+ are")
        .contains("[loud-stretches]");
  }

  @Test
  void noFindingRestsOnOneRow() throws IOException {
    Path file =
        Path.of(
            System.getProperty("skipdown.home"),
            "jobs/src/test/resources/field/tables/one-row.npy");
    Trial trial = Trial.of(new Lab(home), file);
    assertThat(trial.err()).contains("row 312 of 2 columns ('V41', 'V91')", "[wild-cells]");
    assertThat(trial.result().at("/sparsity").asText()).isEqualTo("dropped");
    assertThat(trial.edges()).isEmpty();
  }

  @Test
  @RealData
  void respondentsAreNotRepairedAsASeries() throws IOException {
    Trial trial =
        Trial.of(
            new Lab(home),
            Path.of(System.getenv("SKIPDOWN_DATA"), "formats/bfi.csv"),
            "--missing",
            "drop-rows");
    assertThat(trial.result().at("/rows/confounds").asInt()).isZero();
    assertThat(trial.err())
        .contains("--model ordinal")
        .doesNotContain("[loud-stretches]", "leave those columns out");
  }

  @Test
  void aRemovedGlobalSignalIsRefused() throws IOException {
    infer("global-signal-removed")
        .assertRefused("A common signal was removed", "from before that step");
  }

  @Test
  void aLowRankIsRefused() throws IOException {
    infer("rank-20").assertRefused("30 columns have rank 20");
  }

  @Test
  void aMissingCodeIsRefusedInEveryModel() throws IOException {
    for (ModelKind model : ModelKind.values()) {
      infer("missing-code", "--model", model.label())
          .assertRefused("--missing-values=-99 and --missing drop-rows");
    }
    assertThat(infer("missing-code", "--missing-values=-99", "--missing", "drop-rows").edges())
        .isEqualTo(Trial.TRUE_EDGES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodewise", "clime", "glasso"})
  void aSmallPenaltyFindsNothingInNoise(String estimator) throws IOException {
    Trial trial = infer("noise", "--estimator", estimator, "--lambda", "0.1");
    assertThat(trial.status()).isZero();
    assertThat(trial.edges()).isEmpty();
  }

  @Test
  void sparseCountsRunWithWarnings() throws IOException {
    assertThat(infer("sparse-counts").warnings())
        .contains("discrete", "chance-collinearity")
        .hasSizeLessThan(15);
  }
}

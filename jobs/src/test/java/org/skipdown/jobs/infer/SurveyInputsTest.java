package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.jobs.cohort.Lab;

/** Made-up tables of ratings and of missing cells, whose networks are chains of R1 to R8. */
class SurveyInputsTest {
  private static final Path TABLES =
      Path.of(System.getProperty("skipdown.home"), "jobs/src/test/resources/field/tables");

  @TempDir private Path home;

  private Trial infer(String file, String... options) throws IOException {
    return Trial.of(
        new Lab(home),
        Stream.concat(Stream.of(TABLES.resolve(file)), Stream.of(options)).toArray());
  }

  @Test
  void ratingsAtTheFloorGiveTheirChainUnderTheModelThatTheWarningsAdvise() throws IOException {
    for (String model : List.of("gaussian", "transelliptical", "mixed")) {
      assertThat(infer("ratings.csv", "--model", model).err()).contains("Use --model ordinal");
    }
    Trial trial = infer("ratings.csv", "--model", "ordinal");
    assertThat(trial.edges())
        .containsExactlyInAnyOrder("R1-R2", "R2-R3", "R3-R4", "R4-R5", "R5-R6", "R6-R7", "R7-R8");
    assertThat(trial.warnings()).isEmpty();
  }

  @Test
  void cellsMissingByOtherColumnsGiveBothChainsFromAllRows() throws IOException {
    infer("missing-by-others.csv").assertRefused("237 cells are missing", "--missing impute");
    for (String model : List.of("gaussian", "ordinal")) {
      Trial trial = infer("missing-by-others.csv", "--missing", "impute", "--model", model);
      assertThat(trial.edges())
          .containsExactlyInAnyOrder("R1-R2", "R2-R3", "R3-R4", "R5-R6", "R6-R7", "R7-R8");
      assertThat(trial.result().get("n").asInt()).isEqualTo(1000);
      assertThat(trial.warnings()).containsExactly("imputed-cells");
    }
  }

  @Test
  void aConfoundIsNeverImputed() throws IOException {
    infer("missing-by-others.csv", "--missing", "impute", "--confounds", "R8")
        .assertRefused("--missing drop-rows would keep 763", "imputed");
  }
}

package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.jobs.cohort.Lab;

/** HDF5 in its rarer layouts, and the files of SPSS, Stata and FSL, through the command line. */
class OtherProgramsFilesTest {
  private static final Path FIELD =
      Path.of(System.getProperty("skipdown.home"), "jobs/src/test/resources/field");

  @TempDir Path home;

  private Trial infer(String file, String... options) throws IOException {
    return Trial.of(
        new Lab(home), Stream.concat(Stream.of(FIELD.resolve(file)), Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "growing.h5, --transpose",
    "user-block.h5, --skip=0",
    "room-to-grow.h5, --skip=0",
    "scale-offset.h5, --skip=0"
  })
  void eachLayoutGivesTheThreeChains(String file, String option) throws IOException {
    assertThat(infer("folders/" + file, option).edges())
        .containsExactlyInAnyOrder(
            "V1-V2", "V2-V3", "V3-V4", "V5-V6", "V6-V7", "V7-V8", "V9-V10", "V10-V11", "V11-V12");
  }

  @Test
  void rowsThatWereNeverWrittenAreMissing() throws IOException {
    infer("folders/unwritten.h5").assertRefused("600 cells are missing");
    Trial rest = infer("folders/unwritten.h5", "--missing", "drop-rows");
    assertThat(rest.result().get("n").asInt()).isEqualTo(300);
    assertThat(rest.edges()).isEqualTo(infer("folders/series.npy").edges());
  }

  @ParameterizedTest
  @CsvSource({
    "folders/bad-checksum.h5, corrupt, checksum",
    "designs/survey.sav, an SPSS data file, CSV",
    "designs/survey.dta, a Stata data file, export delimited",
    "designs/design.mat, an FSL design matrix, CSV"
  })
  void aRefusalNamesItsCause(String file, String cause, String more) throws IOException {
    infer(file).assertRefused(cause, more);
  }

  @ParameterizedTest
  @CsvSource({
    "design.mat, an FSL design matrix, no names, participant_id",
    "survey.sav, survey.sav, SPSS, CSV"
  })
  void soDoesThatOfAParticipantsTable(String file, String what, String why, String remedy) {
    Lab lab = new Lab(home);
    List<String> arguments =
        lab.arguments("", "out", "--participants", FIELD.resolve("designs/" + file).toString());
    arguments.set(1, FIELD + "/designs/dr/dr_stage1_*.txt");
    Lab.Run run = Lab.run(arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(what, why, remedy);
  }
}

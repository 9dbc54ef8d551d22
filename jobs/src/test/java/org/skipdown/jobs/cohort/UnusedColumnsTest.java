package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stored result is held against the same cells, whichever columns a later run uses. */
class UnusedColumnsTest {
  private static final String SESSIONS = "trial/sub-01/sub-01_sessions.tsv";

  private Lab lab;

  @BeforeEach
  void copyTheInputs(@TempDir Path home) throws IOException {
    lab = new Lab(home);
    FileUtils.copyDirectory(FieldDesigns.INPUTS.toFile(), home.toFile());
  }

  private Lab.Run run(String source, String options) {
    String all = options + " --no-subjects --permutations 99";
    return lab.cohort(source, all.strip().split(" ", -1));
  }

  private Lab.Run withTable(String table, String options) {
    return run("scans/sub-*.csv", "--participants " + lab.path(table) + " " + options);
  }

  private void edit(String file, String pattern, String text) throws IOException {
    Path path = lab.home().resolve(file);
    Files.writeString(path, Files.readString(path).replaceFirst(pattern, text));
  }

  @ParameterizedTest
  @CsvSource({
    "sex-case.tsv, sex, \\tf\\b, m",
    "age-dicom.tsv, age, \\t076Y, 077Y",
    "age-capped.tsv, age, \\t89\\+, 88",
    "scan-dates.tsv, scanned, \\t2024-01-01, 2023-12-31"
  })
  void aContrastOnAMendedColumnStaysUntilACellIsEdited(
      String table, String column, String cell, String edited) throws IOException {
    String nothing = "--no-populations --no-differences";
    withTable(table, "--no-populations --contrast " + column);
    assertThat(withTable(table, nothing).out())
        .contains("Still current, from earlier runs: differences/" + column + ".");
    edit(table, cell, "\t" + edited);
    assertThat(withTable(table, nothing).err())
        .contains("since the column '" + column + "' has changed");
    assertThat(lab.has("out/differences/" + column)).isFalse();
  }

  @Test
  void aPopulationKeepsThePeopleOfEverySpelling() throws IOException {
    String nothing = "--no-populations --no-differences";
    withTable("sex-words.tsv", "--group sex --no-differences");
    assertThat(withTable("sex-words.tsv", nothing).err()).isEmpty();
    assertThat(lab.home().resolve("out/populations").toFile().list()).containsOnly("F", "M");
    edit("sex-words.tsv", "\tfemale", "\tn/a");
    assertThat(withTable("sex-words.tsv", nothing).err())
        .contains("since people have joined or left: populations/F.");
  }

  @Test
  void soDoesAContrastOnAColumnOfSessionsFiles() throws IOException {
    run("trial", "--no-populations --contrast mean_fd");
    Lab.Run plain = run("trial", "--no-populations");
    assertThat(plain.err()).isEmpty();
    assertThat(plain.out())
        .contains("Still current, from earlier runs: differences/mean_fd.")
        .doesNotContain("sessions.tsv");
    edit(SESSIONS, "\t0\\.", "\t1.");
    assertThat(run("trial", "--no-populations").err()).contains("the column 'mean_fd' has changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"session_id\tmean_fd\nses-pre\t1\t2", "%PDF-1.4"})
  void aFaultySessionsFileStopsOnlyARunThatMayNeedIt(String text) throws IOException {
    lab.write(SESSIONS, text);
    for (String options : List.of("--no-differences", "--group ses --contrast arm:ses")) {
      Lab.Run run = run("trial", options + " --no-populations");
      assertThat(run.status()).isZero();
      assertThat(run.err()).contains("sub-01_sessions.tsv", "[unread-sessions]").hasLineCount(1);
    }
    for (String column : List.of("mean_fd", "weight")) {
      Lab.Run run = run("trial", "--contrast " + column);
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("sub-01_sessions.tsv");
    }
  }
}

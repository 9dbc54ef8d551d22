package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.jobs.input.BidsName;

/** Made-up derivatives with the faults and the oddities of real ones. */
class XcpdTest {
  private static final Path INPUTS =
      Path.of(System.getProperty("skipdown.home"), "jobs/src/test/resources/field/folders");
  private static final String SERIES = "_atlas-Six_stat-mean_timeseries.tsv";

  private Lab lab;

  @BeforeEach
  void open(@TempDir Path home) {
    lab = new Lab(home);
  }

  private Lab.Run field(String folder, String... options) {
    List<String> arguments = lab.arguments(folder, "out", options);
    arguments.set(1, INPUTS.resolve(folder).toString());
    return Lab.run(arguments);
  }

  private static String path(String stem) {
    return "xcpd/" + BidsName.subject(stem) + "/func/" + stem;
  }

  private void series(String stem, double[]... rows) throws IOException {
    Path file = lab.write(path(stem) + SERIES, Lab.REGIONS, rows);
    Files.writeString(file, Files.readString(file).replace(',', '\t'));
  }

  private static double[][] rows(int seed, int count) {
    return Lab.chain(seed, count, 0.5);
  }

  private void mask(String stem, int marked, int rows) throws IOException {
    lab.write(
        path(stem) + "_outliers.tsv",
        "framewise_displacement" + "\n1".repeat(marked) + "\n0".repeat(rows - marked));
  }

  private int rowsOf(String subject) throws IOException {
    return lab.json("out/subjects/" + subject + "/result.json").get("n").asInt();
  }

  @ParameterizedTest
  @CsvSource({
    "hashed, task=rest, 55,",
    "two-recs, rec=orig, 58,",
    "two-recs, rec=norm, 40,",
    "lost-run, task=rest, 110,",
    "empty-run, task=rest, 55, censored-run"
  })
  void eachRunHasItsOwnRows(String folder, String choice, int rows, String warning)
      throws IOException {
    Lab.Run run = field(folder, "--select", choice);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rowsOf("sub-01")).isEqualTo(rows);
    assertThat(lab.lines("out/subjects/sub-01/nodes.csv").get(1)).startsWith("R1,");
    assertThat(run.err().lines().map(line -> line.replaceFirst(".*\\[(.*)]", "$1")))
        .containsExactlyElementsOf(Stream.ofNullable(warning).toList());
    assertThat(run.err()).doesNotContain("AFNI");
  }

  @Test
  void scansWithFewerNumberedColumnsAreNotPooled() {
    Lab.Run run = field("shifted", "--no-subjects");

    assertThat(run.err())
        .contains("'sub-9 (b)'", "numbered up to 7", "numbered up to 8", "[other-atlas]");
    assertThat(run.out()).contains("8 people, 9 regions").doesNotContain("connections differ");
    assertThat(lab.has("out/differences/group")).isFalse();
  }

  @Test
  void aNameWithoutRunIsACopyOnlyIfItsRowsAre() throws IOException {
    series("sub-1_task-rest", rows(1, 40));
    series("sub-1_task-rest_run-2", rows(2, 40));
    // The first of this one's runs has been deleted.
    series("sub-2_task-rest", ArrayUtils.addAll(rows(3, 40), rows(4, 40)));
    series("sub-2_task-rest_dir-PA_run-2", rows(4, 40));

    assertThat(lab.cohort("xcpd").err())
        .contains("copies of the runs beside them: sub-2_task-rest" + SERIES + ".");
    assertThat(rowsOf("sub-1")).isEqualTo(80);
    assertThat(rowsOf("sub-2")).isEqualTo(40);
  }

  @Test
  void aMaskIsNotBorrowedFromAnotherImage() throws IOException {
    series("sub-1_task-rest", rows(1, 40));
    mask("sub-1_task-rest", 7, 40);
    series("sub-1_task-rest_rec-b", rows(2, 40));
    series("sub-2_task-rest_rec-b", rows(3, 40));
    mask("sub-2_task-rest", 5, 40);

    assertThat(lab.cohort("xcpd", "--select", "rec=b").err())
        .contains("nothing is censored in sub-1_task-rest_rec-b");
    assertThat(List.of(rowsOf("sub-1"), rowsOf("sub-2"))).containsExactly(40, 35);
  }

  @Test
  void runsThatWereCutDownToTheirHeadersAreLeftOutAndAreNoCopies() throws IOException {
    for (int person = 1; person <= 8; person++) {
      series("sub-" + person + "_task-rest_run-1", rows(person, person == 1 ? 3 : 0));
      mask("sub-" + person + "_task-rest_run-1", person == 1 ? 57 : 60, 60);
      series("sub-" + person + "_task-rest_run-2", rows(-person, 60));
      mask("sub-" + person + "_task-rest_run-2", 0, 60);
    }
    series("sub-9_task-rest");
    mask("sub-9_task-rest", 60, 60);
    Lab.Run run = lab.cohort("xcpd", "--no-subjects");

    assertThat(run.err())
        .contains("leaves 3 of 60 rows", "Failed: sub-9: Censoring leaves 0 of 60 rows")
        .doesNotContain("duplicate-scan", "AFNI");
    assertThat(lab.json("out/populations/all/result.json").at("/population/rows").asInt())
        .isEqualTo(8 * 60);
  }

  @Test
  void whateverIsNotReadIsNamed() throws IOException {
    series("sub-1_task-rest_run-1", rows(1, 40));
    mask("sub-1_task-rest_run-1", 0, 40);
    mask("sub-1_task-rest_run-2", 40, 40);
    lab.write(path("sub-1_task-rest_run-1_atlas-Six_stat-mean_timeseries.json"), "{}");
    lab.write(
        path("sub-1_task-rest_run-1_atlas-Six_den-91k_stat-mean_timeseries.ptseries.nii"), "");
    lab.write(path("sub-2_task-rest_atlas-Six_timeseries.ptseries.nii"), "");
    series("sub-3_task-story", rows(3, 40));

    assertThat(lab.cohort("xcpd", "--select", "task=rest").err())
        .contains(
            "is read: sub-2_task-rest_atlas-Six_timeseries.ptseries.nii.",
            "not used: sub-1_task-rest_run-2_outliers.tsv.",
            "is read: sub-2, sub-3.")
        .hasLineCount(3);
  }
}

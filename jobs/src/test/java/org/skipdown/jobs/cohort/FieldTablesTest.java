package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables of 36 people as labs write them. Only A-B differs between the groups. C-D follows IQ and
 * E-F the site, and both of those go with the group.
 */
class FieldTablesTest {
  private Lab lab;
  private FieldDesigns field;

  @BeforeEach
  void open(@TempDir Path home) {
    lab = new Lab(home);
    field = new FieldDesigns(lab);
  }

  private Lab.Run run(String source, String table, String options) {
    String[] more = (options + " --no-populations --permutations 999").strip().split(" ", -1);
    return field.run(
        source,
        table.isEmpty()
            ? more
            : ArrayUtils.addAll(more, "--participants", FieldDesigns.INPUTS + "/" + table));
  }

  private Lab.Run run(String table, String options) {
    return run("scans/sub-*.csv", table, options);
  }

  private Map<String, Double> certified(String folder) throws IOException {
    return field.estimates("differences/" + folder + "/edges.csv");
  }

  private List<String> pairs(String folder) throws IOException {
    return lab.lines("out/differences/" + folder + "/pairs.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "row-numbers.csv | --covariates site,iq | group | by 'SUB_ID': it lists 36 of the 36",
        "id-second.csv | --covariates site,iq | group | by 'SUB_ID'",
        "id-float.csv | --covariates site,iq | group | by 'participant_id'",
        "site-numbers.tsv | --covariates site --factors site | group | site (3 labels)",
        "sex-words.tsv | --contrast sex | sex | 'female' as 'F', 'male' as 'M'",
        "sex-case.tsv | --covariates sex | group | 'f' as 'F', 'm' as 'M'",
        "age-dicom.tsv | --covariates age | group | numbers with a unit"
      })
  void aTableGivesWhatTheCleanOneDoes(String table, String options, String folder, String words)
      throws IOException {
    assertThat(run("participants.tsv", options).err()).isEmpty();
    List<String> clean = pairs(folder);
    FileUtils.deleteDirectory(lab.home().resolve("out").toFile());
    Lab.Run run = run(table, options);
    assertThat(run.out() + run.err()).contains(words);
    assertThat(pairs(folder)).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "iq-code.tsv | --covariates site,iq | group | A-B",
        "iq-code.tsv | --contrast iq --covariates site,group | iq | C-D",
        "iq-code-float.tsv | --covariates site,iq | group | A-B",
        "dx-code.tsv | --contrast dx --covariates site,iq | dx | A-B",
        "group-code.tsv | --covariates site,iq | group | A-B"
      })
  void aCodeIsRefusedUntilItIsDeclared(String table, String options, String folder, String edge)
      throws IOException {
    Lab.Run refused = run(table, options);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("'sub-01', 'sub-02'", "--missing-values=-9999.");
    assertThat(run(table, options + " --missing-values=-9999").out())
        .containsPattern("17 people in '.+' and 17 in|34 people");
    assertThat(certified(folder)).containsOnlyKeys(edge);
  }

  @Test
  void numberedSitesAreNoticedAndAConfigFileMakesThemLabels() throws IOException {
    assertThat(run("site-numbers.tsv", "--covariates site").err()).contains("--factors 'site'");
    assertThat(certified("group")).containsKey("E-F");
    Path config = lab.write("lab.conf", "factors = [site]", "id = participant_id");
    assertThat(run("site-numbers.tsv", "--covariates site --config " + config).err()).isEmpty();
    assertThat(certified("group")).containsKey("A-B").doesNotContainKey("E-F");
  }

  @Test
  void numberedDiagnosesAreTheSameLabelsAsFactorsAndAsGroups() throws IOException {
    String options = "--contrast dx --covariates site,iq";
    assertThat(run("dx-codes.tsv", options).err()).contains("0, 1, 3", "--factors 'dx'");
    assertThat(run("dx-codes.tsv", options + " --factors dx").out()).contains("'3' less '0'");
    Map<String, Double> effects = field.estimates("differences/dx@0+3/pairs.csv");
    run("dx-codes.tsv", options + " --group dx");
    assertThat(field.estimates("differences/dx@0+3/pairs.csv")).isEqualTo(effects);
  }

  @Test
  void aCertifiedEdgeHasABound() {
    List<String> certifying =
        Stream.of("0.05", "0.08", "0.1", "0.12", "0.2")
            .map(alpha -> "--group dx --contrast dx --covariates site,iq --alpha " + alpha)
            .flatMap(options -> Stream.of(run("dx-codes.tsv", options).out().split("\n\n", -1)))
            .filter(result -> result.contains("Certified one by one: 1"))
            .toList();
    assertThat(certifying)
        .isNotEmpty()
        .allMatch(
            result ->
                result.contains("  at least 1 connection differs")
                    && result.contains("The networks differ"));
  }

  @Test
  void datesAreDaysAndALimitIsItsNumber() throws IOException {
    Lab.Run dates = run("scan-dates.tsv", "--covariates scanned");
    assertThat(dates.err()).contains("days since 2024-01-01");
    assertThat(dates.out()).contains("scanned (a number)");
    Lab.Run capped = run("age-capped.tsv", "--covariates site,iq,age");
    assertThat(capped.err()).contains("'89+' (for 'sub-04', 'sub-10')");
    assertThat(capped.out())
        .contains("18 people in 'patient' and 18 in 'control'", "age (a number)");
    assertThat(certified("group")).containsOnlyKeys("A-B");
  }

  @Test
  void aLabelThatOnePersonHasIsPassedOver() {
    Lab.Run run = run("sex-lone.tsv", "--contrast sex");
    assertThat(run.err()).contains("only one person has 'D' (for 'sub-05')").hasLineCount(1);
    assertThat(run.out())
        .contains("'M' less 'F' (differences/sex)", "17 people in 'M' and 18 in 'F'");
  }

  @Test
  void aReferenceMayHaveAnyOfItsSpellings() {
    assertThat(run("sex-words.tsv", "--contrast sex --reference sex=Male").out())
        .contains("'F' less 'M'");
  }

  @Test
  void theJoinIsStoredAndAnotherOneIsComputedAgain() throws IOException {
    run("row-numbers.csv", "--covariates site,iq");
    assertThat(lab.json("out/cohort.json").at("/provenance/participants").toString())
        .contains("\"columns\":[\"SUB_ID\"]", "\"matched\":36");
    assertThat(certified("group")).containsOnlyKeys("A-B");
    assertThat(run("row-numbers.csv", "--covariates site,iq --id 1").out()).contains("by column 1");
    assertThat(certified("group")).isEmpty();
  }

  @Test
  void namesMayBeInAnyColumn() {
    assertThat(run("sites/*_rois_aal.1D", "sites.csv", "--group DX_GROUP").out())
        .contains("by 'FILE_ID': it lists 8 of the 8", "4 people in '2' and 4 in '1'");
  }

  @Test
  void sessionsHaveTheirOwnRowsOrTheirOwnFiles() throws IOException {
    String options = "--group ses --covariates mean_fd";
    assertThat(run("trial", "by-session.tsv", options).out())
        .contains("by 'participant_id' and 'session_id'", "allowing for mean_fd (a number)");
    List<String> fromRows = pairs("ses");
    FileUtils.deleteDirectory(lab.home().resolve("out").toFile());
    assertThat(run("trial", "", options).out()).contains("Joined 16 sub-*_sessions.tsv files");
    assertThat(pairs("ses")).isEqualTo(fromRows);
    assertThat(run("trial", "", "--contrast weight").err()).contains("('mean_fd', 'arm', ");
  }

  @Test
  void namesThatMiscountPeopleAreNoticed() {
    assertThat(run("runs/*.csv", "", "").err())
        .contains("'0010001_session_1_rest_2'", "7 more", "manifest", "[counted-twice]");
    assertThat(run("two-studies/*/sub-*.csv", "", "").err())
        .contains("north/sub-01.csv", "south/sub-01.csv", "[counted-as-one]");
  }
}

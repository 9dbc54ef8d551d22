package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which stored results stay in place as a cohort of twenty changes, and in which folders. */
class CurrentResultsTest {

  private Lab lab;

  @BeforeEach
  void people(@TempDir Path home) throws IOException {
    lab = new Lab(home);
    for (int i = 0; i < 20; i++) {
      lab.write("data/" + i + ".csv", Lab.REGIONS, Lab.chain(i, 40, 0.5));
    }
    manifest(UnaryOperator.identity());
  }

  private void manifest(UnaryOperator<String> change) throws IOException {
    Stream<String> rows =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    "p%d,data/%1$d.csv,%s,%d.5,%s,k%d,%d.25"
                        .formatted(
                            i,
                            i < 10 ? "control" : "patient",
                            20 + i * 7 % 20,
                            i % 2 == 0 ? "drug" : "sham",
                            i / 2,
                            i * 3 % 20));
    lab.write(
        "manifest.csv",
        Stream.concat(Stream.of("subject,path,group,age,arm,kin,other"), rows)
            .map(change)
            .toArray(String[]::new));
  }

  private Lab.Run run(String... options) {
    Lab.Run run =
        lab.cohort(
            "manifest.csv", ArrayUtils.addAll(options, "--no-subjects", "--permutations", "99"));
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  private Lab.Run contrast(String column, String... options) {
    return run(ArrayUtils.addAll(options, "--contrast", column, "--no-populations"));
  }

  private List<String> folders(String parent) {
    String[] names = lab.home().resolve("out/" + parent).toFile().list();
    return names == null ? List.of() : Stream.of(names).sorted().toList();
  }

  private List<String> listed() throws IOException {
    return lab.json("out/cohort.json").get("differences").findValuesAsText("folder");
  }

  @Test
  void aMistypedLabelWithdrawsTheDefaultContrastUntilItIsCorrected() throws IOException {
    run();
    Map<String, String> first = lab.results("out/differences/group");
    manifest(row -> row.matches("p1[89],.*") ? row.replace("patient", "pateint") : row);
    Lab.Run mistyped = run();

    assertThat(mistyped.err())
        .contains("since the column 'group' has changed", "differences/group");
    assertThat(mistyped.out()).contains("'pateint' (2)");
    assertThat(folders("differences")).isEmpty();
    assertThat(listed()).isEmpty();
    assertThat(lab.results("out/earlier/differences/group")).isEqualTo(first);

    manifest(UnaryOperator.identity());
    contrast("age");
    assertThat(listed()).containsExactly("differences/age", "differences/group");
    assertThat(lab.results("out/differences/group")).isEqualTo(first);
  }

  @Test
  void whatStillHoldsStaysAndIsListed() throws IOException {
    run("--contrast", "age", "--covariates", "arm");
    Map<String, String> populations = lab.results("out/populations");
    manifest(row -> row.replace(".25", ".75"));
    Lab.Run run = contrast("arm", "--group", "arm", "--alpha", "0.1");

    assertThat(run.err()).doesNotContain("earlier/");
    assertThat(run.out()).contains("Still current, from earlier runs: differences/age.");
    assertThat(run("--no-populations", "--no-differences").out())
        .contains("still current, in populations/control");
    assertThat(listed()).containsExactly("differences/age", "differences/arm");
    assertThat(lab.results("out/populations")).isEqualTo(populations).isNotEmpty();
    assertThat(lab.home().resolve("out/report.html"))
        .content()
        .contains("differences/age", "differences/arm");
    assertThat(lab.has("out/earlier")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "^p3,.*        | \"\"         | --seed=1    | people have joined or left | patient",
        "data/13.csv   | data/new.csv | --seed=1    | the scans have changed     | control",
        "^$            | \"\"         | --exclude=F     | read with other options    | \"\"",
        ",20\\.5,      | ,21.75,      | --seed=1    | the column 'age'           | control patient",
        "drug(?=,k0,) | sham       | --seed=1    | the column 'arm'           | control patient",
        ",age,         | ,years,      | --seed=1    | the column 'age'           | control patient",
        "^$            | \"\"         | --family=kin    | the families in 'kin'      | \"\""
      })
  void whatNoLongerHoldsIsMovedWhole(
      String text, String change, String option, String why, String populations)
      throws IOException {
    run("--contrast", "age", "--covariates", "arm");
    lab.write("out/differences/age/notes.txt", "mine");
    lab.write("data/new.csv", Lab.REGIONS, Lab.chain(99, 40, 0.5));
    Map<String, String> first = lab.results("out/differences/age");
    manifest(row -> row.replaceFirst(text, change));

    assertThat(run("--no-populations", "--no-differences", option).err())
        .contains(why, "[no-longer-current]");
    assertThat(folders("differences")).isEmpty();
    assertThat(lab.results("out/earlier/differences/age")).isEqualTo(first);
    assertThat(String.join(" ", folders("populations"))).isEqualTo(populations);
    assertThat(folders("populations").size() + folders("earlier/populations").size()).isEqualTo(2);
  }

  @Test
  void whatWasSetAsideOutlastsItsSuccessor() throws IOException {
    contrast("age");
    Map<String, String> first = lab.results("out/differences/age");
    manifest(row -> row.startsWith("p3,") ? "" : row);
    contrast("arm");
    contrast("age");

    assertThat(folders("earlier/differences")).hasSize(1);
    assertThat(lab.results("out/earlier/differences/" + folders("earlier/differences").get(0)))
        .isEqualTo(first);
  }

  @Test
  void subjectsThatAreNotAskedForStayOnlyWithTheirData() throws IOException {
    lab.subjects("a", "b", "c");
    lab.manifest("a,x,a", "b,x,b", "c,y,c");
    lab.cohort("manifest.csv");
    lab.manifest("a,x,a", "b,x,b", "c,y,0");

    assertThat(run().out()).contains("moved to earlier/subjects: c.");
    assertThat(folders("subjects")).containsExactly("a", "b");
    assertThat(folders("groups")).containsExactly("x");
  }

  @Test
  void anInteractionGivesWayToAColumnOfItsFoldersName() throws IOException {
    contrast("arm:group");
    Map<String, String> interaction = lab.results("out/differences/arm_group");
    manifest(row -> row.replace("other", "arm_group"));
    contrast("arm_group");
    List<String> both = folders("differences");

    assertThat(both).hasSize(2).startsWith("arm_group");
    assertThat(lab.results("out/differences/" + both.get(1))).isEqualTo(interaction);
    contrast("arm:group");
    assertThat(listed()).containsExactly("differences/" + both.get(1), "differences/arm_group");
    assertThat(lab.json("out/differences/arm_group/result.json").at("/differences/column").asText())
        .isEqualTo("arm_group");
  }

  @Test
  void oneContrastHasOneFolderHoweverItIsSpelt() {
    contrast("Age");
    contrast("age");

    assertThat(folders("differences")).containsExactly("age");
  }

  @Test
  void aComparisonThatIsTurnedRoundReplacesItself() throws IOException {
    manifest(row -> row.matches("p1[5-9],.*") ? row.replace("patient", "sibling") : row);
    contrast("group");
    contrast("group", "--reference", "group=patient", "--covariates", "age");
    assertThat(folders("differences"))
        .containsExactly(
            "group", "group@control+sibling", "group@patient+control", "group@patient+sibling");
  }

  @Test
  void groupsThatDifferInUnsafeCharactersHaveTheirOwnFolders() throws IOException {
    manifest(row -> row.replace("control", "<65").replace("patient", ">65"));
    run();

    assertThat(folders("populations")).hasSize(2);
    for (JsonNode group : lab.json("out/cohort.json").get("groups")) {
      assertThat(lab.lines("out/" + group.at("/population/folder").asText() + "/people.csv").get(1))
          .startsWith(group.get("name").asText().equals("<65") ? "p0," : "p10,");
    }
  }

  private Lab.Run field(String source, String... options) {
    return new FieldDesigns(lab).run(source, ArrayUtils.add(options, "--no-populations"));
  }

  @Test
  void eachComparisonOfAgeBandsHasItsOwnFolder() throws IOException {
    field(
        "scans/sub-*.csv",
        "--participants",
        FieldDesigns.INPUTS + "/bands.tsv",
        "--contrast",
        "band");

    assertThat(folders("differences")).hasSize(4).contains("band", "band@_65+_65");
    Map<String, String> byTested = new HashMap<>();
    for (String folder : listed()) {
      byTested.put(
          lab.json("out/" + folder + "/result.json").at("/differences/tested").asText(), folder);
    }
    assertThat(byTested).hasSize(4);
    assertThat(lab.lines("out/" + byTested.get("'unknown' less '<65'") + "/edges.csv"))
        .anyMatch(line -> line.startsWith("A,B,"));
  }

  @Test
  void aRegionThatIsFlatInThePatientsSecondRunMakesNoDifference() {
    Lab.Run run = field("flat-run.csv");

    assertThat(run.err()).contains("('V6')", "[flat-run]", "24 scans of 7 regions");
    assertThat(run.out()).contains("no connection is shown to differ");
  }
}

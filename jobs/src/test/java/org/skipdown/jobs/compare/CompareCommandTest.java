package org.skipdown.jobs.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.Slow;
import org.skipdown.jobs.cohort.Lab;

/** The made-up survey has a row for each person, and the edge q1–q2 in the group b alone. */
@Slow
class CompareCommandTest {
  private static final Path SURVEY =
      Path.of(
          System.getProperty("skipdown.home"), "jobs/src/test/resources/field/designs/survey.csv");

  private Lab lab;

  @BeforeEach
  void open(@TempDir Path home) {
    lab = new Lab(home);
  }

  private Lab.Run compare(Object... arguments) {
    return Lab.run(
        Stream.concat(
                Stream.of(
                    "compare",
                    "--no-spark",
                    "--quiet",
                    "--permutations=499",
                    "--out",
                    lab.path("out")),
                Stream.of(arguments).map(Object::toString))
            .toList());
  }

  private List<String> edges(String folder) throws IOException {
    return lab.lines("out/" + folder + "/edges.csv").stream()
        .skip(1)
        .map(line -> line.replaceFirst("([^,]*),([^,]*),(-?).*", "$1,$2$3"))
        .toList();
  }

  private Path survey(String name, UnaryOperator<Stream<String>> change) throws IOException {
    List<String> lines = Files.readAllLines(SURVEY);
    return lab.write(
        name,
        Stream.concat(lines.stream().limit(1), change.apply(lines.stream().skip(1)))
            .toArray(String[]::new));
  }

  @Test
  void cohortPointsToCompareWhichFindsTheEdge() throws IOException {
    assertThat(
            Lab.run(List.of("cohort", SURVEY.toString(), "--no-spark", "--out", lab.path("cohort")))
                .err())
        .contains("use compare, with --group");

    Lab.Run run = compare(SURVEY);

    assertThat(run.out()).contains("taken from 'group'", "'b' less 'a'", "The networks differ");
    assertThat(edges("differences/group")).containsExactly("q1,q2");
    assertThat(edges("groups/a")).isEmpty();
    assertThat(edges("groups/b")).containsExactly("q1,q2");
    assertThat(lab.json("out/compare.json").get("format").asInt()).isEqualTo(1);
    assertThat(compare(SURVEY, "--reference", "group=b").out()).contains("'a' less 'b'");
    assertThat(edges("differences/group")).containsExactly("q1,q2-");
  }

  @Test
  void aCodeForAMissingLabelIsNoGroup() throws IOException {
    Path coded =
        survey(
            "coded.csv",
            rows ->
                rows.map(
                    row ->
                        row.replaceFirst("^(p\\d*7),.,", "$1,-99,")
                            .replace(",a,", ",1,")
                            .replace(",b,", ",2,")));

    assertThat(compare(coded).err()).contains("'group' has -99", "--missing-values=-99");
    assertThat(compare(coded, "--missing-values=-99").out()).contains("'2' less '1'");
  }

  @Test
  void twoFilesGiveWhatOneColumnDoesAndEachGroupWhatInferDoes() throws IOException {
    compare(SURVEY);
    List<String> expected = lab.lines("out/differences/group/pairs.csv");
    Path first = survey("a.csv", rows -> rows.filter(row -> row.contains(",a,")));
    Path second = survey("b.csv", rows -> rows.filter(row -> row.contains(",b,")));

    Lab.Run run = compare(first, second, "--bootstrap=200");
    lab.infer("b.csv", "alone");

    assertThat(lab.lines("out/differences/files/pairs.csv")).isEqualTo(expected);
    assertThat(lab.lines("out/groups/b/pairs.csv")).isEqualTo(lab.lines("alone/pairs.csv"));
    assertThat(run.out()).contains("Left as they were by earlier runs: differences/group.");
    assertThat(compare(first, first).err()).contains("Error:");
  }

  @Test
  void threeGroupsAreComparedAtOnceAndThenInTwos() throws IOException {
    Path file =
        survey(
            "three.csv",
            rows ->
                rows.map(row -> row.matches("p\\d*[02468],a.*") ? row.replace(",a,", ",c,") : row));

    assertThat(compare(file).status()).isZero();

    assertThat(edges("differences/group")).containsExactly("q1,q2");
    assertThat(edges("differences/group@a+b")).containsExactly("q1,q2");
    assertThat(edges("differences/group@b+c")).containsExactly("q1,q2-");
  }

  @Test
  void aRowWithoutAGroupIsNamedAndTooFewRowsTurnToPlainCorrelations() throws IOException {
    int[] seen = {0};
    Path file =
        survey(
            "few.csv",
            rows ->
                rows.map(
                    row -> row.contains(",a,") && ++seen[0] > 22 ? row.replace(",a,", ",,") : row));

    assertThat(compare(file).err())
        .contains("Left out 78 rows with no value for 'group'", "[plain-correlations]");
    assertThat(lab.json("out/differences/group/result.json").at("/differences/compare").asText())
        .isEqualTo("correlation");
    assertThat(compare(file, "--compare=partial").err())
        .contains("Error:", "--compare correlation");
  }

  @Test
  void whatCannotBeComparedIsRefusedAndWritesNothing() throws IOException {
    assertThat(compare(SURVEY, "--group=sex").err()).contains("Error:", "'sex'");
    assertThat(compare(SURVEY, "--group=subject").err()).contains("200 groups");
    assertThat(compare(survey("one.csv", rows -> rows.map(row -> row.replace(",b,", ",a,")))).err())
        .contains("is 1 group");
    assertThat(compare(SURVEY, "--model=ising").err())
        .contains("--model ising", "analyse each group");
    assertThat(lab.has("out/compare.json")).isFalse();
  }

  @Test
  void reportDrawsEveryResultAgain() throws IOException {
    compare(SURVEY);
    Path report = lab.home().resolve("out/differences/group/report.html");
    String page = Files.readString(report);
    Files.delete(report);

    assertThat(Lab.run(List.of("report", lab.path("out"))).status()).isZero();

    assertThat(report).hasContent(page);
  }
}

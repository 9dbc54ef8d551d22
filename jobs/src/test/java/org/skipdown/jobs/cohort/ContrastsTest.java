package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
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

/**
 * Twenty-four people. In the first twelve the regions form a chain, and in the rest they are
 * unrelated.
 */
class ContrastsTest {
  private static final String GLOB = "data/*.csv";

  @TempDir private Path home;
  private Lab lab;

  @BeforeEach
  void people() throws IOException {
    lab = new Lab(home);
    for (int i = 0; i < 24; i++) {
      lab.write("data/sub-%02d.csv".formatted(i), Lab.REGIONS, Lab.chain(i, 150, i < 12 ? 0.8 : 0));
    }
    participants(UnaryOperator.identity());
  }

  private void participants(UnaryOperator<String> change) throws IOException {
    Stream<String> rows =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    String.join(
                        "\t",
                        "" + i,
                        i < 12 ? "chain" : "none",
                        "" + (20 + i * 7 % 24),
                        "site" + i % 3,
                        i < 12 ? "1" : "2"));
    lab.write(
        "people.tsv",
        Stream.concat(Stream.of("participant_id\tKind\tage\tsite\tcode"), rows)
            .map(change)
            .toArray(String[]::new));
  }

  private Lab.Run run(String... options) {
    return lab.cohort(
        GLOB,
        ArrayUtils.addAll(options, "--participants", lab.path("people.tsv"), "--no-populations"));
  }

  @Test
  void twoGroupsAreComparedByDefault() throws IOException {
    // The five effects are over ten standard errors, and nothing else is shown but once in 1,000.
    assertThat(
            run(
                    "--group",
                    "Kind",
                    "--alpha",
                    "0.001",
                    "--permutations",
                    "9999",
                    "--levels",
                    "0,0.3")
                .out())
        .contains(
            "'none' less 'chain' (differences/Kind)",
            "at least 5 connections differ",
            "a connected set of at least 6 regions differs",
            "'B' has at least 2 connections that differ",
            "0 positive and 5 negative",
            "certainly smaller than 0.3");
    assertThat(lab.lines("out/differences/Kind/pairs.csv"))
        .hasSize(16)
        .startsWith("from,to,estimate,lower,upper,p_value,q_value,p_adjusted,sign,t,df");
    assertThat(lab.json("out/differences/Kind/result.json").at("/bounds/0/procedure").asText())
        .isEqualTo("counted");
  }

  @Test
  void anotherDesignRedoesNoSubjectAndKeepsTheOtherFolders() throws IOException {
    run("--contrast", "kind", "--covariates", "age,site");
    Map<String, String> first = lab.results("out/differences/kind");
    assertThat(run("--contrast", "age", "--compare", "correlation").out())
        .contains("0 computed, 24 reused", "The differences with 'age'", "plain correlation");
    assertThat(run("--contrast", "site").out())
        .contains("'site2' less 'site1'", "over all 3 comparisons");
    assertThat(home.resolve("out/differences").toFile().list())
        .containsExactlyInAnyOrder(
            "kind", "age", "site", "site@site0+site1", "site@site0+site2", "site@site1+site2");
    assertThat(lab.results("out/differences/kind")).isEqualTo(first);
    assertThat(Lab.run(List.of("report", lab.path("out"))).status()).isZero();
  }

  @Test
  void severalComparisonsAreAdjustedTogether() throws IOException {
    participants(row -> row.replaceFirst("^(1[89]|2\\d)\tnone", "$1\tother"));
    assertThat(run("--contrast", "kind", "--no-subjects", "--permutations", "499").out())
        .startsWith("The differences in 'kind', over all its labels at once (differences/kind)");
    assertThat(lab.lines("out/differences/kind/edges.csv"))
        .extracting(line -> line.substring(0, 3))
        .contains("A,B", "B,C", "C,D", "D,E", "E,F");
    JsonNode result = lab.json("out/differences/kind@chain+none/result.json");
    assertThat(result.get("alpha").asDouble()).isEqualTo(0.05);
    assertThat(result.at("/edges/0/pAdjusted").asDouble()).isBetween(3 / 500.0, 0.05);
  }

  @Test
  void peopleUnderBothLabelsArePaired() throws IOException {
    lab.manifest(
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    "p%d,%s,sub-%02d"
                        .formatted(i < 20 ? i % 12 : i, i < 12 ? "before" : "later", i))
            .toArray(String[]::new));
    assertThat(lab.cohort("manifest.csv", "--no-subjects").out())
        .contains("12 people in 'later' and 12 in 'before', 8 of them paired", "5 negative");
  }

  @Test
  void doubtfulFamiliesAreNamed() throws IOException {
    participants(
        row ->
            row.startsWith("participant")
                ? row + "\tkin"
                : row
                    + "\t"
                    + row.replaceFirst("\t.*", "")
                        .replaceFirst("^1\\d$", "0")
                        .replaceFirst("^5$", "n/a"));
    assertThat(run("--contrast", "kind", "--family", "kin", "--no-subjects").err())
        .contains("no value for 'kin': 'sub-05'", "The family '0' has 11 people");
  }

  @Test
  void everyoneWithoutAValueIsNamed() throws IOException {
    participants(row -> row.startsWith("5\t") ? "" : row.replace("\t27\t", "\tn/a\t"));
    Lab.Run run = run("--contrast", "kind", "--covariates", "age", "--no-subjects");
    assertThat(run.err())
        .contains(
            "no value for 'age': 'sub-01'.",
            "no value for 'kind': 'sub-05'.",
            "Not in people.tsv: 'sub-05'");
    assertThat(run.out()).contains("12 people in 'none' and 10 in 'chain'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--contrast kind --covariates age,code | explained entirely by 'code'",
        "--contrast height | --contrast names 'height', but the tables of subjects have only",
        "--group height | --group names 'height'",
        "--covariates age | has 1 label",
        "--contrast kind --compare other | partial, correlation",
        "--contrast kind --model ising | plain correlations",
        "--contrast kind --permutations 5 | --permutations must be"
      })
  void aFaultyDesignIsRefusedBeforeAnyWork(String options, String words) {
    Lab.Run run = run(options.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(lab.has("out/subjects")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "27 | about 27 | but also 'about 27'",
        "(?<=^3.)chain | Chain | 'Chain' as 'chain'",
        "^3 | 2 | two rows for '2'"
      })
  void aFaultyCellIsNamed(String cell, String fault, String words) throws IOException {
    participants(row -> row.replaceFirst(cell, fault));
    assertThat(run("--contrast", "kind", "--covariates", "age").err()).contains(words);
  }
}

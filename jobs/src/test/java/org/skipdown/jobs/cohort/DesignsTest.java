package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.internal.numeric.Tails;

/** Made-up cohorts whose truth is known: a hub in few people, twins, and a trial. */
class DesignsTest {
  private Lab lab;

  @BeforeEach
  void open(@TempDir Path home) {
    lab = new Lab(home);
  }

  private Lab.Run run(String source, String... options) {
    return new FieldDesigns(lab).run(source, options);
  }

  private Map<String, Double> estimates(String file) throws IOException {
    return new FieldDesigns(lab).estimates(file);
  }

  @Test
  void aHubInAFewPeopleIsFoundAndNothingElseIs() throws IOException {
    assertThat(run("hub.csv").out()).contains("at least 6 connections differ", "Fitted: group.");
    assertThat(estimates("differences/group/edges.csv").keySet())
        .hasSize(6)
        .allMatch(pair -> pair.startsWith("V1-"));
    Map<String, Double> patients = estimates("populations/patient/pairs.csv");
    Map<String, Double> controls = estimates("populations/control/pairs.csv");
    assertThat(estimates("differences/group/pairs.csv"))
        .allSatisfy(
            (pair, effect) ->
                assertThat(effect)
                    .isCloseTo(
                        Tails.fisher(patients.get(pair)) - Tails.fisher(controls.get(pair)),
                        within(1e-10)));
  }

  @Test
  void aContrastGoesFromTheWholeToPairsAndWritesItsValuesWhenAsked() throws IOException {
    assertThat(run("hub.csv", "--compare", "correlation", "--values").out())
        .containsSubsequence(
            "The networks differ", "Where plain correlations differ", "'V1'", "Single pairs");
    String folder = "out/differences/group/";
    assertThat(lab.lines(folder + "blocks.csv").get(0))
        .isEqualTo("first,second,pairs,p_adjusted,differing_at_least,mean_effect,lower,upper");
    assertThat(lab.lines(folder + "regions.csv").get(0)).isEqualTo("node,p_adjusted");
    Map<String, Double> means =
        lab.lines(folder + "values.csv").stream()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[3].equals("V1") && cells[4].equals("V2"))
            .collect(
                Collectors.groupingBy(
                    cells -> cells[2],
                    Collectors.averagingDouble(cells -> Double.parseDouble(cells[5]))));
    assertThat(means.get("patient") - means.get("control"))
        .isCloseTo(estimates("differences/group/pairs.csv").get("V1-V2"), within(1e-6));

    assertThat(run("hub.csv", "--compare", "correlation").out()).contains("The networks differ");
    assertThatThrownBy(() -> lab.lines(folder + "values.csv")).isInstanceOf(IOException.class);
  }

  @Test
  void twinsAreNoticedAndThenTakenTogether() throws IOException {
    assertThat(run("twins.csv").err()).contains("[family-column]", "[alike-subjects]");
    double alone = width();
    assertThat(run("twins.csv", "--covariates", "family").err())
        .contains("explained entirely", "--family");
    Lab.Run run = run("twins.csv", "--family", "family");
    assertThat(run.err()).doesNotContain("Warning");
    assertThat(run.out())
        .contains(
            "20 people in 10 families",
            "20 people in 'b' and 20 in 'a', in 20 families",
            "no connection is shown",
            "no effect is larger than");
    assertThat(width()).isGreaterThan(1.2 * alone);
  }

  private double width() throws IOException {
    return lab.lines("out/populations/a/pairs.csv").stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .mapToDouble(cells -> Double.parseDouble(cells[4]) - Double.parseDouble(cells[3]))
        .average()
        .orElseThrow();
  }

  @Test
  void theChangeThatOneArmHasIsAnInteraction() throws IOException {
    assertThat(run("trial", "--group", "ses", "--contrast", "arm*ses").out())
        .contains("Fitted: a term for each person + ses + arm:ses.");
    Map<String, Double> effects = estimates("differences/arm_ses/edges.csv");
    assertThat(effects).containsOnlyKeys("A-B");
    assertThat(effects.get("A-B")).isCloseTo(0.7, within(0.15));
    // The sessions need not be groups.
    run("trial", "--contrast", "arm:ses", "--reference", "arm=placebo");
    assertThat(estimates("differences/arm_ses/edges.csv").get("A-B"))
        .isCloseTo(-effects.get("A-B"), within(1e-10));
  }

  @Test
  void theDefaultOrderStaysAndPointsToTheReference() throws IOException {
    assertThat(run("trial", "--group", "ses", "--covariates", "arm").out())
        .contains("'pre' less 'post'", "add --reference 'ses=pre'", "leaves nothing of it: 'arm'")
        .doesNotContain("allowing for");
    assertThat(run("trial", "--group", "ses", "--reference", "ses=pre").out())
        .contains("'post' less 'pre'")
        .doesNotContain("--reference");
    assertThat(estimates("differences/ses/edges.csv").get("C-D")).isCloseTo(0.5, within(0.1));
  }

  @Test
  void anAgeThatChangesGivesTheSlopeWithinPeople() throws IOException {
    assertThat(run("visits.csv", "--contrast", "age").out())
        .contains("each compared with themselves", "for each unit of 'age' within people");
    assertThat(estimates("differences/age/edges.csv").get("C-D")).isCloseTo(0.25, within(0.05));
    assertThat(run("visits.csv", "--contrast", "age", "--average-sessions").out())
        .contains("no connection is shown");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--contrast ses --reference ses=before | 'before' is no label of 'ses', which has 'post', 'pre'",
        "--contrast ses --reference arm=drug | reference for 'arm', but the contrast is of 'ses'",
        "--contrast ses --reference pre | COLUMN=LABEL",
        "--contrast arm:ses:task | an interaction of two",
        "--contrast arm:arm | two different columns",
        "--contrast arm:visit | --contrast names 'visit'",
        "--family kin | --family names 'kin'",
        "--family ses | is in the families 'post', 'pre'"
      })
  void aFaultyDesignIsRefusedByName(String options, String words) {
    Lab.Run run = run("trial", options.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }
}

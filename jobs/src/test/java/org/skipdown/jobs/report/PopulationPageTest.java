package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.skipdown.Slow;
import org.skipdown.jobs.cohort.Lab;

@Slow
class PopulationPageTest extends PageTest {
  private static Path cohort;

  @BeforeAll
  static void runCohort() throws IOException {
    List<String> manifest = new ArrayList<>(List.of("subject,group,path,age"));
    for (int i = 0; i < 20; i++) {
      runs.chain(i + ".csv", Runs.HOSTILE, i < 10 ? 0.8 : 0, i + 1);
      manifest.add("<i>%d,%s,%d.csv,%d".formatted(i % 16, i < 10 ? Runs.GROUP : "rest", i, 20 + i));
    }
    Files.write(runs.home().resolve("people.csv"), manifest);
    Files.write(
        runs.home().resolve("labels.csv"),
        Stream.concat(
                Stream.of("name,x,y,z,network"),
                IntStream.range(0, 6)
                    .mapToObj(
                        j ->
                            "\"%s\",%d,%d,0,<b>%d"
                                .formatted(
                                    Runs.HOSTILE.get(j).replace("\"", "\"\""),
                                    20 * j - 50,
                                    30 * (j % 2),
                                    j % 2)))
            .toList());
    cohort = run("--no-subjects");
  }

  private static Path run(String options) {
    return runs.job(
        0,
        "cohort",
        runs.home().resolve("people.csv"),
        "--labels " + runs.home().resolve("labels.csv") + " " + options);
  }

  @Test
  void thePageOpensWithEachPopulationsBandsNetworkAndHubs() throws Exception {
    browser.open(cohort);
    assertThat(browser.texts("h2"))
        .containsExactly("Populations", "Differences", "Subjects", "Methods");
    assertThat(browser.texts("#populations .band")).hasSize(6);
    browser.move("#populations [name=level]", 2);
    JsonNode result =
        Runs.json(
            cohort
                .resolve(
                    Runs.json(cohort.resolve("cohort.json"))
                        .at("/groups/0/population/folder")
                        .asText())
                .resolve("result.json"));
    assertThat(browser.texts("[data-name=population-networks] .panel:first-child .edges line"))
        .hasSize(result.at("/levels/2/present").size())
        .isNotEmpty();
    assertThat(browser.texts("#populations td:first-child"))
        .containsExactlyInAnyOrderElementsOf(Runs.HOSTILE);
    assertThat(browser.texts("#differences li"))
        .anyMatch(line -> line.contains("connections differ"));
    assertThat(browser.texts("img, i, b, main script")).isEmpty();
    assertFiguresSave("population-bands", "population-networks", "shapes-1");

    browser.press("#populations a");
    assertThat(browser.rows("#people")).hasSize(10);
    assertThat(browser.texts(".methods").get(0)).contains("jackknife").doesNotContain("bootstrap");
  }

  @Test
  void theDifferencesHaveASignedNetworkAnOrderedMatrixAndEachPersonsValue() throws Exception {
    browser.open(cohort);
    browser.press("#differences a");
    assertThat(browser.texts("#network .edges line[stroke='#2166ac']").size())
        .isGreaterThanOrEqualTo(5);
    assertThat(browser.texts("#matrix .networks text")).containsExactly("<b>0", "<b>1");
    browser.move("#values [name=pair]", 1);
    JsonNode values =
        Runs.json(cohort.resolve("differences/group/result.json"))
            .at("/differences/chosen/1/values");
    List<String> tips = browser.texts("#values .value");
    assertThat(tips).hasSize(20);
    assertThat(number(tips.get(3).split(": ", -1)[1]))
        .isCloseTo(values.get(3).asDouble(), within(6e-4));
    assertThat(browser.texts(".methods").get(0)).contains("5,000 permutations", "4 of them paired");
    assertFiguresSave(
        "blocks", "block-pairs", "shapes", "bounds", "network", "matrix", "values", "p-values");
  }

  @Test
  void aNumberAndASingleLevelAreDrawnToo() {
    browser.open(run("--contrast age --levels 0.2"));
    assertThat(browser.texts("h2")).contains("Populations", "The subjects' bounds");
    browser.press("#differences a");
    assertThat(browser.texts("#values .value")).hasSize(16);
  }

  @Test
  void theContrastsOfEarlierRunsFollowThisRunsOwn() {
    Path out = cohort.resolveSibling("twice");
    for (String column : List.of("age", "group")) {
      String manifest = runs.home().resolve("people.csv").toString();
      Lab.run(
          List.of(
              "cohort",
              manifest,
              "--contrast",
              column,
              "--no-spark",
              "--no-subjects",
              "--out",
              out.toString()));
    }
    browser.open(out);
    assertThat(browser.texts("#differences h3 a")).hasSize(2).endsWith("Differences with 'age'");
    assertThat(browser.texts("#differences p"))
        .filteredOn(line -> line.startsWith("From an earlier run"))
        .hasSize(1);
  }

  @Test
  void anInteractionShowsItsFourCells() {
    Path trial =
        Path.of(System.getProperty("skipdown.home"), "jobs/src/test/resources/field/designs/trial");
    Path out = cohort.resolveSibling("trial");
    Lab.run(
        List.of(
            "cohort",
            trial.toString(),
            "--contrast",
            "arm:ses",
            "--no-spark",
            "--no-subjects",
            "--out",
            out.toString()));
    browser.open(out);
    browser.press("#differences a");
    assertThat(browser.texts("#values .value")).hasSize(32);
    assertThat(browser.texts("#values text")).contains("drug, post", "placebo, pre");
    assertThat(browser.texts(".methods").get(0)).contains("a term for each person + ses + arm:ses");
  }
}

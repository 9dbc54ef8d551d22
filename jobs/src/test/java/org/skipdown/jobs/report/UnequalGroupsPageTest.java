package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.skipdown.Slow;

/** What people save and copy from the report of 20 controls and 9 patients, with long names. */
@Slow
class UnequalGroupsPageTest extends PageTest {
  private static final String PATIENTS = "Müller #2";
  private static final int REGIONS = 30;

  private static Path cohort;

  @BeforeAll
  static void runCohort() throws IOException {
    List<String> manifest = new ArrayList<>(List.of("subject,group,path"));
    Random random = new Random(1);
    for (int person = 0; person < 29; person++) {
      List<String> lines = new ArrayList<>();
      lines.add(
          IntStream.range(0, REGIONS)
                  .mapToObj(j -> "7Networks_LH_DorsAttn_Posterior_" + j)
                  .collect(Collectors.joining(","))
              + (person == 3 ? ",flat" : ""));
      // The controls have chains, and each patient a hub at the last region.
      for (int row = 0; row < 80; row++) {
        double[] values = DoubleStream.generate(random::nextGaussian).limit(REGIONS).toArray();
        for (int j = 1; j < 20; j++) {
          values[j] += person < 20 ? 0.7 * values[j - 1] : j < 4 ? values[REGIONS - 1] : 0;
        }
        lines.add(
            DoubleStream.of(values).mapToObj(Double::toString).collect(Collectors.joining(","))
                + (person == 3 ? ",1" : ""));
      }
      Files.write(runs.home().resolve(person + ".csv"), lines);
      manifest.add("s%d,%s,%d.csv".formatted(person, person < 20 ? "control" : PATIENTS, person));
    }
    Path file = Files.write(runs.home().resolve("unequal.csv"), manifest);
    cohort =
        runs.job(
            0,
            "cohort",
            file,
            "--no-subjects --permutations 499 --levels 0:0.4:0.05 --invariants components,max-degree,cycles");
  }

  private static Path population(int group) throws IOException {
    return cohort.resolve(
        Runs.json(cohort.resolve("cohort.json"))
            .at("/groups/" + group + "/population/folder")
            .asText());
  }

  private static double topOfAxis(String panel) {
    return browser.texts(panel + ".tick text").stream()
        .mapToDouble(PageTest::number)
        .max()
        .orElseThrow();
  }

  @Test
  void anEndBeyondTheAxisIsAnArrowAndBandsStep() throws IOException {
    browser.open(cohort);
    String cycles = "[data-name=population-bands] .panel:nth-child(3) ";
    double top = topOfAxis(cycles);
    List<String> tips =
        browser.each(
            cycles + ".interval",
            "[element.textContent.split(' ').at(-1), element.querySelectorAll('.beyond').length].join('|')");
    assertThat(tips)
        .filteredOn(tip -> number(tip.split("\\|", -1)[0]) > 2 * top)
        .isNotEmpty()
        .allMatch(tip -> tip.endsWith("|1"));
    for (String outline : browser.each(".band", "element.getAttribute('d')")) {
      List<String[]> corners =
          Stream.of(outline.replaceAll("[MZ]", "").split("L", -1))
              .map(at -> at.split(",", -1))
              .toList();
      for (int i = 1; i < corners.size(); i++) {
        assertThat(corners.get(i)).as(outline).containsAnyOf(corners.get(i - 1));
      }
    }
  }

  @Test
  void aPopulationsOwnFigureDrawsNoLineAtTheEndOfTheAxis() throws IOException {
    JsonNode result = Runs.json(population(1).resolve("result.json"));
    List<JsonNode> cycles =
        Runs.items(result.get("bounds"))
            .filter(
                own ->
                    own.get("invariant").asText().equals("cycles")
                        && own.get("bothEnds").asBoolean())
            .toList();
    cycles.forEach(own -> ((ObjectNode) own).put("upper", 268));
    Path folder = Files.createDirectory(runs.home().resolve("far"));
    new ObjectMapper().writeValue(folder.resolve("result.json").toFile(), result);
    assertThat(Runs.run("report", folder.toString()).status()).isZero();
    browser.open(folder);
    String panel = "#bounds .panel:nth-child(3) ";
    assertThat(browser.texts(panel + ".beyond"))
        .isNotEmpty()
        .hasSameSizeAs(cycles)
        .allMatch(tip -> tip.endsWith(" to 268"));
    assertThat(browser.texts(panel + ".bound[d]")).hasSize(1);
    assertThat(browser.texts("#bounds .legend text")).contains("An end beyond the axis");
  }

  @Test
  void theMethodsGiveEachGroupsOwnLevelsAndTheDifferences() throws IOException {
    List<String> ends = new ArrayList<>();
    for (int group = 0; group < 2; group++) {
      JsonNode levels = Runs.json(population(group).resolve("result.json")).get("levels");
      ends.add(
          "At μ = "
              + Prose.listed(
                  Runs.items(levels)
                      .filter(own -> own.get("bothEnds").asBoolean())
                      .map(own -> own.get("level").asText()))
              + ", pairs");
    }
    assertThat(ends).doesNotHaveDuplicates();
    browser.open(cohort);
    assertThat(browser.texts("p.methods").get(0))
        .containsSubsequence(
            "For “" + PATIENTS + "”:",
            ends.get(0),
            "For “control”:",
            ends.get(1),
            "499 permutations");
  }

  @Test
  void titlesAreLabelsAndAPopulationOpensAboveLevelZero() throws IOException {
    browser.open(population(0));
    assertThat(browser.texts("h1")).containsExactly("The population of “" + PATIENTS + "”");
    assertThat(number(browser.texts("#findings output").get(0))).isPositive();
    assertThat(browser.texts("#matrix .names text"))
        .hasSize(2 * REGIONS)
        .allMatch(name -> name.matches(".*[_…]\\d+"));
    assertThat(browser.texts("#network .labels text"))
        .isNotEmpty()
        .allMatch(name -> name.matches(".*[_…]\\d+"));
    browser.open(cohort.resolve("differences/group"));
    assertThat(browser.texts("h1").get(0)).startsWith("Differences in 'group'");
  }

  @Test
  void thePageSaysTheComponentsEachGroupsHubsAndASubjectsWarning() {
    browser.open(cohort);
    assertThat(browser.texts("#populations .shown p"))
        .hasSize(2)
        .allMatch(text -> text.contains(" components"));
    assertThat(browser.texts("#populations td:first-child"))
        .contains("7Networks_LH_DorsAttn_Posterior_29");
    assertThat(browser.rows("#subjects"))
        .filteredOn(row -> row.contains("constant-column"))
        .singleElement()
        .asString()
        .startsWith("s3|");
  }

  @Test
  void theFindingsNeedNoScripts() throws IOException {
    assertThat(browser.textWithoutScripts(cohort))
        .contains("The population of “control”", " components", "The networks differ");
    assertThat(browser.textWithoutScripts(runs.study()))
        .contains("The coverage of components by “calibrated”");
  }

  @Test
  void aSubjectWithAWarningComesFirst() {
    browser.open(cohort);
    assertThat(browser.rows("#subjects").get(0)).startsWith("s3|");
  }

  @Test
  void theEndOfARangeDoesNotFlattenTheShapes() {
    browser.open(cohort.resolve("differences/group"));
    // The third invariant's two networks: cycles, whose range ends at 406.
    String panel = "#shapes .panel:nth-child(5) ";

    long far =
        browser.texts(panel + ".interval").stream().filter(tip -> tip.endsWith(" to 406")).count();
    assertThat(far).isPositive();
    assertThat(topOfAxis(panel)).isLessThan(300);
    assertThat(browser.texts(panel + ".beyond")).hasSizeGreaterThanOrEqualTo((int) far);
  }
}

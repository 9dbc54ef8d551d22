package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.skipdown.Slow;

@Slow
class CohortPageTest extends PageTest {
  private static Path cohort;

  @BeforeAll
  static void runCohort() throws IOException {
    cohort = runs.cohort("--levels 0,0.3 --invariants components,girth");
  }

  private static List<NamedCsvRecord> components(String file, double level) throws IOException {
    return Runs.csv(cohort.resolve(file)).stream()
        .filter(row -> row.getField("invariant").equals("components"))
        .filter(row -> number(row.getField("level")) == level)
        .toList();
  }

  @Test
  void theSubjectsTableFollowsTheSliderAndShowsFailuresFirst() throws IOException {
    browser.open(cohort);
    browser.move("#subjects [name=level]", 1);
    List<String> rows = browser.rows("#subjects");
    assertThat(rows).hasSize(11);
    assertThat(rows.get(0)).startsWith("lost|rest|failed|").contains("missing.csv");
    assertThat(components("summary.csv", 0.3))
        .hasSize(10)
        .allSatisfy(
            stored ->
                assertThat(rows)
                    .anySatisfy(
                        row ->
                            assertThat(row.split("\\|", -1))
                                .satisfies(c -> assertThat(c[0]).isEqualTo(stored.getField(0)))
                                .satisfies(c -> assertThat(c[1]).isEqualTo(stored.getField(1)))
                                .satisfies(
                                    c -> assertThat(c[6]).isEqualTo(stored.getField("upper")))));
  }

  @Test
  void theCurvesMatchTheFiles() throws IOException {
    browser.open(cohort);
    assertThat(browser.texts("[data-name=group-curves] .panel:first-child .point"))
        .containsAll(
            components("groups.csv", 0.3).stream()
                .map(
                    r -> r.getField("group") + ", level 0.3: " + (int) number(r.getField("median")))
                .toList());

    assertThat(browser.texts("#findings p").get(0)).contains("“" + Runs.GROUP + "”", "median");
  }

  @Test
  void theGroupNetworksShowTheirWitnessesInOneLayout() throws IOException {
    browser.open(cohort);
    browser.move("#networks [name=level]", 1);
    JsonNode groups = Runs.json(cohort.resolve("cohort.json")).get("groups");
    for (int i = 0; i < 2; i++) {
      Path folder = cohort.resolve(groups.get(i).get("network").get("folder").asText());
      JsonNode bound = Runs.json(folder.resolve("result.json")).get("bounds").get(1);
      assertThat(browser.texts("#networks .panel:nth-child(" + (i + 1) + ") .edges line"))
          .hasSize(bound.get("witness").size());
    }
    assertThat(browser.texts("#networks .edges line")).isNotEmpty();
    List<String> places = browser.each("#networks .nodes circle", "element.cx.baseVal.value");
    assertThat(places.subList(0, 6)).isEqualTo(places.subList(6, 12));
  }

  @Test
  void linksLeadToReportsThatShareOneScript() {
    browser.open(cohort);
    browser.press("#subjects a");
    browser.assertDrawn();
    assertThat(browser.texts("h1")).containsExactly("s0");
    browser.press("#overview a");
    browser.press("#networks a");
    assertThat(browser.texts("#overview").get(0)).contains("the mean of 5 subjects");
  }

  @Test
  void theCohortsOwnReportStandsAloneAndEveryFigureSaves() throws Exception {
    Path mailed = Files.createDirectory(runs.home().resolve("mailed"));
    Files.copy(cohort.resolve("report.html"), mailed.resolve("report.html"));
    browser.open(mailed);
    assertFiguresSave("group-curves", "group-network-curves", "group-networks");
  }

  @Test
  void aDenseNetworkMakesTheConfidenceNominal() throws IOException {
    String captions = "[data-name=group-curves] figcaption";
    browser.open(cohort);
    assertThat(browser.texts(captions)).singleElement().asString().doesNotContain("nominal");
    assertThat(browser.texts("p.methods").get(0))
        .contains("specification test")
        .doesNotContain("nominal");

    Path dense = runs.cohort("--seed 2");
    JsonNode stored = Runs.json(dense.resolve("cohort.json"));
    ((ArrayNode) stored.at("/subjects/0/warnings")).add("dense-network");
    ((ArrayNode) stored.at("/groups/0/network/warnings")).add("dense-network");
    new ObjectMapper().writeValue(dense.resolve("cohort.json").toFile(), stored);
    assertThat(Runs.run("report", dense.toString()).status()).isZero();
    browser.open(dense);
    assertThat(browser.texts(captions)).singleElement().asString().contains("nominal 95%");
    assertThat(browser.texts("p.methods").get(0))
        .contains("In 1 scan they did not", "too dense for its rows");
  }

  @Test
  void oneLevelNeedsNoSlider() throws IOException {
    browser.open(runs.cohort(""));
    assertThat(browser.texts("[name=level]")).isEmpty();
    assertThat(browser.texts("[data-name=group-curves] .panel .point")).hasSize(6);
  }
}

package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.skipdown.jobs.report.Runs.items;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.skipdown.Slow;

@Slow
class InferPageTest extends PageTest {
  private static final String PLACE = "element.cx.baseVal.value + ' ' + element.cy.baseVal.value";
  private static final String PAIR = "element.textContent.split(':')[0]";

  private static Path example;
  private static JsonNode result;

  @BeforeAll
  static void runExample() throws IOException {
    example = runs.example("--levels 0:0.4:0.2 --invariants all --properties all");
    result = Runs.json(example.resolve("result.json"));
  }

  private static List<JsonNode> at(String kind, double level) {
    return items(result.get(kind)).filter(f -> f.get("level").asDouble() == level).toList();
  }

  private static List<String> pairs(JsonNode edges) {
    return items(edges).map(e -> e.get(0).asText() + " – " + e.get(1).asText()).toList();
  }

  @Test
  void theSliderShowsEachLevelsFindingsInALayoutThatHoldsStill() {
    browser.open(example);
    List<String> places = browser.each(".nodes circle", PLACE);
    assertThat(places).hasSize(28).doesNotHaveDuplicates();
    for (int step = 0; step < 3; step++) {
      browser.move("#network [name=level]", step);
      List<String> sentences = browser.texts(".findings .sentence");
      List<String> values = browser.texts(".findings .value");
      assertThat(values).hasSize(18);
      int i = 0;
      for (JsonNode bound : at("bounds", 0.2 * step)) {
        assertThat(sentences.get(i))
            .startsWithIgnoringCase(bound.get("claim").asText("nothing is ruled out"));
        assertThat(values.get(i++).replace("1,000", "1000"))
            .isEqualTo(
                Stream.of("lower", "upper")
                    .map(end -> bound.get(end).asText("∞"))
                    .distinct()
                    .collect(Collectors.joining(" to ")));
      }
      for (JsonNode test : at("tests", 0.2 * step)) {
        boolean absent = test.get("absent").asBoolean();
        assertThat(sentences.get(i).startsWith("Not shown"))
            .isEqualTo(!test.get("rejected").asBoolean() && !absent);
        double p = test.get("pValue").asDouble();
        if (absent) {
          assertThat(values.get(i++)).isEqualTo("shown");
        } else {
          assertThat(number(values.get(i++))).isCloseTo(p, within(0.005 * p));
        }
      }
      assertThat(i).isEqualTo(18);
      assertThat(browser.each(".nodes circle", PLACE)).isEqualTo(places);
    }
  }

  @Test
  void aFindingLightsUpItsWitnessWithUncertifiedEdgesDashed() throws IOException {
    // Counted bounds take weak edges, so both kinds of edge are sure to occur.
    Path folder = runs.example("--bound counted --invariants all");
    JsonNode counted = Runs.json(folder.resolve("result.json"));
    browser.open(folder);
    List<String> uncertified =
        items(counted.get("edges"))
            .filter(edge -> !edge.get("certified").asBoolean())
            .map(edge -> edge.get("from").asText() + " – " + edge.get("to").asText())
            .toList();
    assertThat(uncertified).isNotEmpty();
    for (JsonNode bound : counted.get("bounds")) {
      browser.press("[data-finding='bound " + bound.get("invariant").asText() + "']");
      List<String> witness = pairs(bound.get("witness"));
      assertThat(browser.each(".edges line", PAIR)).containsExactlyInAnyOrderElementsOf(witness);
      assertThat(browser.texts(".structure line")).hasSize(bound.get("structure").size());
      assertThat(browser.each(".edges line[stroke-dasharray]", PAIR))
          .containsExactlyInAnyOrderElementsOf(
              witness.stream().filter(uncertified::contains).toList());
    }
  }

  @Test
  void theEdgeTableMatchesTheResultAndSortsAndSearches() {
    browser.open(example);
    browser.press("#edges .action");
    List<String> rows = browser.rows("#edges");
    assertThat(rows).hasSize(result.get("edges").size());
    for (int i = 0; i < rows.size(); i++) {
      JsonNode edge = result.get("edges").get(i);
      assertThat(rows.get(i).replace('−', '-'))
          .startsWith(
              String.format(
                  Locale.ROOT,
                  "%s|%s|%.3f|%.2f|",
                  edge.get("from").asText(),
                  edge.get("to").asText(),
                  edge.get("partialCorrelation").asDouble(),
                  edge.get("z").asDouble()))
          .contains(edge.get("certified").asBoolean() ? "|certified|" : "|witness only|");
    }
    browser.press("#edges th:nth-child(3) button");
    assertThat(browser.texts("#edges td:nth-child(3)"))
        .isSortedAccordingTo(Comparator.comparingDouble(PageTest::number));
    browser.element("#edges input").sendKeys("lfpol");
    assertThat(browser.rows("#edges"))
        .isNotEmpty()
        .hasSameElementsAs(rows.stream().filter(row -> row.contains("LFpol")).toList());
  }

  @Test
  void theNestedPValuesAndTheMatrixMatchTheFiles() throws IOException {
    browser.open(example);
    List<Double> shown = new ArrayList<>();
    for (String row : browser.rows("#p-values")) {
      String[] cells = row.split("\\|", -1);
      String[] ends = cells[0].split(" to ", -1);
      for (double k = number(ends[0]); k <= number(ends[ends.length - 1]); k++) {
        shown.add(number(cells[1]));
      }
    }
    JsonNode hypotheses = at("bounds", 0).get(0).get("hypotheses");
    assertThat(shown).hasSize(hypotheses.size());
    for (int i = 0; i < shown.size(); i++) {
      double p = hypotheses.get(i).get("pValue").asDouble();
      assertThat(shown.get(i)).isCloseTo(p, within(0.005 * p));
    }

    String pointAtRow4Column18 =
        """
        { const box = element.querySelector('rect').getBoundingClientRect();
          const at = { clientX: box.x + box.width * 17.5 / 28, clientY: box.y + box.width / 8 };
          element.dispatchEvent(new PointerEvent('pointermove', at));
          return element.textContent; }""";
    String tip = browser.each(".cells", pointAtRow4Column18).get(0);
    String stored = Runs.csv(example.resolve("partial_correlations.csv")).get(3).getField("RFpol");
    assertThat(tip).startsWith("LFpol – RFpol: ");
    assertThat(number(tip)).isCloseTo(number(stored), within(0.005));
  }

  @Test
  void aLevelWithBothEndsShowsItsBandItsHubsAndEveryPairsVerdict() throws IOException {
    browser.open(example);
    assertThat(browser.texts(".ends").get(0)).contains("At level 0");
    browser.move("#network [name=level]", 1);
    assertThat(browser.texts(".ends").get(0))
        .contains(
            "Both ends would take more rows: about " + result.at("/levels/1/sizeNeeded").asInt());
    browser.move("#network [name=level]", 2);
    JsonNode level = result.at("/levels/2");
    assertThat(browser.texts(".findings .sentence").get(0)).contains("between");
    assertThat(browser.texts("#bounds .estimate")).hasSize(12);
    assertThat(browser.texts(".cells rect[fill='#1a1a1a']"))
        .hasSize(level.get("present").size())
        .isNotEmpty();
    assertThat(browser.texts(".cells rect[fill='#fafafa']"))
        .hasSize(level.get("absentCount").asInt())
        .isNotEmpty();
    List<String> degrees =
        Runs.csv(example.resolve("degrees.csv")).stream()
            .filter(row -> row.getField("level").equals("0.4"))
            .map(
                row ->
                    String.join(
                        "|", row.getField("name"), row.getField("lower"), row.getField("upper")))
            .toList();
    assertThat(browser.rows("#degrees")).hasSize(8).isSubsetOf(degrees);
  }

  @Test
  void backAndALinkBringTheSameView() {
    browser.open(example);
    String opening = browser.texts("#network figure").get(0);
    browser.move("#network [name=level]", 1);
    browser.move("#network [name=finding]", 1);
    List<String> chosen = browser.texts("figure, output, option:checked");
    assertThat(chosen).doesNotContain(opening);
    String fragment = browser.each("html", "location.hash").get(0);
    browser.leaveAndComeBack();
    assertThat(browser.texts("figure, output, option:checked")).isEqualTo(chosen);
    browser.open(example, fragment);
    assertThat(browser.texts("figure, output, option:checked")).isEqualTo(chosen);
    browser.open(example, "#level=7&finding=%3Cb%3E");
    assertThat(browser.texts("#network figure")).containsExactly(opening);
  }

  @Test
  void printingShowsEveryRowAndEachFigureItsLevel() {
    browser.open(example, "#level=0.4");
    assertThat(browser.rows("#degrees")).hasSize(8);
    browser.each("html", "dispatchEvent(new Event('beforeprint'))");
    assertThat(browser.rows("#degrees")).hasSize(28);
    assertThat(browser.texts("#degrees .note").get(0)).contains("level 0.4");
    for (String figure : List.of("network", "matrix", "p-values")) {
      assertThat(browser.texts("[data-name=" + figure + "] text"))
          .anyMatch(text -> text.contains("evel 0.4"));
    }
    browser.open(runs.example("--levels 0.4"));
    assertThat(browser.texts("[data-name=bounds] text"))
        .anyMatch(text -> text.contains("level 0.4"));
  }

  @Test
  void aWitnessOfCertifiedEdgesOrOfNoneIsNotSaidToHoldFalseOnes() throws IOException {
    Path data = runs.chain("strong.csv", List.of("A", "B", "C", "D"), 0.9, 1);
    browser.open(runs.infer(data, "--bound counted --invariants components --levels 0,0.99"));
    assertThat(browser.texts("#edges td:nth-child(6)")).containsOnly("certified");
    for (int step = 0; step < 2; step++) {
      browser.move("#network [name=level]", step);
      assertThat(browser.texts(".findings, #network .status"))
          .noneMatch(text -> text.contains("false"));
    }
  }

  @Test
  void aNetworkWithNoEdgeSaysSoInPlaceOfHubs() throws IOException {
    Path data = runs.chain("none.csv", List.of("A", "B", "C", "D"), 0, 1);
    browser.open(runs.infer(data, "--alpha 0.001"));
    assertThat(browser.texts("#degrees .note"))
        .containsExactly("No node is shown to have a neighbour.");
    assertThat(browser.rows("#degrees")).isEmpty();
  }

  @Test
  void everyFigureSaves() throws Exception {
    browser.open(example);
    assertFiguresSave("bounds", "network", "matrix", "p-values");
  }

  @Test
  void hostileNamesShowAsTyped() throws Exception {
    browser.open(runs.infer(runs.chain("<i>&lt;.csv", Runs.HOSTILE, 0.8, 1), "--bootstrap 200"));
    assertThat(browser.texts("h1")).containsExactly("<i>&lt;.csv");
    assertThat(browser.texts("#edges td:nth-child(-n+2)")).hasSameElementsAs(Runs.HOSTILE);
    assertThat(browser.texts("img, i, main script")).isEmpty();
    assertThat(browser.texts("head title")).containsExactly("<i>&lt;.csv – skipdown");
    assertFiguresSave("bounds", "network", "matrix", "p-values");
  }

  @Test
  void anEmptyGraphSaysThatNothingIsKnownToBeAbsent() {
    browser.open(runs.example("--levels 0.99 --invariants all --one-sided"));
    assertThat(browser.texts(".edges line")).isEmpty();
    assertThat(browser.texts("#network .status").get(0)).contains("no evidence");
    assertThat(browser.texts(".excluded")).isEmpty();
  }

  @Test
  void aCountedBoundSaysThatItsWitnessHoldsFalseEdges() {
    browser.open(runs.example("--bound counted --simultaneous --invariants components"));
    assertThat(browser.texts("#network .status").get(0)).contains("may be false");
    assertThat(browser.texts(".lead").get(0)).contains("all statements together");
  }

  @Test
  void nodesStandWhereTheAtlasPutsThemAndAMissingMatrixIsOwnedUpTo() throws IOException {
    JsonNode placed = result.deepCopy();
    ((ObjectNode) placed.get("nodes").get(0)).putArray("centre").add(-40).add(-20).add(5);
    ((ObjectNode) placed.get("nodes").get(1)).putArray("centre").add(40).add(-20).add(0);
    ((ObjectNode) placed.get("nodes").get(2)).putArray("centre").add(-40).add(60).add(30);
    Path folder = Files.createDirectory(runs.home().resolve("placed"));
    new ObjectMapper().writeValue(folder.resolve("result.json").toFile(), placed);
    assertThat(Runs.run("report", folder.toString()).status()).isZero();
    browser.open(folder);

    List<String> x = browser.each(".nodes circle", "element.cx.baseVal.value");
    List<String> y = browser.each(".nodes circle", "element.cy.baseVal.value");
    double right = number(x.get(1)) - number(x.get(0));
    double forward = number(y.get(0)) - number(y.get(2));
    assertThat(right).isPositive().isCloseTo(forward, within(0.3));
    assertThat(browser.texts("#network text")).contains("No position in the atlas");
    assertThat(browser.texts("#matrix figcaption").get(0)).contains("not because they are zero");
  }

  @Test
  void fewRowsAreSaidToRestOnSparsity() throws IOException {
    // The tables have 120 rows.
    for (int columns : List.of(40, 80)) {
      List<String> names = IntStream.range(0, columns).mapToObj(j -> "V" + j).toList();
      Path table = runs.chain("wide" + columns + ".csv", names, 0, columns);
      Path folder = runs.home().resolve("wide" + columns);
      String printed =
          Runs.run("infer", table.toString(), "--no-spark", "--out", folder.toString()).out();
      browser.open(folder);
      assertThat(Runs.json(folder.resolve("result.json")).get("sparsity").asText())
          .isEqualTo("plausible");
      for (String text : List.of(printed, browser.texts("body").get(0))) {
        assertThat(text.contains("assumes that each node has few neighbours"))
            .as(text)
            .isEqualTo(columns == 80);
      }
    }
  }

  @Test
  void theMethodsClaimOnlyWhatHoldsAndCreditWhatIsNotThePapers() {
    browser.open(runs.example("--method published"));
    assertThat(browser.texts("p.methods").get(0))
        .contains("nominal 95%", "is not controlled")
        .doesNotContain("error controlled");
    assertThat(browser.texts("main").get(0)).doesNotContainPattern("(?<!nominal )95%");
    browser.open(runs.example("--bound counted"));
    assertThat(browser.texts("p.methods").get(0))
        .contains(
            "Counting, an extension of skipdown's own",
            "statistics are skipdown's own",
            "error controlled");
  }
}

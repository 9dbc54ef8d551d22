package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.skipdown.Slow;

/**
 * There are three networks of 12, 10 and 8 regions. In the patients a signal is added to the first
 * and taken from the second.
 */
@Slow
class ContrastPageTest extends PageTest {
  private static final int REGIONS = 30;
  private static final String FIRST = "<img src=x onerror=alert(1)>";
  private static final String BETWEEN = FIRST + " with __proto__";

  private static Path named;

  @BeforeAll
  static void runCohort() throws IOException {
    Random random = new Random(1);
    List<String> manifest = new ArrayList<>(List.of("subject,group,path,coin,arm"));
    for (int i = 0; i < 24; i++) {
      Files.write(runs.home().resolve(i + ".csv"), scan(i % 2, random));
      String coin = i % 4 < 2 ? "heads" : "tails";
      manifest.add(
          "s%d,%s,%d.csv,%s,%s"
              .formatted(
                  i, i % 2 == 0 ? "control" : "patient", i, coin, i % 2 == 0 ? coin : "drug"));
    }
    Files.write(runs.home().resolve("people.csv"), manifest);
    List<String> labels = new ArrayList<>(List.of("name,network"));
    for (int j = 0; j < REGIONS; j++) {
      labels.add("<i>" + j + "," + List.of(FIRST, "__proto__", "rest").get(network(j)));
    }
    Path file = Files.write(runs.home().resolve("labels.csv"), labels);
    named = run("--contrast group --compare correlation --labels " + file);
  }

  private static int network(int region) {
    return region < 12 ? 0 : region < 22 ? 1 : 2;
  }

  private static List<String> scan(double strength, Random random) {
    List<String> lines = new ArrayList<>();
    lines.add(
        IntStream.range(0, REGIONS).mapToObj(j -> "<i>" + j).collect(Collectors.joining(",")));
    for (int row = 0; row < 100; row++) {
      double signal = strength * random.nextGaussian();
      double[] added = {signal, -signal, 0};
      lines.add(
          IntStream.range(0, REGIONS)
              .mapToObj(j -> Double.toString(added[network(j)] + random.nextGaussian()))
              .collect(Collectors.joining(",")));
    }
    return lines;
  }

  private static Path run(String options) {
    return runs.job(
        0,
        "cohort",
        runs.home().resolve("people.csv"),
        "--no-subjects --no-populations --permutations 499 " + options);
  }

  private static String text(String selector) {
    return browser.texts(selector).get(0);
  }

  @Test
  void theReportGoesFromTheWholeToBlocksRegionsAndPairs() throws Exception {
    Path folder = named.resolve("differences/group");
    browser.open(folder);
    assertThat(browser.texts("h2"))
        .startsWith("The whole", "Blocks", "Regions", "Single pairs: plain correlations");
    assertThat(text(".verdict")).startsWith("The networks differ: p = ");
    assertThat(number(text(".verdict").replaceFirst("\\.$", "")))
        .isCloseTo(
            Runs.json(folder.resolve("result.json")).at("/differences/overall/pValue").asDouble(),
            within(1e-5));
    assertThat(text("#blocks .lead")).contains("3 of the 6 blocks", BETWEEN, "within __proto__");
    assertThat(browser.texts("#blocks rect.differs")).hasSize(3);
    assertThat(browser.rows("#blocks .all").get(0)).startsWith(BETWEEN + "|120|").contains("|−0.");
    assertThat(browser.each("#blocks rect.block", "d3.lab(element.getAttribute('fill')).b < 0"))
        .as("the block that falls is blue, and those that rise are not")
        .startsWith("true", "false", "false");
    assertThat(text("#regions .lead")).contains("22 of the 30 regions: <i>0, <i>1,", "10 more");
    assertThat(text("#bounds figcaption")).contains("They all hold together.");
    assertThat(text(".methods"))
        .contains("W = (M + I)^(−1/2)", "Westfall and Young", "a third of")
        .doesNotContain("Ward", "No adjustment");
    assertThat(browser.texts("img, i, main script")).isEmpty();
    assertFiguresSave("blocks", "block-pairs", "bounds", "network", "matrix", "values", "p-values");
  }

  @Test
  void aBlockOpensIntoItsPairsByClickOrKeyboard() throws IOException {
    Path folder = named.resolve("differences/group");
    browser.open(folder);
    String cells = "[data-name=block-pairs] .cells g rect";
    assertThat(browser.texts(cells)).hasSize(12 * 10);
    browser.element("#blocks rect.block:nth-child(2)").click();
    assertThat(text("#blocks summary")).endsWith("within " + FIRST);
    assertThat(browser.texts(cells)).hasSize(12 * 11);
    assertThat(text("#blocks .pairs .tally")).endsWith(" of 66.");

    browser.move("#blocks [name=block]", 0);
    assertThat(text("#blocks summary")).endsWith(BETWEEN);
    List<NamedCsvRecord> pairs = Runs.csv(folder.resolve("pairs.csv"));
    assertThat(browser.rows("#blocks .pairs"))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              String[] cell = row.split("\\|", -1);
              assertThat(number(cell[2])).isNegative();
              assertThat(cell[3]).isEqualTo("certified");
              assertThat(pairs)
                  .filteredOn(pair -> pair.getField("from").equals(cell[0]))
                  .filteredOn(pair -> pair.getField("to").equals(cell[1]))
                  .singleElement()
                  .matches(pair -> pair.getField("sign").equals("-1"));
            });
  }

  @Test
  void aLargeNetworkOpensByBlockAndLosesNoEdge() {
    browser.open(named.resolve("differences/group"));
    List<String> tips = browser.texts("#network rect.block");
    assertThat(tips.subList(0, 6))
        .as("positive")
        .startsWith(BETWEEN + ": 0 of 120 pairs", "within " + FIRST + ": 66 of 66 pairs");
    assertThat(tips.subList(6, 12)).as("negative").startsWith(BETWEEN + ": 120 of 120 pairs");
    assertThat(browser.texts("#network .edges line")).isEmpty();
    browser.move("#network [name=view]", 1);
    assertThat(browser.texts("#network .edges line"))
        .hasSize(tips.stream().mapToInt(each -> (int) number(each.split(": | of ", -1)[1])).sum());
  }

  @Test
  void theCohortsPageNamesWhatDiffers() {
    browser.open(named);
    assertThat(text("#differences .verdict")).startsWith("The networks differ: p = ");
    assertThat(browser.texts("#differences li li")).hasSize(3).anyMatch(s -> s.contains(FIRST));
    assertThat(browser.texts("#differences > ul > li"))
        .anyMatch(line -> line.startsWith("at 22 of the 30 regions: '<i>0'"))
        .anyMatch(line -> line.matches("at least \\d+ connections differ"));
    assertThat(browser.texts("img, i")).isEmpty();
  }

  @Test
  void withoutAFindingItSaysWhatIsRuledOut() throws IOException {
    Path folder = run("--contrast coin").resolve("differences/coin");
    JsonNode ruledOut = Runs.json(folder.resolve("result.json")).at("/differences/ruledOut");
    browser.open(folder);
    assertThat(text(".verdict")).contains("not shown to differ");
    assertThat(Files.readString(folder.resolve(InferReport.NAME)))
        .as("without scripts")
        .contains(">" + text(".verdict") + "<");
    assertThat(text(".ruled-out"))
        .contains(
            "in size than " + ruledOut.get("everyPair") + ",",
            "larger than " + ruledOut.get("halfOfPairs") + ".",
            "partial correlations");
    assertThat(browser.texts("#blocks rect.differs")).isEmpty();
    assertThat(text("#blocks .note")).contains("4 modules", "concern plain correlations");
    assertThat(text("[data-name=block-pairs] figcaption")).contains("for partial correlations");
    assertThat(text(".methods")).contains("4 modules from Ward's clustering");
  }

  @Test
  void theTestOverAllLabelsShowsNoSigns() {
    browser.open(run("--contrast arm --compare correlation").resolve("differences/arm"));
    assertThat(browser.texts("#blocks rect.differs")).isNotEmpty();
    assertThat(browser.texts("#network rect.block")).hasSize(10);
    assertThat(text("#blocks") + text("#network") + text("#matrix"))
        .doesNotContainIgnoringCase("positive", "negative", "signed", "−");
  }

  @Test
  void aContrastOfAReleaseIsDrawnWithoutThem() throws IOException {
    Path stored =
        Path.of(System.getProperty("skipdown.home"), "jobs/src/test/released/cfd2e03/cohort");
    Path folder = Files.createDirectory(runs.home().resolve("released"));
    Files.copy(stored.resolve("differences/age/result.json"), folder.resolve("result.json"));
    assertThat(Runs.run("report", folder.toString()).status()).isZero();
    browser.open(folder);
    assertThat(browser.texts("h2")).startsWith("Findings");
    assertThat(text("#findings .warnings")).contains("earlier-differences");
    assertThat(text(".methods")).doesNotContain("overall p-value");
  }
}

package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

/** In the second group of rows, the first column drives five others. */
@Slow
class ComparePageTest extends PageTest {
  private static Path out;

  @BeforeAll
  static void runCompare() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("arm,<i>hub,a,b,c,d,e,f"));
    for (int row = 0; row < 3000; row++) {
      double hub = random.nextGaussian();
      double weight = row % 3 == 0 ? 0 : 0.6;
      lines.add(
          (weight == 0 ? "none" : "<img src=x>")
              + ","
              + hub
              + IntStream.range(0, 6)
                  .mapToObj(j -> "," + (random.nextGaussian() + (j < 5 ? weight * hub : 0)))
                  .collect(Collectors.joining()));
    }
    out =
        runs.job(
            0,
            "compare",
            Files.write(runs.home().resolve("arms.csv"), lines),
            "--permutations 499 --reference arm=none");
  }

  @Test
  void theDifferencesSpeakOfRowsAndNotOfPeople() {
    browser.open(out.resolve("differences/arm"));

    assertThat(browser.texts("h1").get(0)).startsWith("Differences in 'arm'");
    assertThat(browser.texts(".verdict").get(0)).startsWith("The networks differ: p = ");
    assertThat(browser.texts(".methods").get(0)).contains("jackknife", "2,000", "1,000");
    assertThat(browser.texts("main").get(0)).doesNotContain("people", "person");
    assertThat(browser.texts("img, i")).isEmpty();
  }

  @Test
  void theDifferenceOfEachInvariantStandsBesideBothNetworks() throws IOException {
    Path folder = out.resolve("differences/arm");
    browser.open(folder);

    List<NamedCsvRecord> stored = Runs.csv(folder.resolve("invariants.csv"));
    assertThat(stored)
        .filteredOn(
            row ->
                row.getField("invariant").equals("components")
                    && row.getField("level").equals("0.2"))
        .singleElement()
        .matches(row -> row.getFields().subList(2, 5).equals(List.of("-5", "-5", "-5")));
    assertThat(browser.texts("#shapes .interval"))
        .hasSize(3 * stored.size())
        .contains(
            "none, level 0.2: 7",
            "<img src=x>, level 0.2: 2",
            "<img src=x> less none, level 0.2: −5");
    assertThat(browser.rows("#shapes")).anyMatch(row -> row.startsWith("<i>hub|"));
  }

  @Test
  void aGroupsReportListsTheStrengthsThatAreStored() throws IOException {
    Path folder = out.resolve(Runs.json(out.resolve("compare.json")).at("/results/1").asText());
    browser.open(folder);

    assertThat(browser.texts("h1")).containsExactly("The network of “<img src=x>”");
    NamedCsvRecord hub = Runs.csv(folder.resolve("strengths.csv")).get(0);
    List<String> rows = browser.rows("#strengths");
    String[] first = rows.get(0).split("\\|", -1);
    assertThat(first).startsWith("<i>hub").endsWith("yes");
    assertThat(number(first[1])).isCloseTo(Double.parseDouble(hub.getField("lower")), within(0.01));
    assertThat(number(first[3])).isCloseTo(Double.parseDouble(hub.getField("upper")), within(0.01));
    assertThat(rows.subList(1, rows.size())).hasSize(6).allMatch(row -> row.endsWith("|no"));
  }
}

package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.skipdown.Slow;

@Slow
class StudyPageTest extends PageTest {
  @Test
  void cellsThatDifferInSizeAloneAreDrawnAgainstIt() throws IOException {
    Path folder =
        runs.study(
            "scenario = chains, d = 8, strength = 0.4, n = [50, 800], levels = [0.2], invariants = edges\n");
    browser.open(folder);

    List<String> tips = browser.texts("#sizes .panel .point");
    List<NamedCsvRecord> rows = Runs.csv(folder.resolve("summary.csv"));
    assertThat(tips).hasSize(6).endsWith("800: 1.00");
    assertThat(number(tips.get(0).substring("50:".length())))
        .isCloseTo(Double.parseDouble(rows.get(0).getField("length")), within(0.01));
  }

  private static Path study;

  @BeforeAll
  static void runStudy() throws IOException {
    study = runs.study();
  }

  @Test
  void theTableIsLaidOutAsInThePaperAndMatchesTheSummary() throws IOException {
    browser.open(study);
    assertThat(browser.texts("#table th"))
        .containsExactly("μ = 0.2", "μ = 0.8", "n", "kμ", "Prob.", "Length", "Prob.", "Length");
    List<String> procedures = List.of("calibrated", "plug-in");
    List<NamedCsvRecord> summary = Runs.csv(study.resolve("summary.csv"));
    assertThat(summary).hasSize(16);
    for (NamedCsvRecord stored : summary) {
      browser.move("#table [name=procedure]", procedures.indexOf(stored.getField("procedure")));
      int row = stored.getField("n").equals("80") ? 0 : 2;
      row += stored.getField("strong_truth").equals("3") ? 0 : 1;
      int column = stored.getField("strength").equals("0.2") ? 2 : 4;
      String[] cells = browser.rows("#table").get(row).split("\\|", -1);
      assertThat(number(cells[column])).isEqualTo(number(stored.getField("coverage")));
      assertThat(number(cells[column + 1]))
          .isCloseTo(number(stored.getField("length")), within(0.0051));
      assertThat(cells[column + 1].endsWith("†"))
          .isEqualTo(Boolean.parseBoolean(stored.getField("repaired")));
    }
  }

  @Test
  void theLatexHoldsTheTablesRows() throws Exception {
    browser.open(study);
    String latex = browser.save("#table .action", "components-calibrated.tex");
    assertThat(latex).contains("\\begin{tabular}{llrrrr}", "$n$ & $k_\\mu$ & Prob. & Length");
    assertThat(latex).matches("\\p{ASCII}*");
    String plain =
        latex.replace("\\rlap{$^\\dagger$}", "†").replaceAll("\\\\textbf\\{(.*?)}", "$1");
    assertThat(browser.rows("#table"))
        .hasSize(4)
        .allSatisfy(row -> assertThat(plain).contains(row.replace("|", " & ") + " \\\\"));
  }

  @Test
  void everyFigureSaves() throws Exception {
    browser.open(study);
    assertThat(browser.texts("[data-name=length] .panel")).hasSize(4);
    assertFiguresSave("coverage", "length", "procedures");
  }

  @Test
  void unlikeDesignsGetARowEachAndTheirNamesStayText() throws Exception {
    browser.open(
        runs.study(
            """
            d = 8, n = 80, invariants = girth, properties = cycle
            designs = [{ name = "=<b>5% \\\\input_x", scenario = empty }
                       { name = grid, scenario = lattice, width = 2, strength = 0.3 }]
            """));
    assertThat(browser.texts("#table td.label")).containsExactly("=<b>5% \\input_x", "grid");
    assertThat(browser.save("#table .action", "girth-calibrated.tex"))
        .contains("=\\textless{}b\\textgreater{}5\\% \\textbackslash{}input\\_x &");
    browser.assertDrawn();
    browser.move("#table [name=subject]", 1);
    assertThat(browser.texts("#table th")).endsWith("Size", "Power");
  }
}

package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.report.Runs.HOSTILE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

/** Names that are markup or formulas stay text in every file. InferPageTest checks the page. */
class HostileNamesTest {
  private static Path out;

  @BeforeAll
  static void run(@TempDir Path home) throws IOException {
    Runs runs = new Runs(home);
    out = runs.infer(runs.chain("names.csv", HOSTILE, 0.8, 1), "--bootstrap 200");
  }

  @Test
  void jsonKeepsThemExact() throws IOException {
    assertThat(Runs.json(out.resolve("result.json")).get("nodes").findValuesAsText("name"))
        .isEqualTo(HOSTILE);
  }

  @Test
  void graphMlKeepsThemExact() throws Exception {
    NodeList nodes =
        Runs.xml(Files.readString(out.resolve("graph.graphml"))).getElementsByTagName("node");
    assertThat(
            IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getFirstChild().getTextContent()))
        .isEqualTo(HOSTILE);
  }

  @Test
  void csvNeutralisesFormulasAndNothingElse() throws IOException {
    List<String> safe = HOSTILE.stream().map(name -> name.replaceFirst("^[=@]", "'$0")).toList();
    assertThat(Runs.csv(out.resolve("nodes.csv"))).map(row -> row.getField(0)).isEqualTo(safe);
    assertThat(Runs.csv(out.resolve("partial_correlations.csv")).get(0).getHeader())
        .containsSequence(safe);
    assertThat(
            Runs.csv(out.resolve("edges.csv")).stream()
                .flatMap(row -> Stream.of(row.getField("from"), row.getField("to"))))
        .hasSameElementsAs(safe);
  }

  @Test
  void thePageClosesOnlyItsOwnTwoScripts() throws IOException {
    String page = Files.readString(out.resolve("report.html"));
    assertThat(page.split("</script", -1).length - 1).isEqualTo(2);
    assertThat(page.contains("<!--") || page.contains("<img")).isFalse();
  }
}

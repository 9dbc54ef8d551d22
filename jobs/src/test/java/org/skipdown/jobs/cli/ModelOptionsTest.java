package org.skipdown.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.RealData;

/**
 * The models from the command line. Tests on real data print the figures of docs/measurements.md.
 */
class ModelOptionsTest {
  @TempDir private Path home;

  /** Runs {@code infer} and returns all that it printed. */
  private String infer(int status, Path data, String options) {
    List<String> arguments =
        new ArrayList<>(List.of("infer", data.toString(), "--no-spark", "--quiet", "--out"));
    arguments.add(home.resolve("out").toString());
    arguments.addAll(List.of(options.split(" ")));
    StringWriter text = new StringWriter();
    PrintWriter writer = new PrintWriter(text);
    assertThat(Main.run(writer, writer, arguments.toArray(String[]::new)))
        .withFailMessage(text::toString)
        .isEqualTo(status);
    return text.toString();
  }

  private List<List<String>> edges() throws IOException {
    return Files.readAllLines(home.resolve("out/edges.csv")).stream()
        .skip(1)
        .map(line -> List.of(line.split(",")).subList(0, 2))
        .toList();
  }

  private static Path real(String name) {
    return Path.of(System.getenv("SKIPDOWN_DATA"), name);
  }

  @Test
  void theOutputShowsTheTypesAndNamesTheScale() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("smokes,visits,age"));
    for (int i = 0; i < 100; i++) {
      lines.add(random.nextInt(2) + "," + random.nextInt(15) + "," + (18 + random.nextInt(60)));
    }
    Path data = Files.write(home.resolve("survey.csv"), lines);
    assertThat(infer(0, data, "--model mixed --types age=continuous --levels 0,0.1"))
        .contains("Type count: column 'visits'", "|generalised partial correlation| > 0.1");
    JsonNode json = new ObjectMapper().readTree(home.resolve("out/result.json").toFile());
    assertThat(json.get("nodes").findValuesAsText("type"))
        .containsExactly("binary", "count", "continuous");
    assertThat(json.get("levelMeasure").asText()).isEqualTo("generalised partial correlation");
    assertThat(json.at("/provenance/settings/estimator").asText()).isEqualTo("nodewise");
    assertThat(infer(2, data, "--model mixed --types age=ordinal")).contains("Use --model ordinal");
    assertThat(infer(0, data, "--model copula")).contains("latent partial correlation");
  }

  @Test
  @RealData
  void proteinsShowMostOfTheConsensusNetwork() throws IOException {
    String consensus = Files.readString(real("sachs/sachs.2005.ground.truth.graph.txt"));
    long known = 0;
    for (String model : List.of("gaussian", "transelliptical")) {
      infer(0, real("sachs/sachs.2005.continuous.txt"), "--rows independent --model " + model);
      known =
          edges().stream()
              .filter(
                  edge ->
                      consensus.contains(edge.get(0) + " --> " + edge.get(1))
                          || consensus.contains(edge.get(1) + " --> " + edge.get(0)))
              .count();
      System.out.printf(
          "# Protein signalling, %s: %d edges, %d of them among the 20 of the consensus%n",
          model, edges().size(), known);
    }
    // The Gaussian model is the wrong one for these data, and ran only for comparison.
    assertThat(known).isGreaterThan(10);
  }

  @Test
  @RealData
  void senatorsAreJoinedWithinTheirParties() throws IOException {
    // The first line is the president. A senator's column is named party-state-number.
    List<String> senators =
        Files.readAllLines(real("senate/roll_calls_109.ord")).stream().skip(1).toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        senators.stream()
            .map(s -> "p" + s.charAt(20) + "-" + s.substring(8, 10) + "-" + s.substring(3, 8))
            .collect(Collectors.joining(",")));
    IntStream.range(36, senators.get(0).length())
        .mapToObj(at -> senators.stream().map(s -> s.charAt(at) == '1' ? "1" : "0").toList())
        .forEach(yeas -> lines.add(String.join(",", yeas)));
    infer(0, Files.write(home.resolve("senate.csv"), lines), "--model ising");
    long party = edges().stream().filter(e -> e.get(0).regionMatches(0, e.get(1), 0, 2)).count();
    long state = edges().stream().filter(e -> e.get(0).regionMatches(3, e.get(1), 3, 2)).count();
    System.out.printf(
        "# Votes of the 109th US Senate, ising: %d edges, %d within a party and %d within a state%n",
        edges().size(), party, state);
    assertThat(party).isGreaterThan(Math.max(10, edges().size() * 8 / 10));
  }

  @Test
  @RealData
  void personalityItemsAreJoinedWithinTheirTraits() throws IOException {
    assertThat(infer(0, real("formats/bfi.csv"), "--model ordinal --missing impute"))
        .contains("Type continuous: column 'age'", "Imputed 731 missing cells");
    long within =
        edges().stream()
            .filter(e -> e.get(1).length() == 2 && e.get(0).charAt(0) == e.get(1).charAt(0))
            .count();
    System.out.printf(
        "# Personality items, ordinal: %d edges, %d of them among the 50 pairs within a trait%n",
        edges().size(), within);
    assertThat(within).isGreaterThan(25);
    assertThat(edges()).contains(List.of("education", "age"));
  }
}

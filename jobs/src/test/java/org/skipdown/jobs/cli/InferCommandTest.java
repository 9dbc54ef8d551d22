package org.skipdown.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.RealData;
import org.w3c.dom.Document;

class InferCommandTest {
  private static final Path HOME = Path.of(System.getProperty("skipdown.home"));
  private static final Path EXAMPLE = HOME.resolve("examples/fmri_timeseries.csv");

  @TempDir private Path folder;

  private record Run(int status, String out, String err) {}

  private Run infer(Path data, String options) {
    List<String> arguments =
        new ArrayList<>(List.of("infer", data.toString(), "--out", out("").toString()));
    arguments.addAll(List.of(options.replace("FOLDER", folder.toString()).split(" ", -1)));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }

  private ObjectNode result(Path data, String options) throws IOException {
    Run run = infer(data, options);
    assertThat(run.status()).as(run.err()).isZero();
    return (ObjectNode) new ObjectMapper().readTree(out("result.json").toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"infer", "compare", "cohort", "simulate"})
  void anEmptyOutIsNotTheCurrentFolder(String job) throws IOException {
    Path input =
        job.equals("simulate")
            ? Files.writeString(folder.resolve("a.conf"), "scenario = empty, n = 50, d = 4")
            : chains(50, 4);
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(new StringWriter()),
            new PrintWriter(err),
            job,
            input.toString(),
            "--out=",
            "--no-spark");
    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).contains("--out is empty");
  }

  /** Writes chains of four strongly linked columns. */
  private Path chains(int rows, int columns, String... header) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of(header));
    for (int i = 0; i < rows; i++) {
      StringJoiner line = new StringJoiner(",");
      double value = 0;
      for (int j = 0; j < columns; j++) {
        value = (j % 4 == 0 ? 0 : 0.8 * value) + random.nextGaussian();
        line.add(Double.toString(value));
      }
      lines.add(line.toString());
    }
    return Files.write(folder.resolve("chains.csv"), lines);
  }

  @Test
  void thePublishedStatisticsAreGivenOnlyANominalConfidence() {
    assertThat(infer(EXAMPLE, "--no-spark --method published").out())
        .contains("with nominal 95% confidence")
        .doesNotContain("with 95%");
  }

  /** The table is wide enough for several tasks in every stage. */
  @Test
  void everyEngineGivesTheSameResult() throws IOException {
    Path data = chains(120, 400);
    String options = "--levels 0,0.2 --bootstrap 1100 ";
    JsonNode threads = result(data, options + "--no-spark").without("provenance");
    assertThat(threads.at("/bounds/0/upper").asInt()).isBetween(90, 200);
    for (String engine :
        List.of(
            "--master local[1] --partitions 1", "--master local[*] --partitions 3", "--quiet")) {
      ObjectNode spark = result(data, options + engine);
      assertThat(spark.at("/provenance/engine").asText()).startsWith("Spark");
      assertThat((Object) spark.without("provenance")).isEqualTo(threads);
    }
  }

  @Test
  void theFilesAgreeWithEachOther() throws Exception {
    JsonNode result = result(chains(300, 8), "--no-spark --alpha 0.001 --matrices --lambda 0.2");
    assertThat(result.at("/format").asInt()).isEqualTo(1);
    assertThat(result.at("/bounds/0/upper").asInt()).isEqualTo(2);
    assertThat(result.at("/bounds/0/hypotheses/0/null").asText()).isEqualTo("components >= 8");
    assertThat(result.at("/bounds/0/witness/0").toString()).isEqualTo("[\"V1\",\"V2\"]");
    assertThat(Files.readAllLines(out("edges.csv")))
        .hasSize(7)
        .startsWith("from,to,partial_correlation,z,p_adjusted");
    assertThat(Files.readAllLines(out("nodes.csv"))).contains("V1,1,1,,,,", "V6,2,2,,,,");
    assertThat(graph().getElementsByTagName("edge").getLength()).isEqualTo(6);

    // For a node with one neighbour at correlation r, CLIME's column solves two tight constraints.
    List<String> estimate = Files.readAllLines(out("estimate.csv"));
    assertThat(estimate.get(0)).startsWith("name,V1,V2");
    double own = Double.parseDouble(estimate.get(1).split(",", -1)[1]);
    double neighbour = Double.parseDouble(estimate.get(2).split(",", -1)[1]);
    double r = (0.8 - own) / neighbour;
    assertThat(r * own + neighbour).isCloseTo(0.2, within(1e-9));

    result(chains(300, 8), "--no-spark");
    assertThat(out("estimate.csv")).doesNotExist();
  }

  private Document graph() throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(out("graph.graphml").toFile());
  }

  @Test
  void namesStayText() throws Exception {
    JsonNode result = result(chains(100, 4, "=1+1,\"a,\"\"b\"\"\",<x>&amp;,größe"), "--no-spark");
    assertThat(result.get("nodes").findValuesAsText("name"))
        .containsExactly("=1+1", "a,\"b\"", "<x>&amp;", "größe");
    assertThat(Files.readString(out("nodes.csv"))).contains("\n'=1+1,", "\n\"a,\"\"b\"\"\",");
    assertThat(graph().getElementsByTagName("node").item(2).getFirstChild().getTextContent())
        .isEqualTo("<x>&amp;");
  }

  @Test
  void aConfigFileGivesOptionsAndTheCommandLineWins() throws IOException {
    Path data = chains(100, 8);
    JsonNode plain = result(data, "--no-spark").without("provenance");
    Files.copy(HOME.resolve("conf/defaults.conf"), folder.resolve("defaults.conf"));
    assertThat(
            (Object) result(data, "--no-spark --config FOLDER/defaults.conf").without("provenance"))
        .isEqualTo(plain);

    Files.writeString(
        folder.resolve("own.conf"),
        "alpha = 0.2\nseed = 5\nno-spark = true\nlevels = \"0:0.3:0.1\"\nrange { max-degree = \"0:4\" }");
    JsonNode own = result(data, "--config FOLDER/own.conf --alpha 0.1");
    assertThat(own.at("/alpha").asDouble()).isEqualTo(0.1);
    assertThat(own.at("/provenance/settings/seed").asInt()).isEqualTo(5);
    assertThat(own.at("/provenance/settings/levels").toString()).isEqualTo("[0.0,0.1,0.2,0.3]");
    assertThat(own.at("/bounds/4/upper").asInt()).isEqualTo(4);
  }

  @Test
  void aPatternIsFoundWhereItIs() throws IOException {
    Files.writeString(folder.resolve("path.txt"), "a b\nb c\nc d\n");
    Files.writeString(folder.resolve("star.csv"), "from,to\n1,2\n1,3\n1,4\n");
    String options = "--no-spark --alpha 0.001 --properties none --pattern FOLDER/";
    assertThat(result(chains(300, 8), options + "path.txt").at("/tests/0/structure")).hasSize(3);
    assertThat(result(chains(300, 8), options + "star.csv").at("/tests/0/rejected").asBoolean())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--alpha 0.95 | chance of error",
        "--alpha NaN | chance of error",
        "--bootstrap 10 --bound counted | at least 19",
        "--levels 1.5 | --level-scale",
        "--levels 0:1 | FROM:TO:STEP",
        "--levels 0:0.5:0 | STEP above 0",
        "--levels -0.1 | 0 or more",
        "--lambda 0 | above 0",
        "--lambda best | auto, cv or a number",
        "--lambda 0.1 --lambda-grid 0.1,0.2 | goes with lambda cv",
        "--invariants degree | max-degree",
        "--range max-degree=5:2 | LOW at most HIGH",
        "--range girth=3:5 | --invariants",
        "--range components=50:60 | from 1 to 8",
        "--method best | calibrated, published",
        "--alhpa 0.1 | --alpha",
        "--exclude V99 | V99",
        "--master local[2] | --no-spark",
        "--config FOLDER/absent.conf | absent.conf",
        "--config FOLDER/typo.conf | 'bootstraps'",
        "--pattern FOLDER/loop.csv | two different nodes"
      })
  void badUsageGetsOneMessageAndLeavesTheEarlierResult(String options, String remedy)
      throws IOException {
    Files.writeString(folder.resolve("typo.conf"), "bootstraps = 5");
    Files.writeString(folder.resolve("loop.csv"), "a,b\nc,c\n");
    Files.createDirectory(out(""));
    Files.writeString(out("result.json"), "earlier");
    Run run = infer(chains(50, 8), "--no-spark " + options);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).startsWith("Error: ").contains(remedy);
    assertThat(out("result.json")).hasContent("earlier");
  }

  @Test
  void aResultThatCannotBeWrittenWholeIsNotWrittenAtAll() throws IOException {
    Path data = chains(50, 8);
    result(data, "--no-spark");
    String earlier = Files.readString(out("result.json"));
    Files.delete(out("edges.csv"));
    Files.createDirectory(out("edges.csv"));
    List<Path> before = listing();

    assertThat(infer(data, "--no-spark --alpha 0.1").err()).contains("in the way of edges.csv");
    assertThat(out("result.json")).hasContent(earlier);
    assertThat(listing()).isEqualTo(before);
  }

  private List<Path> listing() throws IOException {
    try (Stream<Path> files = Files.list(out(""))) {
      return files.sorted().toList();
    }
  }

  @Test
  void resultsNeverOverwriteTheData() throws IOException {
    Files.createDirectory(out(""));
    Path data = Files.move(chains(50, 8), out("nodes.csv"));
    assertThat(infer(data, "--no-spark").err()).contains("would overwrite");
    assertThat(Files.readAllLines(data)).hasSize(50);
  }

  /** The three strongest links of the consensus network of Sachs et al. (2005). */
  @Test
  @RealData
  void sachsHasItsKnownLinksAndAWarningAboutSkew() throws IOException {
    Path data = Path.of(System.getenv("SKIPDOWN_DATA"), "sachs/sachs.2005.continuous.txt");
    assertThat(result(data, "--no-spark").get("warnings").findValuesAsText("code"))
        .contains("heavy-tails");
    assertThat(Files.readString(out("edges.csv"))).contains("raf,mek", "plc,pip2", "erk,akt");
  }
}

package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.RealData;
import org.skipdown.Slow;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.text.Words;

/** Matrices through the command line. */
@Slow
class MatricesTest {
  private static final String[] CORRELATION = {"--input", "correlation"};
  private Lab lab;

  @BeforeEach
  void open(@TempDir Path home) {
    lab = new Lab(home);
  }

  private Lab.Run field(String command, String file, String... options) {
    List<String> arguments = lab.arguments(file, "out", options);
    arguments.set(0, command);
    arguments.set(1, FieldDesigns.INPUTS + "/" + file);
    return Lab.run(arguments);
  }

  private Map<String, Double> estimates(String file) throws IOException {
    return new FieldDesigns(lab).estimates(file);
  }

  private static Stream<String> chainOf20() {
    return IntStream.range(1, 20).mapToObj(j -> "V" + j + "-V" + (j + 1));
  }

  @Test
  void trianglesOfNoiseAreRefusedAsSamplesAndHaveNoEdge() throws IOException {
    assertThat(field("cohort", "triangles.npy").err())
        .contains("a triangle", "--input correlation");
    assertThat(lab.has("out/populations/all")).isFalse();
    Lab.Run run = field("cohort", "triangles.npy", CORRELATION);
    assertThat(run.out()).contains("10 people, 20 regions, 0 edges", "--samples");
    assertThat(run.err()).contains("no scan was checked");
  }

  @Test
  void aStackOfFishersZHasItsSpareColumnNamed() throws IOException {
    assertThat(field("cohort", "roi-matrices.mat").err())
        .contains("fisher-z")
        .doesNotContain("drop-rows");
    assertThat(field("cohort", "roi-matrices.mat", "--input", "fisher-z").err())
        .contains("column 21");
    assertThat(estimates("populations/all/edges.csv").keySet())
        .containsExactlyInAnyOrderElementsOf(chainOf20().toList());
  }

  @Test
  void anInfiniteDiagonalIsKnownAtOnce() throws IOException {
    assertThat(field("infer", "z-inf.txt").err()).contains("fisher-z").doesNotContain("infinite");
    assertThat(field("infer", "z-inf.txt", "--input", "fisher-z").err()).contains("--samples N");
    assertThat(field("infer", "z-inf.txt", "--input", "fisher-z", "--samples", "200").err())
        .contains("checks were not made", "autocorrelation");
    assertThat(estimates("edges.csv").keySet())
        .containsExactlyInAnyOrderElementsOf(chainOf20().toList());
    assertThat(lab.json("out/result.json").get("evidence").asText()).isEqualTo("matrix");
  }

  /** Writes 18 people as rows, as a matrix each, and as one table of pairs. */
  private void people() throws IOException {
    List<String> rows = new ArrayList<>(List.of("subject,group,path"));
    List<String> matrices = new ArrayList<>(List.of("subject,group,path,samples"));
    StringBuilder pairs = new StringBuilder("id,group");
    EdgeIndex.forEach(
        6, (j, k, pair) -> pairs.append("," + Lab.REGIONS.get(j) + "." + Lab.REGIONS.get(k)));
    for (int person = 1; person <= 18; person++) {
      double[][] table = Lab.chain(person, 70 + person, 0.5);
      int group = person % 2;
      Stream.of(table).forEach(row -> row[5] += group * row[0]);
      double[][] matrix = new PearsonsCorrelation(table).getCorrelationMatrix().getData();
      String name = Words.format("%03d", person);
      String start = name + "," + List.of("drug", "none").get(group);
      rows.add(start + "," + lab.write("rows/" + name + ".csv", Lab.REGIONS, table));
      matrices.add(
          start + "," + lab.write("r/" + name + ".csv", Lab.REGIONS, matrix) + "," + table.length);
      pairs.append("\n" + start);
      EdgeIndex.forEach(6, (j, k, pair) -> pairs.append("," + matrix[j][k]));
    }
    lab.write("rows.csv", rows.toArray(String[]::new));
    lab.write("matrices.csv", matrices.toArray(String[]::new));
    lab.write("pairs.csv", pairs.toString());
  }

  private List<Double> numbers(String file) throws IOException {
    return lab.lines("out/" + file).stream()
        .skip(1)
        .flatMap(line -> Stream.of(line.split(",", -1)))
        .filter(cell -> cell.matches("-?[\\d.]+(E-?\\d+)?"))
        .map(Double::valueOf)
        .toList();
  }

  @Test
  void aCohortAndItsMatricesAgree() throws IOException {
    people();
    assertThat(
            lab.cohort("rows.csv", "--no-shrinking", "--no-subjects", "--permutations=499")
                .status())
        .isZero();
    Map<String, List<Double>> expected = new HashMap<>();
    for (String file :
        List.of(
            "populations/drug/pairs.csv",
            "populations/none/edges.csv",
            "differences/group/pairs.csv",
            "differences/group/regions.csv")) {
      expected.put(file, numbers(file));
    }
    assertThat(estimates("differences/group/edges.csv")).containsKey("A-F");
    for (String source : List.of("pairs.csv", "matrices.csv")) {
      Lab.Run run = lab.cohort(source, "--input=correlation", "--permutations=499");
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(lab.lines("out/populations/drug/people.csv").get(1))
          .startsWith(source.equals("pairs.csv") ? "002,1,,," : "002,1,72,72,");
      for (Map.Entry<String, List<Double>> file : expected.entrySet()) {
        assertThat(numbers(file.getKey()))
            .isNotEmpty()
            .zipSatisfy(
                file.getValue(), (own, other) -> assertThat(own).isCloseTo(other, within(1e-6)));
      }
    }
    assertThat(lab.json("out/subjects/002/result.json").get("n").asInt()).isEqualTo(72);
  }

  @Test
  void nothingStoredIsReusedUnderAnotherInput() throws IOException {
    people();
    assertThat(lab.cohort("pairs.csv").err()).contains("each row is a matrix", "--input");
    String file = "differences/group/pairs.csv";
    Set<Double> effects = new HashSet<>();
    Set<Double> strengths = new HashSet<>();
    for (String kind : List.of("correlation", "fisher-z")) {
      assertThat(
              lab.cohort("pairs.csv", "--input", kind, "--samples=70", "--permutations=499").out())
          .contains("18 computed, 0 reused");
      effects.add(estimates(file).get("A-F"));
      strengths.add(estimates("populations/drug/pairs.csv").get("A-B"));
    }
    assertThat(List.of(effects, strengths)).allSatisfy(values -> assertThat(values).hasSize(2));
    assertThat(lab.cohort("pairs.csv", "--input=weights", "--permutations=499").out())
        .contains(
            "Where weights differ", "weights' own unit", "No population of 'drug'. Weights are")
        .doesNotContain("Fisher");
    assertThat(lab.has("out/populations/drug")).isFalse();
    int column = List.of(lab.lines("pairs.csv").get(0).split(",", -1)).indexOf("A.F");
    double difference =
        lab.lines("pairs.csv").stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .mapToDouble(
                cells -> Double.parseDouble(cells[column]) * (cells[1].equals("none") ? 1 : -1) / 9)
            .sum();
    assertThat(estimates(file).get("A-F")).isCloseTo(difference, within(1e-6));
  }

  @Test
  void severalFilesAreRunsWithTheirOwnSamples() throws IOException {
    people();
    String[] options = {lab.path("r/003.csv"), "--input=correlation", "--samples=71,73"};
    assertThat(lab.infer("r/001.csv", "out", options).out()).contains("of 144 independent");
    options[2] += ",75";
    assertThat(lab.infer("r/001.csv", "out", options).err()).contains("3 numbers for 2 files");
  }

  @Test
  @RealData
  void publishedMatricesRunOnceRHasSavedThem() throws IOException, InterruptedException {
    String script =
        "for (f in Sys.glob(paste0(Sys.getenv('SKIPDOWN_DATA'), '/matrices/*.rda'))) {"
            + " n <- load(f); write.csv(get(n), paste0(n, '.csv')); write.table(get(n), paste0(n, '.txt')) }";
    assertThat(
            new ProcessBuilder("Rscript", "-e", script)
                .directory(lab.home().toFile())
                .start()
                .waitFor())
        .isZero();
    List<String> samples = List.of("526", "365", "926", "965");
    for (int i = 0; i < samples.size(); i++) {
      String file = "ptsd_cor" + (i + 1) + (i % 2 == 0 ? ".csv" : ".txt");
      assertThat(
              lab.infer(file, "out" + i, "--input=correlation", "--samples=" + samples.get(i))
                  .out())
          .contains("correlations of 16 variables", "edges are certified");
    }
    for (String file : List.of("frontal2D.csv", "frontal2D.txt")) {
      Lab.Run run =
          lab.cohort(file, "--input=fisher-z", "--covariates=Sex,Age", "--permutations=199");
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.out())
          .contains(
              "28 regions",
              "'Patient' less 'Control'",
              "25 people in 'Patient' and 23 in 'Control'");
    }
  }
}

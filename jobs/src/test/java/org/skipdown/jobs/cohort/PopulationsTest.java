package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.Slow;

class PopulationsTest {
  private static final String GLOB = "data/*.csv";
  private static final String RESULT = "out/populations/all/result.json";

  @TempDir private Path home;
  private Lab lab;

  @BeforeEach
  void tenPeople() throws IOException {
    lab = new Lab(home);
    for (int i = 0; i < 10; i++) {
      lab.write("data/sub-" + i + ".csv", Lab.REGIONS, Lab.chain(i, 200 + 10 * i, 0.8));
    }
  }

  @Test
  void theRunOpensWithThePopulationAndARerunDoesNothing() throws IOException {
    Lab.Run first = lab.cohort(GLOB);
    assertThat(first.out())
        .startsWith("The population of 'all' (populations/all):")
        .contains("10 people, 6 regions", "not of every person");
    assertThat(lab.json(RESULT).get("levels").findValuesAsText("level")).hasSize(7);
    assertThat(lab.lines("out/populations/all/edges.csv"))
        .extracting(line -> line.substring(0, 3))
        .contains("A,B", "B,C", "C,D", "D,E", "E,F");
    assertThat(lab.lines("out/populations/all/people.csv"))
        .hasSize(11)
        .anyMatch(line -> line.startsWith("sub-9,1,290,"));
    assertThat(lab.lines("out/populations/all/pairs.csv")).hasSize(16);

    List<String> onSpark = lab.arguments(GLOB, "out");
    onSpark.remove("--no-spark");
    assertThat(Lab.run(onSpark).out())
        .isEqualTo(first.out().replace("10 computed, 0 reused", "0 computed, 10 reused"));
    assertThat(lab.json("out/cohort.json").at("/provenance/engine").asText())
        .isEqualTo("Spark, not started");

    lab.subjects("sub-new");
    assertThat(lab.cohort(GLOB, "--levels", "0").out())
        .contains("11 people", "1 computed, 10 reused");
    assertThat(lab.json(RESULT).get("levels")).hasSize(1);
  }

  @Test
  void skippingTheSubjectsChangesNoPopulationAndLosesNoResult() throws IOException {
    lab.cohort(GLOB);
    lab.write("data/broken.csv", "A,B", "1,2");
    Lab.Run run = Lab.run(lab.arguments(GLOB, "alone", "--no-subjects"));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("Failed: broken");
    assertThat(lab.has("alone/subjects")).isFalse();
    assertThat(lab.results("alone/populations")).isEqualTo(lab.results("out/populations"));
    lab.cohort(GLOB, "--no-subjects");
    assertThat(lab.has("out/subjects/sub-0/result.json")).isTrue();
  }

  @Test
  void aScanWhoseOwnAnalysisFailsIsStillPooled() throws IOException {
    // Ten rows are too few for the full partial correlations of six regions.
    lab.write("data/sub-short.csv", Lab.REGIONS, Lab.chain(10, 10, 0.8));
    assertThat(lab.cohort(GLOB, "--estimator", "full").err()).contains("Failed: sub-short");
    Lab.run(lab.arguments(GLOB, "alone", "--no-subjects"));
    assertThat(lab.json(RESULT).get("n").asInt()).isEqualTo(11);
    assertThat(lab.results("out/populations")).isEqualTo(lab.results("alone/populations"));
  }

  @Test
  void aMatrixThatIsMadeAgainIsTheOneThatWasKept() throws IOException {
    lab.cohort(GLOB, "--no-subjects", "--levels", "0");
    lab.cohort(GLOB, "--no-subjects");
    Lab.run(lab.arguments(GLOB, "fresh", "--no-subjects"));
    assertThat(lab.results("out/populations")).isEqualTo(lab.results("fresh/populations"));
  }

  @Test
  void sessionsArePooledAndACopyIsCaught() throws IOException {
    lab.subjects("sub-0_ses-2");
    Files.copy(home.resolve("data/sub-1.csv"), home.resolve("data/sub-x.csv"));
    assertThat(lab.cohort(GLOB, "--no-subjects").err())
        .contains("'sub-x' repeats 'sub-1'", "[duplicate-scan]");
    assertThat(lab.json(RESULT).at("/population/people").asInt()).isEqualTo(10);
    assertThat(lab.lines("out/populations/all/people.csv"))
        .anyMatch(line -> line.startsWith("sub-0,2,280,"));

    lab.manifest(
        IntStream.range(0, 10)
            .mapToObj(i -> "p" + Math.min(i, 6) + ",,sub-" + i)
            .toArray(String[]::new));
    assertThat(lab.cohort("manifest.csv").out())
        .contains("No population of 'all'. A population takes at least 8 people, and there are 7.");
    assertThat(lab.has("out/populations/all")).isFalse();
  }

  @Test
  void eachSubjectsConfoundsApplyFirst() throws IOException {
    for (int i = 0; i < 10; i++) {
      double[][] rows = Lab.chain(i, 200, 0);
      Stream.of(rows).forEach(row -> Arrays.setAll(row, j -> j < 2 ? row[j] + 2 * row[5] : row[j]));
      lab.write("data/sub-" + i + ".csv", Lab.REGIONS, rows);
    }
    String[] options = {"--no-subjects", "--alpha", "0.0001", "--levels", "0"};
    assertThat(lab.cohort(GLOB, ArrayUtils.addAll(options, "--exclude", "F")).out())
        .contains("1 edge certified");
    assertThat(lab.cohort(GLOB, ArrayUtils.addAll(options, "--confounds", "F")).out())
        .contains("0 edges certified");
  }

  @Test
  @Slow
  void theResultIsTheSameOnSparkAndInAnyOrder() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 18; i++) {
      lab.subjects("s" + i);
      rows.add("s" + i + "," + (i % 2 == 0 ? "a" : "b") + ",s" + i);
    }
    lab.manifest(rows.toArray(String[]::new));
    lab.cohort("manifest.csv", "--no-subjects", "--bound", "counted");
    Collections.shuffle(rows, new Random(1));
    lab.manifest(rows.toArray(String[]::new));
    List<String> onSpark =
        lab.arguments(
            "manifest.csv", "spark", "--no-subjects", "--bound", "counted", "--master", "local[2]");
    onSpark.remove("--no-spark");
    assertThat(Lab.run(onSpark).status()).isZero();
    for (String kind : List.of("/populations", "/differences")) {
      assertThat(lab.results("spark" + kind)).isNotEmpty().isEqualTo(lab.results("out" + kind));
    }
  }
}

package org.skipdown.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.simulation.ProcedureKind;
import org.skipdown.jobs.simulate.StudyFile.Overrides;
import org.skipdown.jobs.storage.Location;

class StudyFileTest {
  private static final String BASE = "scenario = chains, d = 12, n = 50, strength = 0.3\n";
  private static final Location SHIPPED =
      Location.of(System.getProperty("skipdown.home")).resolve("conf/studies");

  @TempDir Path folder;

  private Study read(String text, Overrides overrides) throws IOException {
    Path file = Files.writeString(folder.resolve("my.conf"), text);
    return StudyFile.read(Location.of(file.toString()), overrides);
  }

  private List<Cell> cells(String text) throws IOException {
    return read(text, Overrides.NONE).cells();
  }

  @Test
  void everyShippedStudyIsSound() throws IOException {
    assertThat(SHIPPED.list())
        .hasSizeGreaterThanOrEqualTo(6)
        .allSatisfy(file -> assertThat(StudyFile.read(file, Overrides.NONE).cells()).isNotEmpty());
  }

  /** Repairs: all 24 cells at 0.8, and at 0.6 the 6 whose stars have 3 or more strong leaves. */
  @Test
  void thePapersTablesHave96CellsOfWhich30AreRepaired() {
    List<Cell> cells =
        Stream.of("components.conf", "max-degree.conf", "isolated.conf")
            .flatMap(name -> StudyFile.read(SHIPPED.resolve(name), Overrides.NONE).cells().stream())
            .toList();
    assertThat(cells).hasSize(96).allMatch(cell -> cell.repetitions() == 500);
    assertThat(cells)
        .filteredOn(cell -> cell.experiment().recipe().precision(0).repaired())
        .hasSize(30);
  }

  @Test
  void designsInheritAndReplaceKeysAndListsMultiply() throws IOException {
    List<Cell> cells =
        cells(
            """
            d = 12, n = [50, 60], strength = [0.2, 0.3], repetitions = 7
            designs = [
              { name = none, scenario = empty, alpha = 0.1 }
              { scenario = stars, leaves = 3, n = 70, repetitions = 9 }
            ]
            """);
    assertThat(cells)
        .extracting(
            cell ->
                Stream.of("n", "strength", "alpha").map(cell.describe()::get).toList()
                    + cell.design()
                    + cell.repetitions())
        .containsExactly(
            "[50, null, 0.1]none7",
            "[60, null, 0.1]none7",
            "[70, 0.2, 0.05]29",
            "[70, 0.3, 0.05]29");
  }

  @Test
  void theCommandLineWins() throws IOException {
    Study study =
        read(BASE + "repetitions = 7, procedures = all", new Overrides(3, List.of("plug-in")));
    assertThat(study.repetitions()).isEqualTo(3);
    assertThat(study.cells().get(0).experiment().procedures())
        .containsExactly(ProcedureKind.PLUG_IN);
    assertThatThrownBy(() -> read(BASE, new Overrides(0, List.of())))
        .hasMessageContaining("--repetitions must be at least 1");
  }

  @Test
  void theFingerprintFollowsAllThatDecidesOutcomesAndNothingElse() throws IOException {
    String base = fingerprint("");
    assertThat(fingerprint("repetitions = 3, name = other, alpha = 5e-2")).isEqualTo(base);
    Stream<String> changes =
        Stream.of(
            "",
            "n = 51",
            "d = 13",
            "strength = 0.31",
            "size = 3",
            "scenario = stars",
            "seed = 2",
            "alpha = 0.1",
            "bootstrap = 999",
            "lambda = 0.2",
            "lambda = cv",
            "rows = independent",
            "levels = 0.1",
            "level-scale = precision",
            "invariants = girth",
            "properties = cycle",
            "pattern = a-b",
            "pattern = a-b-c",
            "range.components = [1, 9]",
            "procedures = counted",
            "autocorrelation.ar = 0.5",
            "autocorrelation.ma = 0.5",
            "autocorrelation.band-pass = [0.1, 0.4]");
    assertThat(changes.map(this::fingerprint)).doesNotHaveDuplicates();
  }

  private String fingerprint(String change) {
    try {
      return cells(BASE + change).get(0).fingerprint();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aMatrixIsFoundBesideTheStudyAndKnownByItsEntries() throws IOException {
    String study = "scenario = matrix, matrix = theta.csv, n = 50";
    Files.writeString(folder.resolve("theta.csv"), "a,b,c\n2,1,0\n1,3,0\n0,0,1\n");
    Cell before = cells(study).get(0);
    assertThat(before.experiment().recipe().precision(0).entries().values()).containsExactly(1.0);
    Files.writeString(folder.resolve("theta.csv"), "a,b,c\n2,1,0\n1,4,0\n0,0,1\n");
    assertThat(cells(study).get(0).fingerprint()).isNotEqualTo(before.fingerprint());
  }

  /** As a table of samples, this file would be refused for its symmetry. */
  @Test
  void aMatrixMayHaveAsManyRowsAsATableOfSamples() throws IOException {
    int size = 12;
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      StringJoiner line = new StringJoiner(",");
      for (int j = 0; j < size; j++) {
        line.add(i == j ? "1" : Math.abs(i - j) == 1 ? "0.3" : "0");
      }
      lines.add(line.toString());
    }
    Files.write(folder.resolve("theta.csv"), lines);
    Cell cell = cells("scenario = matrix, matrix = theta.csv, n = 50").get(0);
    assertThat(cell.experiment().recipe().precision(0).entries().values())
        .hasSize(size - 1)
        .containsOnly(0.3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          repetitons = 5 | no key 'repetitons'
          designs = [{name = x, strenght = 1}] | design 1: There is no key 'strenght'
          leaves = 3 | 'leaves' does not apply
          designs = [{name = x, hubs = 2}] | design 'x': The key 'hubs' does not apply
          designs = [{name = x}, {name = x}] | Two designs are named 'x'
          designs = [] | designs is empty
          scenario = chain | scenario must be one of components
          scenario = components | 'truth' is needed
          scenario = isolated, truth = 2, strong-truth = 3 | by an even number
          scenario = lattice, width = 5 | width that divides d
          scenario = edges, edges = a-b-c, copies = 5 | copies must be from 1 to 4
          size = 13 | size must be from 2 to 12
          n = 5 | n must be at least 10
          n = 50.5 | n must be a whole number
          n = [] | n must be one or more values
          n = null | n must be given a value
          strength = strong | strength must be a number
          alpha = 0.95 | alpha is the chance of error
          bootstrap = 5, procedures = counted | can never reject
          invariants = degree | no invariant 'degree'
          invariants = [] | nothing to measure
          procedures = split | procedures must be one of calibrated
          range.max-degree = [0, 1] | true value of max-degree is 2
          range.max-degree = [3, 1] | LOW at most HIGH
          autocorrelation = 0.8 | autocorrelation must be like
          autocorrelation.arr = 0.8 | autocorrelation must be like
          autocorrelation.ar = 1 | not stationary
          autocorrelation.band-pass = [0.1, 2] | cycles per row
          include "other.conf" | stands alone
          name = ${HOME} | Cannot read the study file
          n = [50 | Cannot read the study file
          """)
  void aMistakeIsRefusedByName(String line, String message) {
    assertThatThrownBy(() -> cells(BASE + line))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("my.conf")
        .hasMessageContaining(message);
  }
}

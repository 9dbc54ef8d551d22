package org.skipdown.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.jobs.simulate.Metric;

class MeasureTest {
  private static final Path PROJECT = Path.of(System.getProperty("skipdown.home"));

  private static Row row(String changes) {
    Map<String, String> cells = new HashMap<>();
    Stream.of(Metric.values()).forEach(metric -> cells.put(metric.column(), ""));
    String usual = "procedure=calibrated repetitions=1000 failed=0 simultaneous=false contrast=- ";
    Stream.of((usual + changes).split(" "))
        .map(cell -> cell.split("=", 2))
        .forEach(cell -> cells.put(cell[0], cell[1].replace('_', ' ')));
    return new Row(cells);
  }

  @Test
  void aRowsErrorIsThatOfItsWorstPromise() {
    assertThat(row("coverage=0.9 false_edge_rate=0.04").wrong()).isCloseTo(0.1, within(1e-9));
    assertThat(row("coverage=0.9 failed=100 false_edge_rate=0.04").wrong()).isEqualTo(0.04);
    assertThat(row("joint_coverage=0.75").wrong()).isZero();
    assertThat(row("joint_coverage=0.75 simultaneous=true").wrong()).isEqualTo(0.25);
    assertThat(row("overall_rate=0.8 contrast=change_hub").wrong()).isZero();
    assertThat(row("overall_rate=0.8 contrast=change_none").wrong()).isEqualTo(0.8);
  }

  @Test
  void onlyAnUnwarnedRateBeyondItsErrorIsExcessive() {
    String leaks =
        "false_edge_rate=0.5 wrong_pair_rate=0.5 warning_rate=0.6 unwarned_false_edge_rate=";
    assertThat(Measure.isExcessive(row(leaks + "0.08"))).isFalse();
    assertThat(Measure.isExcessive(row(leaks + "0.09"))).isTrue();
    assertThat(Measure.isExcessive(row("wrong_region_rate=0.09"))).isTrue();
    // At 0.07, 4 or more of 20 have the chance 0.047, and 5 or more 0.011.
    assertThat(Measure.isExcessive(row("wrong_region_rate=0.2 repetitions=20"))).isFalse();
    assertThat(Measure.isExcessive(row("wrong_region_rate=0.25 repetitions=20"))).isTrue();
    assertThat(Measure.isExcessive(row("wrong_region_rate=0.09 warning_rate=1"))).isFalse();
    assertThat(Measure.isExcessive(row("coverage=0.5 procedure=plug-in"))).isFalse();
  }

  @Test
  void aTableReplacesItsOwnPlaceAlone() {
    String page = "a\n\n<!-- measured: x -->\n| old |\n\nb\n\n<!-- measured: y -->\n| kept |\n";
    assertThat(Markdown.filled(page, "x", Markdown.table(List.of("$1"), List.of(List.of("2")))))
        .isEqualTo(page.replace("| old |\n", "| $1 |\n| --- |\n| 2 |\n"));
  }

  @Test
  void onlyTheRowsOfALogAreRead() {
    List<String> log =
        List.of(
            "Building: tools",
            "# 8 people: 1 of 2: a half",
            "| What | Time | Comparison |",
            "|---|---:|---|",
            "| `infer` | 2 s |  |",
            "| A peer | | skipped: it is not installed |");
    assertThat(new Source.Test(Source.Test.Module.CORE, "A").rows(log))
        .containsExactly(List.of("8 people", "1 of 2: a half"));
    assertThat(new Source.Timing("infer").rows(log)).containsExactly(List.of("`infer`", "2 s", ""));
  }

  @Test
  void aRunIsKeptUntilItsDefinitionOrItsMethodChanges(@TempDir Path home) throws Exception {
    Path script = Files.createDirectories(home.resolve("scripts")).resolve("skipdown");
    assertThat(Files.writeString(script, "#!/bin/sh\n").toFile().setExecutable(true)).isTrue();
    Path file = Files.createDirectories(home.resolve("conf/studies")).resolve("a.conf");
    Files.writeString(file, "n = 1");
    Source study = new Source.Study("a", 10);
    Store store = new Store(home, home, 9, Map.of());
    assertThat(store.has(study, 0.5)).isFalse();
    store.run(study, 0.5);
    assertThat(store.has(study, 0.5)).isTrue();
    assertThat(store.has(study, 1)).isFalse();
    assertThat(new Store(home, home, 10, Map.of()).has(study, 0.5)).isFalse();
    assertThat(new Store(home, home, 10, Map.of(10, Set.of("a"))).has(study, 0.5)).isFalse();
    assertThat(new Store(home, home, 10, Map.of(10, Set.of("b"))).has(study, 0.5)).isTrue();
    assertThat(new Store(home, home, 11, Map.of(11, Set.of("b"))).has(study, 0.5)).isFalse();
    Files.writeString(file, "n = 2");
    assertThat(store.has(study, 0.5)).isFalse();
  }

  @Test
  void everyTableHasItsPlaceAndEveryShippedStudyIsRun() throws IOException {
    List<String> places = new ArrayList<>();
    for (String page : Measure.PAGES) {
      places.addAll(Markdown.places(Files.readString(PROJECT.resolve(page))));
    }
    assertThat(places)
        .containsExactlyInAnyOrderElementsOf(Plan.tables().stream().map(Table::name).toList());
    List<Path> run = new ArrayList<>();
    for (Table table : Plan.tables()) {
      for (Source source : table.sources()) {
        run.add(source.definition(PROJECT));
      }
    }
    try (Stream<Path> shipped = Files.list(PROJECT.resolve("conf/studies"))) {
      assertThat(
              shipped
                  .filter(file -> !run.contains(file))
                  .map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("quick.conf", "made-up.conf");
    }
  }
}

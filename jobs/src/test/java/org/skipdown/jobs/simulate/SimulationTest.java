package org.skipdown.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.ThreadEngine;
import org.skipdown.jobs.cli.Main;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.storage.Location;

class SimulationTest {
  private static final String STUDY =
      """
      scenario = [random, chains], d = 8, n = 60, strength = 0.35, bootstrap = 39
      invariants = [components, girth], properties = cycle, procedures = [calibrated, plug-in]
      """;

  /** Serialises as a cluster does, finishes the last tasks first, and dies after some. */
  private record Dying(int survivors) implements Engine {
    @Override
    public <S extends Serializable, R extends Serializable> void run(
        String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
      for (int index = tasks - 1; index >= tasks - survivors; index--) {
        R result = SerializationUtils.clone(task).run(SerializationUtils.clone(shared), index);
        sink.accept(SerializationUtils.clone(result), index);
      }
      throw new IllegalStateException("killed");
    }
  }

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private Study study;
  private String straight;

  @BeforeEach
  void runStraightThrough() throws IOException {
    study = study("", 60);
    run(study, "straight", Engine.LOOP);
    straight = tables("straight");
  }

  private Study study(String change, int repetitions) throws IOException {
    Path file = Files.writeString(folder.resolve("study.conf"), STUDY + change);
    return StudyFile.read(
        Location.of(file.toString()), new StudyFile.Overrides(repetitions, List.of()));
  }

  private Location out(String name) {
    return Location.of(folder.resolve(name).toString());
  }

  private Simulation run(Study what, String name, Engine engine) {
    Simulation simulation = Simulation.run(what, out(name), engine, notes::add);
    StudyFiles.of(simulation, Json.object().put("version", "test")).publishTo(out(name));
    return simulation;
  }

  private String tables(String name) throws IOException {
    return Files.readString(folder.resolve(name).resolve("summary.csv"))
        + Files.readString(folder.resolve(name).resolve("outcomes.csv"));
  }

  @Test
  void everyMeasureHasAColumn() {
    assertThat(straight.lines().findFirst().orElseThrow().split(",", -1))
        .containsAll(
            Stream.of(Metric.values()).map(each -> each.name().toLowerCase(Locale.ROOT)).toList());
  }

  @Test
  void aKilledStudyResumesToTheSameTables() throws IOException {
    assertThatThrownBy(() -> run(study, "killed", new Dying(4))).hasMessage("killed");
    assertThat(run(study, "killed", new ThreadEngine(2)).resumed()).isEqualTo(70);
    assertThat(tables("killed")).isEqualTo(straight);
  }

  @Test
  void raisingTheRepetitionsRunsOnlyTheNewOnesAndLoweringThemRunsNone() throws IOException {
    run(study("", 31), "grown", Engine.LOOP);
    String fewer = tables("grown");
    assertThat(run(study, "grown", Engine.LOOP).resumed()).isEqualTo(62);
    assertThat(tables("grown")).isEqualTo(straight);
    run(study("", 31), "grown", new Dying(0));
    assertThat(tables("grown")).isEqualTo(fewer);
  }

  @Test
  void aChangedStudyIsNotMixedWithOldOutcomesAndLosesNone() throws IOException {
    Study changed = study("alpha = 0.2", 60);
    run(changed, "fresh", Engine.LOOP);
    assertThat(run(changed, "straight", Engine.LOOP).resumed()).isZero();
    assertThat(notes).last().asString().contains("kept but not used: 2");
    assertThat(tables("straight")).isEqualTo(tables("fresh")).isNotEqualTo(straight);
    assertThat(run(study, "straight", Engine.LOOP).resumed()).isEqualTo(120);
  }

  @Test
  void damagedAndMisplacedBlocksAreRunAgain() throws IOException {
    Path cell = folder.resolve("straight/outcomes").resolve(study.cells().get(0).fingerprint());
    String whole = Files.readString(cell.resolve("0.json"));
    Files.writeString(cell.resolve("0.json"), whole.substring(0, whole.length() / 2));
    Files.writeString(cell.resolve("25.json"), whole);
    Files.writeString(cell.resolve("50.json"), "");
    assertThat(run(study, "straight", Engine.LOOP).resumed()).isEqualTo(60);
    assertThat(tables("straight")).isEqualTo(straight);
  }

  @Test
  void twoRunsCanShareAFolder() throws IOException {
    CompletableFuture<Simulation> other =
        CompletableFuture.supplyAsync(
            () -> Simulation.run(study, out("shared"), Engine.LOOP, note -> {}));
    run(study, "shared", new ThreadEngine(2));
    assertThat(other.join().summary()).hasSize(12);
    assertThat(tables("shared")).isEqualTo(straight);
  }

  @Test
  void peopleWithSeveralSessionsAreAnalysed() throws IOException {
    String people =
        "scenario = chains, procedures = [calibrated], cohort { subjects = 10, sessions = 3 }";
    run(study(people, 2), "sessions", Engine.LOOP);
    List<String> lines = Files.readAllLines(folder.resolve("sessions/summary.csv"));
    int failed = List.of(lines.get(0).split(",", -1)).indexOf("failed");
    assertThat(lines.stream().skip(1).map(line -> Double.valueOf(line.split(",", -1)[failed])))
        .containsOnly(0.0);
  }

  /** Each column repeats its partner, so every repetition loses nodes and fails. */
  @Test
  void theCommandShowsFailedRepetitions() throws IOException {
    study("scenario = chains, size = 2, strength = 0.99999999999", 1);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            "simulate",
            folder.resolve("study.conf").toString(),
            "--out=" + out("failing"),
            "--repetitions=3",
            "--procedures=calibrated",
            "--no-spark");
    assertThat(status).isZero();
    assertThat(err.toString()).contains("calibrated failed in 3 of 3 repetitions");
    assertThat(out.toString()).contains("failed", "calibrated covered in 0.000 of 9 intervals");
    assertThat(Files.readAllLines(folder.resolve("failing/outcomes.csv"))).hasSize(10);
    assertThat(folder.resolve("failing/study.json")).content().contains("failed-repetitions");
  }
}

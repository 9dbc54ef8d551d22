package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.internal.engine.Engine;
import org.skipdown.jobs.cohort.group.AnalysedScan;
import org.skipdown.jobs.cohort.group.MeanSeriesAnalysis;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.ContentHashes;
import org.skipdown.jobs.cohort.store.ResultStamp;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.TaskResult;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;

class RerunTest {
  private static final String GLOB = "data/*.csv";
  @TempDir private Path home;
  private Lab lab;

  @BeforeEach
  void threeSubjects() throws IOException {
    lab = new Lab(home);
    lab.subjects("a", "b", "c");
  }

  @Test
  void aSubjectsResultIsWhatInferWritesWhoeverElseIsThere() throws IOException {
    assertThat(lab.cohort(GLOB, "--levels", "0,0.2", "--matrices").status()).isZero();
    lab.infer("data/b.csv", "alone", "--levels", "0,0.2", "--matrices");
    assertThat(lab.results("out/subjects/b"))
        .isEqualTo(lab.results("alone"))
        .containsKey("estimate.csv");
    JsonNode bound = lab.json("alone/result.json").at("/bounds/1");
    assertThat(lab.lines("out/summary.csv"))
        .hasSize(1 + 3 * 3 * 2)
        .startsWith("subject,group,status,n,d,invariant,level,lower,upper")
        .contains("b,all,ok,80,6,components,0.2," + bound.get("lower") + "," + bound.get("upper"));
  }

  @Test
  void onlyNewContentOrSettingsAreComputed() throws IOException {
    assertThat(lab.cohort(GLOB).out()).contains("3 computed, 0 reused");
    lab.subjects("a", "d");
    assertThat(lab.cohort(GLOB).out()).contains("1 computed, 3 reused");

    Path file = home.resolve("data/b.csv");
    FileTime time = Files.getLastModifiedTime(file);
    Files.writeString(file, Files.readString(file).replace('7', '8'));
    Files.setLastModifiedTime(file, time);
    assertThat(lab.cohort(GLOB).out()).contains("1 computed, 3 reused");
    assertThat(lab.cohort(GLOB, "--alpha", "0.1").out()).contains("4 computed, 0 reused");
    assertThat(lab.has("out/earlier")).isFalse();
  }

  @Test
  void withNothingNewSparkDoesNotStart() throws IOException {
    lab.cohort(GLOB);
    Map<String, String> before = lab.results("out");
    List<String> onSpark = lab.arguments(GLOB, "out");
    onSpark.remove("--no-spark");
    assertThat(Lab.run(onSpark).out()).contains("0 computed, 3 reused");
    assertThat(lab.json("out/cohort.json").at("/provenance/engine").asText())
        .isEqualTo("Spark, not started");
    assertThat(lab.results("out")).isEqualTo(before).containsKey("groups/all/result.json");
  }

  @Test
  void sideFilesCountByContentAndNotByPlace() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      lab.write("noise/" + name + ".csv", Lab.REGIONS, Lab.chain(1, 80, 0));
    }
    lab.cohort(GLOB, "--confounds", lab.path("noise/{subject}.csv"));
    Files.move(home.resolve("noise"), home.resolve("motion"));
    Files.move(home.resolve("data"), home.resolve("moved"));
    lab.write("motion/c.csv", Lab.REGIONS, Lab.chain(2, 80, 0));
    assertThat(lab.cohort("moved/*.csv", "--confounds", lab.path("motion/{subject}.csv")).out())
        .contains("1 computed, 2 reused");
  }

  @Test
  void newLabelsAndNamesComputeNoSubject() throws IOException {
    lab.manifest("s,rest,a", "t,rest,c");
    lab.cohort("manifest.csv");
    Map<String, String> ofA = lab.results("out/subjects/s");
    lab.manifest("s,rest,a", "s,story,b", "u,other,c");
    assertThat(lab.cohort("manifest.csv").out()).contains("1 computed, 2 reused");
    assertThat(lab.results("out/subjects/s@rest")).isEqualTo(ofA);
    lab.manifest("s,story,a", "s,rest,b", "u,other,c");
    assertThat(lab.cohort("manifest.csv").out()).contains("0 computed, 3 reused");
    assertThat(lab.results("out/subjects/s@story")).isEqualTo(ofA);
    assertThat(home.resolve("out/subjects").toFile().list())
        .containsExactlyInAnyOrder("s@rest", "s@story", "u");
  }

  @Test
  void aFailedSubjectsEarlierResultIsSetAsideAndComesBack() throws IOException {
    lab.cohort(GLOB);
    Map<String, String> before = lab.results("out");
    lab.write("data/b.csv", "A,B", "1,2");
    for (int night = 0; night < 2; night++) {
      Lab.Run run = lab.cohort(GLOB);
      assertThat(run.status()).isEqualTo(3);
      assertThat(run.err()).contains("Failed: b: ");
      assertThat(lab.lines("out/summary.csv")).contains("b,all,failed,,,,,,");
      assertThat(lab.json("out/cohort.json").at("/subjects/1/reason").asText()).contains("1 row");
      assertThat(lab.has("out/subjects/b")).isFalse();
      assertThat(lab.has("out/earlier/subjects/b/result.json")).isTrue();
    }
    lab.subjects("b");
    assertThat(lab.cohort(GLOB).out()).contains("0 computed, 3 reused, 0 failed");
    assertThat(lab.results("out")).isEqualTo(before);
  }

  @Test
  void subjectsThatLeaveOrLoseTheirFileAreSetAside() throws IOException {
    lab.cohort(GLOB);
    lab.manifest("a,,a", "b,,missing");
    Lab.Run run = lab.cohort("manifest.csv");
    assertThat(run.out()).contains("moved to earlier/subjects: b, c.");
    assertThat(run.err()).contains("missing.csv does not exist");
    assertThat(home.resolve("out/subjects").toFile().list()).containsExactly("a");
    assertThat(lab.has("out/groups/all")).isFalse();
    assertThat(lab.cohort(GLOB).out()).contains("0 computed, 3 reused");
  }

  @Test
  void damagedResultsAreComputedAgainAndUsersFilesStay() throws IOException {
    lab.cohort(GLOB);
    lab.write("out/subjects/a/notes.txt", "moved a lot");
    Map<String, String> before = lab.results("out");
    Files.delete(home.resolve("out/subjects/a/edges.csv"));
    Path result = home.resolve("out/subjects/b/result.json");
    Files.writeString(result, Files.readString(result).replace("0.05", "0.06"));
    lab.write("out/subjects/c/" + ResultStamp.NAME, "{\"format\": 1}");
    Files.delete(home.resolve("out/groups/all/nodes.csv"));
    Files.delete(home.resolve("out/summary.csv"));
    assertThat(lab.cohort(GLOB).out()).contains("3 computed");
    assertThat(lab.results("out")).isEqualTo(before);
  }

  private SubjectAnalysis work(String name) {
    ReadOptions reading = ReadOptions.defaults();
    return SubjectAnalysis.of(
        new Scan(name, "", Location.of(lab.path("data/" + name + ".csv")), reading),
        new Request(Settings.defaults(), reading),
        new ContentHashes(Location.of(lab.path("hashes.json"))));
  }

  private static ResultStamp onAnExecutor(ReusableAnalysis.Portable work) {
    ReusableAnalysis copy = SerializationUtils.roundtrip(work);
    TaskResult sent = TaskResult.of(copy, () -> copy.run(Engine.LOOP));
    return ((TaskResult.Made) SerializationUtils.roundtrip(sent)).stamp();
  }

  @Test
  void aSubjectsOwnTroubleIsItsFaultAndTheOutputsEndsTheRun() throws IOException {
    SubjectAnalysis work = work("a");
    TaskResult failed =
        TaskResult.of(
            work,
            () -> {
              throw new UncheckedIOException(new IOException("Gone"));
            });
    assertThat(((TaskResult.Fault) failed).reason()).contains("Gone");
    Location notAFolder = Location.of(lab.path("data/b.csv"));
    assertThatThrownBy(() -> TaskResult.staged(work, () -> work.run(Engine.LOOP), notAFolder))
        .isInstanceOf(IOException.class);
  }

  @Test
  void workAndResultsTravelBetweenMachines() {
    List<AnalysedScan> members =
        Stream.of(work("a"), work("b"))
            .map(work -> new AnalysedScan(work, onAnExecutor(work)))
            .toList();
    MeanSeriesAnalysis group = MeanSeriesAnalysis.of(members, Set.of("F"), work("a").request());
    assertThat(onAnExecutor(group).nodes()).containsExactly("A", "B", "C", "D", "E");
  }

  @Test
  void aFileThatChangesAfterItWasHashedIsNotTakenForTheOldOne() throws IOException {
    SubjectAnalysis work = work("a");
    lab.write("data/a.csv", Lab.REGIONS, Lab.chain(9, 80, 0));
    assertThatThrownBy(() -> work.run(Engine.LOOP)).hasMessageContaining("changed during the run");
  }

  @Test
  void aFileIsHashedAgainEvenIfItsTimeWasRestored() throws IOException {
    Path file = home.resolve("scan.nii");
    Location cache = Location.of(lab.path("hashes.json"));
    byte[] bytes = new byte[100];
    for (byte version = 0; version < 2; version++) {
      bytes[0] = version;
      Files.setLastModifiedTime(Files.write(file, bytes), FileTime.fromMillis(0));
      ContentHashes hashes = new ContentHashes(cache);
      assertThat(hashes.of(Location.of(file.toString()))).isEqualTo(DigestUtils.sha256Hex(bytes));
      hashes.save();
      assertThat(lab.json("hashes.json").get("files").has(file.toString())).isTrue();
    }
  }
}

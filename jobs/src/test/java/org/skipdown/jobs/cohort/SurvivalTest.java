package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.Slow;
import org.skipdown.jobs.cli.Main;
import org.skipdown.jobs.storage.FolderLock;
import org.skipdown.jobs.storage.LeaseLock;
import org.skipdown.jobs.storage.Location;

@Timeout(300)
@Slow
class SurvivalTest {
  private static final String GLOB = "data/*.csv";
  @TempDir private Path home;
  private Lab lab;

  @BeforeEach
  void open() {
    lab = new Lab(home);
  }

  private Map<String, String> cleanRun() throws IOException {
    lab.subjects(IntStream.range(10, 40).mapToObj(i -> "s" + i).toArray(String[]::new));
    assertThat(Lab.run(lab.arguments(GLOB, "clean")).status()).isZero();
    return lab.results("clean");
  }

  private Process start() throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(lab.arguments(GLOB, "out"));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(home.resolve("log").toFile())
        .start();
  }

  private void awaitSubjects(int count, Process process) throws InterruptedException {
    while (process.isAlive()) {
      String[] done = home.resolve("out/subjects").toFile().list();
      if (done != null && done.length >= count) {
        return;
      }
      Thread.sleep(2);
    }
  }

  @Test
  void killedRunsLeaveWholeResultsAndNoLock() throws IOException, InterruptedException {
    Map<String, String> clean = cleanRun();
    for (int count : new int[] {3, 15}) {
      Process process = start();
      awaitSubjects(count, process);
      process.destroyForcibly().waitFor();
      for (String subject : home.resolve("out/subjects").toFile().list()) {
        assertThat(lab.results("out/subjects/" + subject))
            .isEqualTo(lab.results("clean/subjects/" + subject));
      }
    }
    Lab.Run last = lab.cohort(GLOB);
    assertThat(last.err()).doesNotContain("Waiting");
    assertThat(lab.json("out/cohort.json").at("/provenance/reused").asInt()).isGreaterThan(14);
    assertThat(lab.results("out")).isEqualTo(clean);
  }

  @Test
  void overlappingRunsTakeTurns() throws IOException, InterruptedException {
    Map<String, String> clean = cleanRun();
    Process process = start();
    awaitSubjects(1, process);
    CompletableFuture<Lab.Run> third = CompletableFuture.supplyAsync(() -> lab.cohort(GLOB));
    assertThat(lab.cohort(GLOB).out()).contains("0 computed, 30 reused");
    assertThat(third.join().out()).contains("0 computed, 30 reused");
    assertThat(process.waitFor()).isZero();
    assertThat(lab.results("out")).isEqualTo(clean);
  }

  @Test
  void storageWithoutLocksGivesTheSameResults() throws IOException {
    lab.subjects("a", "b", "c");
    Lab.run(lab.arguments(GLOB, "clean"));
    List<String> arguments = lab.arguments(GLOB, "out");
    arguments.replaceAll(word -> word.startsWith("/") ? "elsewhere://" + word : word);
    String setting = "spark.hadoop.fs.elsewhere.impl";
    System.setProperty(setting, "org.skipdown.jobs.storage.LocationTest$Elsewhere");
    try {
      CompletableFuture<Lab.Run> other = CompletableFuture.supplyAsync(() -> Lab.run(arguments));
      assertThat(List.of(Lab.run(arguments), other.join()))
          .extracting(run -> run.status() == 0 ? run.out().lines().findFirst().get() : run.err())
          .containsExactlyInAnyOrder(
              "3 subjects: 3 computed, 0 reused, 0 failed.",
              "3 subjects: 0 computed, 3 reused, 0 failed.");
    } finally {
      System.clearProperty(setting);
    }
    assertThat(home.resolve("out/.skipdown").toFile().list()).isSubsetOf("matrices", "hashes.json");
    assertThat(lab.results("out/subjects")).isEqualTo(lab.results("clean/subjects"));
    assertThat(lab.lines("out/summary.csv")).isEqualTo(lab.lines("clean/summary.csv"));
  }

  @Test
  void aLeaseKeepsOthersOutUntilItIsReleased() throws IOException {
    Location folder = Location.of(home.toString());
    try (FolderLock first = LeaseLock.tryTake(folder, "", LeaseLock.TERM).orElseThrow()) {
      assertThat(LeaseLock.tryTake(folder, "", LeaseLock.TERM)).isEmpty();
      first.check();
    }
    LeaseLock.tryTake(folder, "", LeaseLock.TERM).orElseThrow().close();
    assertThat(folder.list()).isEmpty();
  }

  @Test
  void aLeaseThatIsNotRenewedPassesOnAndItsHolderStops() throws IOException {
    Location folder = Location.of(home.toString());
    try (FolderLock stalled = LeaseLock.tryTake(folder, "", LeaseLock.TERM).orElseThrow()) {
      Files.setLastModifiedTime(Path.of(folder.list().get(0).toString()), FileTime.fromMillis(0));
      try (FolderLock next = LeaseLock.tryTake(folder, "", LeaseLock.TERM).orElseThrow()) {
        next.check();
        assertThatThrownBy(stalled::check).hasMessageContaining("taken over");
      }
    }
  }

  @Test
  void aLiveLeaseIsRenewed() throws IOException, InterruptedException {
    Location folder = Location.of(home.toString());
    try (FolderLock hold = LeaseLock.tryTake(folder, "", Duration.ofMillis(400)).orElseThrow()) {
      Location file = folder.list().get(0);
      Files.setLastModifiedTime(Path.of(file.toString()), FileTime.fromMillis(0));
      while (file.modified() == 0) {
        Thread.sleep(10);
      }
      assertThat(LeaseLock.tryTake(folder, "", LeaseLock.TERM)).isEmpty();
      hold.check();
    }
  }
}

package org.skipdown.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every job, as an ordinary user in a home folder that no one else may enter. */
class HadoopIT {
  private static final String HOME = "/user/" + MiniHadoop.USER;
  private static final String URI = "hdfs://" + HOME;
  private static final String SCANS = URI + "/scans/*.csv";
  private static final int SUBJECTS = 60;

  @TempDir private static java.nio.file.Path local;
  private static MiniHadoop hadoop;
  private static DistributedFileSystem files;

  @BeforeAll
  static void start() throws IOException {
    hadoop = new MiniHadoop(local);
    files = hadoop.files();
    Random random = new Random(1);
    for (int subject = 0; subject < SUBJECTS; subject++) {
      write("scans/s" + subject + ".csv", Installation.scan(random));
    }
    write("study.conf", Files.readString(Installation.PROJECT.resolve("conf/studies/quick.conf")));
    files.setOwner(new Path(HOME), MiniHadoop.USER, MiniHadoop.USER);
    files.setPermission(new Path(HOME), new FsPermission("700"));
  }

  @AfterAll
  static void stop() {
    hadoop.close();
  }

  private static void write(String name, String text) throws IOException {
    try (OutputStream out = files.create(new Path(HOME, name))) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private static String read(String name) throws IOException {
    try (InputStream in = files.open(new Path(HOME, name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static List<FileStatus> matches(String glob) throws IOException {
    FileStatus[] found = files.globStatus(new Path(HOME, glob));
    return found == null ? List.of() : List.of(found);
  }

  @Test
  void inferFindsHadoopsSettingsAndGivesTheLocalResult() throws Exception {
    hadoop.launch("infer", URI + "/scans/s0.csv", "--out", URI + "/infer").finish(0);
    Files.writeString(local.resolve("s0.csv"), read("scans/s0.csv"));
    hadoop.launch("infer", "s0.csv", "--out", "infer", "--no-spark").finish(0);
    assertThat(local.resolve("infer/edges.csv")).hasContent(read("infer/edges.csv"));
    assertThat(matches("infer/*"))
        .isNotEmpty()
        .allMatch(
            file ->
                file.getOwner().equals(MiniHadoop.USER)
                    && !file.getPath().getName().startsWith("."));
  }

  @Test
  void aProxyUsersCohortIsKilledAndResumes() throws Exception {
    List<String> options = List.of("--master=local[2]", "--proxy-user=" + MiniHadoop.USER);
    String[] cohort = {"cohort", SCANS, "--out", URI + "/cohort"};
    Job killed = hadoop.submit("gateway", options, cohort);
    while (matches("cohort/subjects/*").isEmpty() && killed.process().isAlive()) {
      Thread.sleep(10);
    }
    killed.process().destroyForcibly().waitFor();
    int finished = matches("cohort/subjects/*").size();
    assertThat(finished).as(Files.readString(killed.log())).isPositive();
    assertThat(matches("cohort/cohort.json")).isEmpty();
    // As if the lease's two minutes had passed.
    for (FileStatus lease : matches("cohort/.skipdown/lease-*")) {
      files.setTimes(lease.getPath(), 1, -1);
    }
    assertThat(hadoop.submit("gateway", options, cohort).finish(0))
        .containsPattern("[1-9]\\d* reused, 0 failed");
    assertThat(matches("cohort/subjects/*/result.json"))
        .hasSize(SUBJECTS)
        .allMatch(file -> file.getOwner().equals(MiniHadoop.USER));
    assertThat(matches("cohort/.skipdown/{staging,lease-*}")).isEmpty();
  }

  @Test
  void aScanThatIsReplacedWithItsSizeAndTimeIsReadAgain() throws Exception {
    String[] cohort = {"cohort", URI + "/kept/*.csv", "--out", URI + "/replaced", "--no-spark"};
    List<String> lines = new ArrayList<>(read("scans/s0.csv").lines().toList());
    for (int run = 0; run < 2; run++) {
      write("kept/s.csv", String.join("\n", lines));
      for (String name : List.of("kept", "kept/s.csv")) {
        files.setOwner(new Path(HOME, name), MiniHadoop.USER, MiniHadoop.USER);
      }
      files.setTimes(new Path(HOME, "kept/s.csv"), 1, -1);
      assertThat(hadoop.launch(cohort).finish(0)).contains("1 computed, 0 reused");
      Collections.swap(lines, 1, 2);
    }
  }

  /** Without Spark, the workers read the scans and the matrices too. */
  @Test
  void aProxyUserIsKeptOnAJavaWhoseThreadsInheritNone() throws Exception {
    hadoop
        .submit(
            Installation.optional("SKIPDOWN_JAVA_25"),
            "gateway",
            List.of("--proxy-user=" + MiniHadoop.USER),
            "cohort",
            URI + "/scans/s1*.csv",
            "--out",
            URI + "/newer",
            "--no-spark")
        .finish(0);
    assertThat(
            matches(
                "newer/{subjects/*/result.json,populations/*/result.json,.skipdown/matrices/*}"))
        .hasSize(23)
        .allMatch(file -> file.getOwner().equals(MiniHadoop.USER));
  }

  @Test
  void twoStudiesShareAFolder() throws Exception {
    String[] study = {
      "simulate", URI + "/study.conf", "--repetitions=30", "--no-spark", "--out", URI + "/study"
    };
    List<String> logs = new ArrayList<>();
    for (Job job : List.of(hadoop.launch(study), hadoop.launch(study))) {
      logs.add(job.finish(0));
    }
    assertThat(logs).filteredOn(log -> log.contains(", 0 to run")).hasSize(1);
    study[study.length - 1] = "study";
    hadoop.launch(study).finish(0);
    assertThat(local.resolve("study/summary.csv")).hasContent(read("study/summary.csv"));
  }

  @Test
  void anUnwritableFolderIsRefusedBeforeAnyWork() throws Exception {
    assertThat(
            hadoop.launch("infer", URI + "/scans/s0.csv", "--out", "hdfs:///user/other").finish(2))
        .startsWith("Error: No permission to write in")
        .hasLineCount(1);
  }

  @Test
  void aFullQuotaEndsInOneMessageAndLeavesNothing() throws Exception {
    Path full = new Path(HOME, "full");
    files.mkdirs(full);
    files.setOwner(full, MiniHadoop.USER, MiniHadoop.USER);
    files.setQuota(full, Long.MAX_VALUE, 1);
    assertThat(
            hadoop
                .launch(
                    "infer", URI + "/scans/s0.csv", "--out", URI + "/full", "--no-spark", "--quiet")
                .finish(2))
        .contains("Error: Cannot write to", "quota")
        .doesNotContain("at org.")
        .hasLineCount(1);
    assertThat(matches("full/*")).isEmpty();
  }

  @Test
  void aCohortRunsInYarnsClusterMode() throws Exception {
    hadoop.submitToYarn("cohort", URI + "/scans/s1*.csv", "--out", URI + "/yarn").finish(0);
    assertThat(read("yarn/cohort.json"))
        .contains(" on yarn", "\"computed\" : 11", "\"failed\" : 0");
  }

  @Test
  void yarnShowsWhyARunFailed() throws Exception {
    assertThat(
            hadoop.submitToYarn("cohort", SCANS, "--out", URI + "/refused", "--no-spark").finish(1))
        .contains("status 2", "Leave out --no-spark");
  }
}

package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.jobs.cli.Main;
import org.skipdown.jobs.packaged.Sandbox.Outcome;
import org.skipdown.jobs.packaged.Sandbox.Running;

/**
 * Submits the jar to a master and two workers on 127.0.0.1. With SKIPDOWN_SPARK_JARS set, they are
 * that Spark's.
 */
class ClusterIT {
  private static final String SCRIPT = "scripts/local-cluster";

  /** Waits for both executors, so that the work is really shared. */
  private static final List<String> SPARK_OPTIONS =
      List.of(
          "--total-executor-cores=2",
          "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
          "--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=600s",
          "--conf=spark.network.timeout=600s",
          "--conf=spark.ui.enabled=false",
          "--");

  @TempDir private static Path folder;
  private static Sandbox sandbox;
  private static String master;
  private static final Thread STOP_IF_INTERRUPTED = new Thread(ClusterIT::stopQuietly);

  @BeforeAll
  static void start() throws Exception {
    sandbox = new Sandbox(folder).unpacked();
    sandbox.environment.put("SKIPDOWN_CLUSTER", folder.resolve("cluster").toString());
    sandbox.environment.put("SKIPDOWN_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    sandbox.environment.put(
        "SKIPDOWN_SPARK_JARS", System.getenv().getOrDefault("SKIPDOWN_SPARK_JARS", ""));
    // These choose the kernels of OpenBLAS, and so the last bits of a result.
    for (String name : List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")) {
      if (System.getenv(name) != null) {
        sandbox.environment.put(name, System.getenv(name));
      }
    }
    Runtime.getRuntime().addShutdownHook(STOP_IF_INTERRUPTED);
    Outcome started = sandbox.run(SCRIPT, "start");
    assertThat(started.status()).as(started.err()).isZero();
    master = started.out().strip();
  }

  @AfterAll
  static void stop() throws Exception {
    Outcome stopped = sandbox.run(SCRIPT, "stop");
    Runtime.getRuntime().removeShutdownHook(STOP_IF_INTERRUPTED);
    assertThat(stopped.status()).as(stopped.err()).isZero();
    assertThat(sandbox.run(SCRIPT, "status").status()).isEqualTo(1);
    sandbox.deleteLinks();
  }

  private static void stopQuietly() {
    try {
      sandbox.run(SCRIPT, "stop");
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("The cluster in " + folder + " may still be running", e);
    }
  }

  private static String uri(String name) {
    return folder.resolve(name).toUri().toString();
  }

  private static Running submit(String out, String... job) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("submit"));
    arguments.addAll(SPARK_OPTIONS);
    arguments.addAll(List.of(job));
    arguments.addAll(List.of("--out", uri(out)));
    return sandbox.start(SCRIPT, arguments.toArray(String[]::new));
  }

  private static int runEmbedded(String out, String... job) {
    PrintWriter unread = new PrintWriter(new StringWriter());
    Stream<String> options = Stream.of("--master", "local[2]", "--out", uri(out));
    return Main.run(unread, unread, Stream.concat(Stream.of(job), options).toArray(String[]::new));
  }

  private static void assertSame(String job, String... names) throws IOException {
    for (String name : names) {
      Path embedded = folder.resolve(job + "-embedded").resolve(name);
      Path submitted = folder.resolve(job).resolve(name);
      if (name.endsWith(".json")) {
        ObjectNode expected = (ObjectNode) new ObjectMapper().readTree(embedded.toFile());
        ObjectNode actual = (ObjectNode) new ObjectMapper().readTree(submitted.toFile());
        expected.remove("provenance");
        JsonNode provenance = actual.remove("provenance");
        assertThat(actual).isEqualTo(expected);
        assertThat(provenance.path("engine").asText()).as(name).contains("Spark");
      } else {
        assertThat(submitted).hasSameBinaryContentAs(embedded);
      }
    }
  }

  /** Writes chains of four. */
  private static void writeTable(String name, int rows, int columns) throws IOException {
    Random random = new Random(name.hashCode());
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows; i++) {
      double value = 0;
      for (int j = 0; j < columns; j++) {
        value = random.nextGaussian() + (j % 4 == 0 ? 0 : 0.3 * value);
        text.append((float) value).append(j + 1 < columns ? ',' : '\n');
      }
    }
    Files.writeString(folder.resolve(name), text);
  }

  private static void await(Running job, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(Sandbox.PATIENCE);
    while (!condition.call()) {
      assertThat(job.process().isAlive()).as(Files.readString(job.err())).isTrue();
      assertThat(Instant.now()).isBefore(deadline);
      Thread.sleep(20);
    }
  }

  /** Kills the first worker's executor once it has begun a further task. */
  private static void killAnExecutorOf(Running job) throws Exception {
    long worker = Long.parseLong(Files.readString(folder.resolve("cluster/worker-1.pid")).strip());
    Path log;
    try (Stream<Path> files = Files.walk(folder.resolve("cluster/work/worker-1"))) {
      log = files.filter(file -> file.endsWith("stderr")).max(Path::compareTo).orElseThrow();
    }
    int seen = Files.readString(log).length();
    await(job, () -> Files.readString(log).indexOf("Running task", seen) >= 0);
    assertThat(ProcessHandle.of(worker).orElseThrow().children().toList())
        .isNotEmpty()
        .allSatisfy(ProcessHandle::destroyForcibly);
  }

  @Test
  void inferGivesTheEmbeddedResultThoughAnExecutorDies() throws Exception {
    writeTable("wide.csv", 400, 400);
    String[] job = {"infer", uri("wide.csv"), "--bootstrap", "6000"};
    Running running = submit("infer", job);
    Outcome outcome;
    try {
      await(running, () -> Files.readString(running.err()).contains("Bootstrapping"));
      killAnExecutorOf(running);
      outcome = running.finish();
    } finally {
      running.process().destroyForcibly();
    }
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err()).contains("Lost executor", " on " + master);
    assertThat(outcome.out()).startsWith("Read 400 rows");
    assertThat(runEmbedded("infer-embedded", job)).isZero();
    assertSame("infer", "result.json", "edges.csv", "nodes.csv");
  }

  @Test
  void cohortGivesTheEmbeddedResultAndReportsItsFailedSubject() throws Exception {
    StringBuilder manifest = new StringBuilder("subject,group,path\nbroken,g0,broken.csv\n");
    Files.writeString(folder.resolve("broken.csv"), "a,b\n1,2\n3,x\n");
    for (int i = 0; i < 4; i++) {
      writeTable("s" + i + ".csv", 150, 12);
      manifest.append("s" + i + ",g" + i % 2 + ",s" + i + ".csv\n");
    }
    Files.writeString(folder.resolve("manifest.csv"), manifest);
    String[] job = {"cohort", uri("manifest.csv")};
    Outcome outcome = submit("cohort", job).finish();
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(3);
    assertThat(runEmbedded("cohort-embedded", job)).isEqualTo(3);
    assertSame("cohort", "cohort.json", "summary.csv", "groups.csv", "subjects/s3/edges.csv");
  }

  /** The executor dies with half of the people's values, which the other must make again. */
  @Test
  void aContrastGivesTheEmbeddedResultThoughAnExecutorDies() throws Exception {
    StringBuilder manifest = new StringBuilder("subject,age,path\n");
    for (int i = 0; i < 130; i++) {
      writeTable("p" + i + ".csv", 40, 16);
      manifest.append("p" + i + "," + i * 7 % 31 + ",p" + i + ".csv\n");
    }
    Files.writeString(folder.resolve("people.csv"), manifest);
    String[] job = {
      "cohort",
      uri("people.csv"),
      "--no-subjects",
      "--no-populations",
      "--contrast=age",
      "--permutations=10000"
    };
    Running running = submit("contrast", job);
    Outcome outcome;
    try {
      await(running, () -> Files.readString(running.err()).contains("Permuting"));
      killAnExecutorOf(running);
      outcome = running.finish();
    } finally {
      running.process().destroyForcibly();
    }
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err()).contains("Lost executor");
    assertThat(runEmbedded("contrast-embedded", job)).isZero();
    assertSame(
        "contrast",
        "differences/age/pairs.csv",
        "differences/age/blocks.csv",
        "differences/age/regions.csv");
  }

  @Test
  void simulateGivesTheEmbeddedResult() throws Exception {
    Files.copy(Sandbox.PROJECT.resolve("conf/studies/quick.conf"), folder.resolve("study.conf"));
    String[] job = {"simulate", uri("study.conf"), "--repetitions", "10"};
    Outcome outcome = submit("simulate", job).finish();
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(runEmbedded("simulate-embedded", job)).isZero();
    assertSame("simulate", "study.json", "summary.csv", "outcomes.csv");
  }

  @Test
  void badInputReachesTheScheduler() throws Exception {
    Outcome outcome = submit("refused", "infer", uri("absent.csv")).finish();
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("absent.csv").doesNotContain("\tat ");
  }
}

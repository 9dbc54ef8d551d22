package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.jobs.cohort.Lab;
import org.skipdown.jobs.packaged.Sandbox.Outcome;

/** The launcher and the packaged jar, laid out as in the archive. */
class LauncherIT {
  private static final String LAUNCHER = "scripts/skipdown";
  private static final String EXAMPLE = "skip down/examples/fmri_timeseries.csv";

  private Sandbox sandbox;

  @BeforeEach
  void unpack(@TempDir Path folder) throws IOException {
    sandbox = new Sandbox(folder).unpacked();
    sandbox.environment.put("SKIPDOWN_CACHE", "off");
  }

  @AfterEach
  void cleanUp() throws IOException {
    sandbox.deleteLinks();
  }

  private Outcome infer(String data, String... options) throws Exception {
    Stream<String> start = Stream.of("infer", data, "--out", "results", "--quiet");
    return sandbox.run(LAUNCHER, Stream.concat(start, Stream.of(options)).toArray(String[]::new));
  }

  private static void assertOneError(Outcome outcome, int status, String words) {
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).startsWith("Error: ").contains(words);
  }

  @Test
  void sparkStartsQuietlyFromACacheThatIsMadeOnce() throws Exception {
    sandbox.environment.remove("SKIPDOWN_CACHE");
    Outcome first = infer(EXAMPLE, "--no-spark");
    assertThat(first.err()).contains("Preparing for faster starts");

    sandbox.environment.put("SKIPDOWN_JAVA_OPTS", "-Xshare:on -Xlog:class+load:file=classes.log");
    Outcome second = infer(EXAMPLE);
    assertThat(second.status()).as(second.err()).isZero();
    assertThat(second.out()).startsWith("Read 250 rows").isEqualTo(first.out());
    assertThat(second.err().lines()).allMatch(line -> line.matches("(Ran on Spark|Warning: ).*"));
    assertThat(Files.readAllLines(sandbox.folder.resolve("classes.log")))
        .filteredOn(line -> line.contains(" org.apache.spark.SparkContext "))
        .singleElement()
        .asString()
        .endsWith("shared objects file");
  }

  @Test
  void withoutNativeBlasItUsesTheVectorApiAndDoesNotWarn() throws Exception {
    sandbox.environment.put("SKIPDOWN_JAVA_OPTS", "-Ddev.ludovic.netlib.blas.allowNative=false");
    assertThat(infer(EXAMPLE, "--no-spark").err())
        .contains("Java vector API")
        .doesNotContain("incubator");
  }

  /** The shell makes the name, since this JVM may itself be in an ASCII locale. */
  @Test
  void namesSurviveSymbolicLinksAndAnEmptyLocale() throws Exception {
    sandbox.writeScript(
        "scenario",
        """
        set -e
        name=$(printf 'M\\303\\274ller')
        mkdir bin "$name" && ln -s '../skip down/scripts/skipdown' bin/first && ln -s first bin/second
        trap 'rm -r "$name"' EXIT
        sed "1s/LCau/$name/" "$1" > "$name/$name.csv"
        bin/second infer "$name/$name.csv" --out "$name/out" --no-spark
        cat "$name/out/nodes.csv"
        """);
    Outcome outcome = sandbox.run("scenario", EXAMPLE);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains("Müller.csv", "Results are in Müller/out", "\nMüller,");
  }

  /** Relocation and exclusions can break a reader that works on the tests' class path. */
  @Test
  void everyBundledReaderWorks() throws Exception {
    Path fixtures = Sandbox.PROJECT.resolve("jobs/src/test/resources/org/skipdown/jobs/input");
    List<String> names =
        List.of(
            "table.xlsx", "table_v5.mat", "table_v73.mat", "table.parquet", "table.ptseries.nii");
    for (String name : names) {
      Outcome outcome =
          infer(fixtures.resolve(name).toString(), "--no-spark", "--invariants", "all");
      assertThat(outcome.status()).as("%s: %s", name, outcome.err()).isZero();
    }
  }

  @Test
  void anUnreachableMasterEndsInOneMessage() throws Exception {
    // A port that is ours, and on which nothing listens.
    try (Socket held = new Socket()) {
      held.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String master = "spark://127.0.0.1:" + held.getLocalPort();
      assertOneError(
          infer(EXAMPLE, "--master", master), 1, "Cannot reach the Spark master " + master);
    }
    assertOneError(infer(EXAMPLE, "--master", "spark://"), 2, "spark://HOST:PORT");
    assertThat(sandbox.folder.resolve("results/result.json")).doesNotExist();
  }

  @Test
  void aMissingOrOldJavaAndABadHeapAreNamed() throws Exception {
    sandbox.environment.put("JAVA_HOME", sandbox.home.resolve("jdk").toString());
    assertOneError(sandbox.run(LAUNCHER, "--version"), 1, "There is no Java in JAVA_HOME=");
    sandbox.writeScript("jdk/bin/java", "echo 'java full version \"1.8.0_402-b06\"' >&2");
    assertOneError(sandbox.run(LAUNCHER, "--version"), 1, "is Java 8, which is too old");
    sandbox.environment.put("SKIPDOWN_HEAP", "8 GB");
    assertOneError(sandbox.run(LAUNCHER, "--version"), 2, "SKIPDOWN_HEAP is '8 GB'");
  }

  @Test
  void theHeapIsSetAndTheJvmKeepsOffStandardOutput() throws Exception {
    sandbox.environment.put("SKIPDOWN_HEAP", "256m");
    sandbox.environment.put("SKIPDOWN_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
    Outcome outcome = sandbox.run(LAUNCHER, "--version");
    assertThat(outcome.out()).matches("skipdown \\S+\n");
    assertThat(outcome.err()).contains("MaxHeapSize=268435456");
  }

  @Test
  void aHeapThatSparkCannotStartInIsNamedBeforeAnyInputIsRead() throws Exception {
    sandbox.environment.put("SKIPDOWN_HEAP", "256m");
    sandbox.environment.put("SKIPDOWN_CACHE", "off");
    assertOneError(
        sandbox.run(LAUNCHER, "infer", "absent.csv", "--out", "out"),
        2,
        "Set SKIPDOWN_HEAP=1g (--driver-memory under spark-submit), or add --no-spark.");
  }

  @Test
  void aCohortThatCannotFitIsRefusedAfterThreeScans() throws Exception {
    Lab lab = new Lab(sandbox.home);
    lab.subjects(IntStream.range(0, 16).mapToObj(i -> "s" + i).toArray(String[]::new));
    lab.manifest(
        IntStream.range(0, 16)
            .mapToObj(i -> "s" + i + ",g" + i % 2 + ",s" + i)
            .toArray(String[]::new));
    sandbox.environment.put("SKIPDOWN_HEAP", "128m");
    sandbox.environment.put("SKIPDOWN_CACHE", "off");
    String[] job =
        lab.arguments("manifest.csv", "large", "--permutations=100000").toArray(String[]::new);
    assertOneError(sandbox.run(LAUNCHER, job), 2, "or lower --permutations.");
    assertThat(lab.has("large/subjects")).isFalse();
    assertThat(sandbox.home.resolve("large/.skipdown/matrices").toFile().list()).hasSize(3);
  }

  @Test
  void aComparisonThatCannotFitIsRefusedBeforeItsFirstStage() throws Exception {
    sandbox.environment.put("SKIPDOWN_HEAP", "128m");
    sandbox.environment.put("SKIPDOWN_CACHE", "off");
    Lab lab = new Lab(sandbox.home);
    lab.subjects("a", "b");
    assertOneError(
        sandbox.run(
            LAUNCHER,
            "compare",
            lab.path("data/a.csv"),
            lab.path("data/b.csv"),
            "--out=out",
            "--no-spark",
            "--bootstrap=1000000"),
        2,
        "or lower --bootstrap.");
  }

  @Test
  void aConnectorsJarsMustExist() throws Exception {
    sandbox.environment.put("SKIPDOWN_JARS", "absent.jar");
    assertOneError(sandbox.run(LAUNCHER, "--version"), 2, "SKIPDOWN_JARS names 'absent.jar'");
  }

  @Test
  void bashCompletesAnOption() throws Exception {
    sandbox.writeScript(
        "scenario",
        """
        eval "$('skip down/scripts/skipdown' completion)"
        COMP_WORDS=(skipdown infer --no-sp) COMP_CWORD=2 COMP_LINE='skipdown infer --no-sp'
        _complete_skipdown
        echo "${COMPREPLY[@]}"
        """);
    assertThat(sandbox.run("scenario").out()).isEqualTo("--no-spark\n");
  }

  /** A limit on the size of files stands in for a full disk. */
  @ParameterizedTest
  @ValueSource(strings = {"infer", "cohort"})
  void aFullDiskEndsInOneMessageAndLeavesNothingHalfWritten(String job) throws Exception {
    sandbox.writeScript("limited", "ulimit -f 16 && exec \"$@\"\n");
    Outcome outcome =
        sandbox.run(
            "limited",
            sandbox.home.resolve(LAUNCHER).toString(),
            job,
            EXAMPLE,
            "--exclude=WM,Vent,Brain",
            "--out=results",
            "--no-spark",
            "--quiet");
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err())
        .contains("Error: Cannot write to", "File too large")
        .doesNotContain("FSError");
    try (Stream<Path> files = Files.walk(sandbox.folder.resolve("results"))) {
      assertThat(files).noneMatch(file -> file.toString().contains("staging"));
    }
  }
}

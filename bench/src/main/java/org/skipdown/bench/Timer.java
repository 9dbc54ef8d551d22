package org.skipdown.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Measures wall-clock seconds: of a kernel, a whole command, or a peer in R.
 *
 * @param folder for data and results
 * @param small whether this is only a check that the benchmarks run
 */
record Timer(Path home, Path folder, boolean small) {
  /** A peer that takes longer is stopped, and its time is given as "over". */
  private static final int PEER_SECONDS = 300;

  /** A command that takes longer is timed once; a shorter one three times. */
  private static final int LONG_SECONDS = 10;

  /** A time, or a time at which the run was stopped. */
  record Time(double seconds, boolean stopped) {
    static Time of(double seconds) {
      return new Time(seconds, false);
    }
  }

  /** One thing to time. */
  @FunctionalInterface
  interface Trial {
    Time run() throws IOException, InterruptedException;
  }

  /**
   * Returns each trial's median. They run by turns, so that a drift in the machine's speed falls on
   * all.
   */
  List<Time> byTurns(int turns, List<Trial> trials) throws IOException, InterruptedException {
    Time[][] times = new Time[trials.size()][small ? 1 : turns];
    for (int turn = 0; turn < times[0].length; turn++) {
      for (int trial = 0; trial < times.length; trial++) {
        times[trial][turn] = trials.get(trial).run();
      }
    }
    return Stream.of(times)
        .map(
            own ->
                Stream.of(own)
                    .sorted(Comparator.comparingDouble(Time::seconds))
                    .toList()
                    .get(own.length / 2))
        .toList();
  }

  /** Returns one run of a job into a new folder. An empty heap is the default. */
  Trial trial(String heap, String... arguments) {
    return () -> jobInto(Files.createTempDirectory(folder, "out"), heap, arguments);
  }

  /** Returns a timer of the checkout that SKIPDOWN_BASELINE names, built and ready to start. */
  Optional<Timer> baseline() throws IOException, InterruptedException {
    String other = System.getenv("SKIPDOWN_BASELINE");
    if (other == null) {
      return Optional.empty();
    }
    Timer timer = new Timer(Path.of(other), folder, small);
    timer.jobInto(
        folder.resolve("first"),
        "",
        "infer",
        home.resolve("examples/fmri_timeseries.csv").toString(),
        "--no-spark");
    return Optional.of(timer);
  }

  /** Returns the median of five JMH iterations in a JVM of their own, after four to warm it. */
  Time kernel(String method, Map<String, Object> parameters) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(small ? 100 : 1000);
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Kernels.class.getName() + "." + method + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .jvmArgsAppend("-Xms1g")
            .warmupIterations(4)
            .warmupTime(iteration)
            .measurementIterations(5)
            .measurementTime(iteration)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    return Time.of(
        new Runner(options.build())
            .runSingle()
            .getPrimaryResult()
            .getStatistics()
            .getPercentile(50));
  }

  /** Returns the median time of a job, each run into a new folder. An empty heap is the default. */
  Time job(String heap, String... arguments) throws IOException, InterruptedException {
    double[] seconds = new double[3];
    for (int i = 0; i < seconds.length; i++) {
      seconds[i] = trial(heap, arguments).run().seconds();
      if (small || seconds[0] > LONG_SECONDS) {
        return Time.of(seconds[0]);
      }
    }
    Arrays.sort(seconds);
    return Time.of(seconds[1]);
  }

  Time jobInto(Path out, String heap, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("scripts/skipdown").toString()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--out", out.toString()));
    return run(command, Map.of("SKIPDOWN_HEAP", heap), Integer.MAX_VALUE);
  }

  /** Returns the time of a peer's fit alone, on one thread, or nothing if it is not installed. */
  Optional<Time> peerFit(String rPackage, String peer, Path file, double lambda)
      throws IOException, InterruptedException {
    Map<String, String> oneThread = Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1");
    Optional<Time> whole =
        peer(rPackage, oneThread, peer, file.toString(), Double.toString(lambda));
    if (whole.isEmpty() || whole.get().stopped()) {
      return whole;
    }
    return Optional.of(Time.of(Double.parseDouble(Files.readString(folder.resolve("stdout")))));
  }

  /** Returns the time of a peer's whole process, or nothing if it is not installed. */
  Optional<Time> peer(String rPackage, Map<String, String> environment, String... arguments)
      throws IOException, InterruptedException {
    String test = "quit(status = !nzchar(system.file(package = '" + rPackage + "')))";
    if (!succeeds("Rscript", "-e", test)) {
      return Optional.empty();
    }
    Stream<String> start = Stream.of("Rscript", home.resolve("bench/peers.R").toString());
    return Optional.of(
        run(Stream.concat(start, Stream.of(arguments)).toList(), environment, PEER_SECONDS));
  }

  /** Returns a run of nilearn's whole process, or nothing if SKIPDOWN_PYTHON lacks it. */
  Optional<Trial> nilearn(String manifest, int permutations) throws InterruptedException {
    List<String> command =
        List.of(
            python(),
            home.resolve("bench/peers.py").toString(),
            manifest,
            String.valueOf(permutations));
    return succeeds(python(), "-c", "import nilearn")
        ? Optional.of(() -> run(command, Map.of(), PEER_SECONDS))
        : Optional.empty();
  }

  /** Runs {@code scripts/local-cluster}, with 1 GB for a driver. */
  Time cluster(String... arguments) throws IOException, InterruptedException {
    return run(
        Stream.concat(
                Stream.of(home.resolve("scripts/local-cluster").toString()), Stream.of(arguments))
            .toList(),
        Map.of("SKIPDOWN_HEAP", "1g", "SKIPDOWN_CLUSTER", folder.resolve("cluster").toString()),
        Integer.MAX_VALUE);
  }

  static String python() {
    return System.getenv().getOrDefault("SKIPDOWN_PYTHON", "python3");
  }

  /** Returns the seconds that a program prints. The R package gets this checkout's command. */
  Time reported(List<String> command) throws IOException, InterruptedException {
    run(
        command,
        Map.of("SKIPDOWN_COMMAND", home.resolve("scripts/skipdown").toString()),
        Integer.MAX_VALUE);
    return Time.of(Double.parseDouble(Files.readString(folder.resolve("stdout"))));
  }

  static boolean succeeds(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException notInstalled) {
      return false;
    }
  }

  private Time run(List<String> command, Map<String, String> environment, int limitSeconds)
      throws IOException, InterruptedException {
    Path err = folder.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    Process process = builder.start();
    if (!process.waitFor(limitSeconds, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return new Time(limitSeconds, true);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(err));
    }
    return Time.of(seconds);
  }
}

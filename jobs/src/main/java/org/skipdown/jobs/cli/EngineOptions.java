package org.skipdown.jobs.cli;

import java.io.PrintWriter;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.engine.Progress;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.engine.SparkRunner;
import org.skipdown.jobs.engine.SparkSetup;
import org.skipdown.jobs.engine.ThreadRunner;
import picocli.CommandLine.Option;

/** The options that say where the work runs, none of which changes a result: a picocli mixin. */
final class EngineOptions {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master. Default: spark-submit's, or else local[*].")
  private @Nullable String master;

  @Option(
      names = "--no-spark",
      description = "Run on threads. Starts faster; gives the same result.")
  private boolean noSpark;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for --no-spark. Default: all cores.")
  private @Nullable Integer threads;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "The most Spark tasks in a stage. Default: one for each unit of work.")
  private @Nullable Integer partitions;

  @Option(names = "--quiet", description = "Show no progress.")
  private boolean quiet;

  @SuppressWarnings("UnusedVariable") // ConfigFile reads it from the arguments, before parsing.
  @Option(
      names = ConfigFile.OPTION,
      paramLabel = "FILE",
      description = "Take options from a file of lines such as 'alpha = 0.01'.")
  private @Nullable String config;

  /** Returns the runner that the options name. Spark starts only once there is work for it. */
  Runner open(String jobName, PrintWriter err) {
    if (noSpark && master != null) {
      throw Words.refusal("--master and --no-spark contradict each other. Give one.");
    }
    if (noSpark && SparkSetup.isDriverOnYarn()) {
      throw Words.refusal("In cluster mode YARN waits for Spark to start. Leave out --no-spark.");
    }
    if (!noSpark && threads != null) {
      throw Words.refusal("--threads goes with --no-spark. For Spark, give --master local[N].");
    }
    if ((threads != null && threads < 1) || (partitions != null && partitions < 1)) {
      throw Words.refusal("--threads and --partitions must be at least 1.");
    }
    int cores = threads != null ? threads : Runtime.getRuntime().availableProcessors();
    OptionalInt tasks = partitions == null ? OptionalInt.empty() : OptionalInt.of(partitions);
    Runner runner =
        noSpark
            ? new ThreadRunner(cores)
            : SparkRunner.open(new SparkSetup(jobName, master), tasks, err::println);
    // Java cannot tell whether standard error is a terminal, so the launcher says.
    return quiet ? runner : new Progress(runner, err, Boolean.getBoolean("skipdown.terminal"));
  }
}

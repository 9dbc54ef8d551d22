package org.skipdown.jobs.engine;

import java.io.Serializable;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Shards;
import org.skipdown.internal.text.Words;

/**
 * Runs tasks in the Spark application of this JVM, and leaves it running. Where there is none it
 * starts one of its own, but only when there is a task to run.
 */
public final class SparkRunner implements Runner {
  private static final Duration EXECUTOR_PATIENCE = Duration.ofSeconds(45);

  private static final double HELD_SHARE = 1 / 16.0;

  private final SparkSetup setup;
  private final OptionalInt partitions;
  private final Consumer<String> notices;
  private final Thread warmUp;
  private @Nullable JavaSparkContext context;
  private boolean closed;

  private final boolean borrowed;

  private SparkRunner(SparkSetup setup, OptionalInt partitions, Consumer<String> notices) {
    this.setup = setup;
    this.partitions = partitions;
    this.notices = notices;
    context = SparkSetup.running().orElse(null);
    borrowed = context != null;
    setup.check();
    this.warmUp = Background.start("skipdown-warm-up", borrowed ? () -> {} : setup::warmUp);
  }

  /**
   * Prepares Spark while the caller reads its input.
   *
   * @param notices takes lines for the user, on any thread
   */
  public static SparkRunner open(
      SparkSetup setup, OptionalInt partitions, Consumer<String> notices) {
    SparkRunner runner = new SparkRunner(setup, partitions, notices);
    // YARN fails a driver that starts Spark late or never, as a rerun with nothing to do would.
    if (SparkSetup.isDriverInCluster()) {
      runner.context();
    }
    return runner;
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
    if (tasks > 0) {
      new SparkEngine(context(), partitions).run(stage, shared, tasks, task, sink);
    }
  }

  @Override
  public <S extends Serializable> Shards split(
      String stage, S shared, int tasks, int shards, double bytes, Task<S, float[][]> task) {
    return holdsShards(bytes)
        ? Runner.super.split(stage, shared, tasks, shards, bytes, task)
        : SparkShards.of(
            new SparkEngine(context(), partitions), stage, shared, tasks, shards, task);
  }

  /** With a single JVM, small shards are spared the way over the disk. */
  @Override
  public boolean holdsShards(double bytes) {
    return !borrowed && setup.isEmbedded() && bytes <= HELD_SHARE * heap().bytes();
  }

  /** Only embedded Spark starts early: bad input should take nothing from a cluster. */
  @Override
  public void expectWork() {
    if (setup.isEmbedded()) {
      Background.start("skipdown-spark", this::startUnlessClosed);
    }
  }

  private synchronized void startUnlessClosed() {
    if (!closed) {
      context();
    }
  }

  private synchronized JavaSparkContext context() {
    if (context == null) {
      StandaloneMaster.checkReachable(setup.url());
      JavaSparkContext started = start();
      if (!setup.isLocal()) {
        Background.start("skipdown-executors", () -> noticeLackOfExecutors(started));
      }
      context = started;
    }
    return context;
  }

  private JavaSparkContext start() {
    try {
      // Two threads that initialise Spark's classes at once could deadlock.
      warmUp.join();
      return new JavaSparkContext(setup.configuration());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("Interrupted while Spark was starting.", e);
    } catch (Exception e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      if (reason.contains("Could not parse Master URL")
          || reason.contains("Asked to run locally")) {
        throw new BadInputException(
            "Spark cannot use the master '"
                + setup.url()
                + "'. Give --master local[N] or spark://HOST:PORT; use spark-submit for others.",
            e);
      }
      throw new ClusterException(
          Words.format(
              "Spark could not start on %s (%s). Check the master and its version;"
                  + " SKIPDOWN_LOG=warn shows more.",
              setup.url(), reason),
          e);
    }
  }

  /** A full or empty cluster makes Spark wait for ever, and its log is not shown. */
  private void noticeLackOfExecutors(JavaSparkContext started) {
    try {
      Thread.sleep(EXECUTOR_PATIENCE.toMillis());
    } catch (InterruptedException e) {
      return;
    }
    // The driver counts as one.
    if (!started.sc().isStopped() && started.sc().statusTracker().getExecutorInfos().length <= 1) {
      notices.accept(
          "Waiting for executors from "
              + setup.url()
              + ". Check that it has workers with enough free cores and memory.");
    }
  }

  @Override
  public Heap heap() {
    return setup.heap();
  }

  @Override
  public synchronized String description() {
    return context == null
        ? "Spark, not started"
        : "Spark " + context.version() + " on " + context.master();
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (context != null && !borrowed) {
      context.stop();
    }
  }
}

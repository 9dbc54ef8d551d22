package org.skipdown.jobs.engine;

import java.io.PrintWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.skipdown.internal.engine.Shards;

/**
 * Shows the progress of another runner, with the time left. A terminal gets a bar that is redrawn
 * in place. A log gets a line for each stage, and a line now and then while the stage lasts.
 */
public final class Progress implements Runner {
  private static final int WIDTH = 79;
  private static final int TERMINAL_MILLIS = 200;
  private static final int LOG_MILLIS = 15_000;

  private final Runner runner;
  private final PrintWriter err;
  private final boolean terminal;
  private final Set<String> announced = new HashSet<>();

  public Progress(Runner runner, PrintWriter err, boolean terminal) {
    this.runner = runner;
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
    if (tasks > 0) {
      watch(stage, tasks, step -> runner.run(stage, shared, tasks, task, counting(sink, step)));
    }
  }

  @Override
  public <S extends Serializable> Shards split(
      String stage, S shared, int tasks, int shards, double bytes, Task<S, float[][]> task) {
    if (runner.holdsShards(bytes)) {
      return Runner.super.split(stage, shared, tasks, shards, bytes, task);
    }
    // Nothing comes back from these tasks, so they count as one step.
    List<Shards> made = new ArrayList<>();
    watch(stage, 1, step -> made.add(runner.split(stage, shared, tasks, shards, bytes, task)));
    return new Shards() {
      @Override
      public <T extends Serializable, R extends Serializable> void run(
          String name, T data, int passes, Shards.Reader<T, R> reader, ObjIntConsumer<R> sink) {
        watch(
            name,
            passes * shards,
            step -> made.get(0).run(name, data, passes, reader, counting(sink, step)));
      }

      @Override
      public void close() {
        made.get(0).close();
      }
    };
  }

  @Override
  public boolean holdsShards(double bytes) {
    return runner.holdsShards(bytes);
  }

  private static <R> ObjIntConsumer<R> counting(ObjIntConsumer<R> sink, Runnable step) {
    return (result, index) -> {
      sink.accept(result, index);
      step.run();
    };
  }

  /** Shows some work, which takes what it calls after each task. */
  private void watch(String stage, int tasks, Consumer<Runnable> work) {
    if (!terminal && announced.add(stage)) {
      err.println(stage + "...");
      err.flush();
    }
    long start = System.nanoTime();
    try (ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(stage)
            .setInitialMax(tasks)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? TERMINAL_MILLIS : LOG_MILLIS)
            .setConsumer(new DelegatingProgressBarConsumer(line -> show(line, start), WIDTH))
            .build()) {
      work.accept(bar::step);
    } finally {
      if (terminal) {
        show(" ".repeat(WIDTH) + "\r", start);
      }
    }
  }

  private void show(String line, long start) {
    if (terminal) {
      err.print("\r" + line);
    } else if (!line.contains(" 100% ") && (System.nanoTime() - start) / 1e6 > LOG_MILLIS / 2.0) {
      err.println(line);
    }
    err.flush();
  }

  @Override
  public Heap heap() {
    return runner.heap();
  }

  @Override
  public String description() {
    return runner.description();
  }

  @Override
  public void close() {
    runner.close();
  }

  @Override
  public void expectWork() {
    runner.expectWork();
  }
}

package org.skipdown.jobs.engine;

import java.io.Serializable;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ObjIntConsumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.skipdown.data.BadInputException;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Runs a stage's partitions as a few overlapping Spark jobs, and starts the next job only as the
 * results are taken. So a slow sink holds the executors back, and cannot fill the driver's heap.
 */
final class SparkStage<T, S extends Serializable, R extends Serializable> {
  /** A job has this many partitions for each core, and no fewer than the least. */
  private static final int PER_CORE = 4;

  private static final int LEAST = 16;

  /** A job starts when no more than this many jobs' worth of results are yet to be taken. */
  private static final int AHEAD = 2;

  /** The partitions from one number up to another. */
  @FunctionalInterface
  interface Window<T> {
    RDD<T> of(int from, int to);
  }

  private sealed interface Event {
    record Done(int partition, byte[][] result) implements Event {}

    record Failed(Throwable cause) implements Event {}
  }

  private static final class Work<T, S, R extends Serializable>
      extends AbstractFunction2<TaskContext, Iterator<T>, byte[][]> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Courier<S> courier;
    private final SparkEngine.PartitionTask<T, S, R> task;
    private final int first;

    Work(Courier<S> courier, SparkEngine.PartitionTask<T, S, R> task, int first) {
      this.courier = courier;
      this.task = task;
      this.first = first;
    }

    @Override
    public byte[][] apply(TaskContext context, Iterator<T> rows) {
      int partition = first + context.partitionId();
      return courier.pack(partition, task.run(courier.shared(), partition, rows));
    }
  }

  private final JavaSparkContext context;
  private final String name;
  private final Window<T> window;
  private final SparkEngine.PartitionTask<T, S, R> task;
  private final String tag = "skipdown-" + UUID.randomUUID();
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();

  SparkStage(
      JavaSparkContext context,
      String name,
      Window<T> window,
      SparkEngine.PartitionTask<T, S, R> task) {
    this.context = context;
    this.name = name;
    this.window = window;
    this.task = task;
  }

  /**
   * Calls the sink on the caller's thread, once for each partition, however often that was
   * attempted.
   */
  @SuppressWarnings("unchecked") // Each result was made from an R.
  void run(S shared, int partitions, ObjIntConsumer<R> sink) {

    Courier<S> courier = Courier.of(context, shared);
    int started = 0;
    int taken = 0;
    try {
      for (; taken < partitions; taken++) {
        // Executors may come and go.
        int size = Math.max(LEAST, PER_CORE * context.defaultParallelism());
        while (started < partitions && started - taken <= AHEAD * size) {
          int end = (int) Math.min(partitions, (long) started + size);
          start(window.of(started, end), courier, started);
          started = end;
        }
        Event.Done done = next();
        sink.accept((R) courier.unpack(done.partition(), done.result()), done.partition());
      }
    } finally {

      if (taken < partitions && !context.sc().isStopped()) {
        context.sc().cancelJobsWithTag(tag);
      }
      courier.close();
    }
  }

  private void start(RDD<T> partitions, Courier<S> courier, int first) {
    Background.start(
        "skipdown-job",
        () -> {
          try {
            context.setJobDescription("skipdown: " + name);
            context.sc().addJobTag(tag);
            context
                .sc()
                .runJob(
                    partitions,
                    new Work<>(courier, task, first),
                    (Object partition, byte[][] result) -> {
                      events.add(new Event.Done(first + (Integer) partition, result));
                      return BoxedUnit.UNIT;
                    },
                    ClassTag$.MODULE$.apply(byte[][].class));
          } catch (Throwable e) {
            events.add(new Event.Failed(e));
          }
        });
  }

  private Event.Done next() {
    try {
      Event event = events.take();
      if (event instanceof Event.Failed failed) {
        // A task's refusal reads the same on every engine, though Spark wraps it.
        Throwable cause =
            failed.cause().getCause() instanceof BadInputException refusal
                ? refusal
                : failed.cause();
        return ExceptionUtils.<Event.Done>rethrow(cause);
      }
      return (Event.Done) event;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted during: " + name, e);
    }
  }
}

package org.skipdown.jobs.engine;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Takes what a stage's tasks share to them, and their results back. */
sealed interface Courier<S> extends Serializable, AutoCloseable {
  /** A setting of the application, which says that it has a single JVM. */
  String ONE_JVM = "spark.skipdown.oneJvm";

  static <S extends Serializable> Courier<S> of(JavaSparkContext context, S shared) {
    return context.isLocal() && context.sc().conf().getBoolean(ONE_JVM, false)
        ? Near.of(shared)
        : new Far<>(context.broadcast(SerialForm.share(shared)));
  }

  S shared();

  /** Returns what Spark carries back for a task's result. */
  byte[][] pack(int task, Serializable result);

  Object unpack(int task, byte[][] packed);

  @Override
  void close();

  /** By a broadcast, and in serial form. */
  record Far<S>(Broadcast<byte[][]> broadcast) implements Courier<S> {
    @Override
    @SuppressWarnings("unchecked") // The broadcast was made from an S.
    public S shared() {
      return (S) SerialForm.readShared(broadcast.value());
    }

    @Override
    public byte[][] pack(int task, Serializable result) {
      return SerialForm.of(result);
    }

    @Override
    public Object unpack(int task, byte[][] packed) {
      return SerialForm.read(packed);
    }

    @Override
    public void close() {
      // A context that has stopped has destroyed its broadcasts.
      if (SparkEnv.get() != null && !SparkEnv.get().isStopped()) {
        broadcast.destroy();
      }
    }
  }

  /** Within one JVM nothing need be copied. */
  record Near<S>(UUID id) implements Courier<S> {
    private record Desk(Object shared, Map<Integer, Object> results) {}

    private static final Map<UUID, Desk> OPEN = new ConcurrentHashMap<>();

    static <S extends Serializable> Near<S> of(S shared) {
      Near<S> courier = new Near<>(UUID.randomUUID());
      OPEN.put(courier.id, new Desk(shared, new ConcurrentHashMap<>()));
      return courier;
    }

    private Desk desk() {
      return Objects.requireNonNull(OPEN.get(id), "The stage has ended");
    }

    @Override
    @SuppressWarnings("unchecked") // The desk was opened with an S.
    public S shared() {
      return (S) desk().shared;
    }

    @Override
    public byte[][] pack(int task, Serializable result) {
      desk().results.put(task, result);
      return new byte[0][];
    }

    @Override
    public Object unpack(int task, byte[][] packed) {
      return Objects.requireNonNull(desk().results.remove(task));
    }

    @Override
    public void close() {
      OPEN.remove(id);
    }
  }
}

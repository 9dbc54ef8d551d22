package org.skipdown.internal.engine;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * Maps a function over task numbers, with shared read-only data. Callers cut their work into tasks
 * without regard to the engine, so every engine gives the same answer.
 */
public interface Engine {
  /** Runs the tasks one after another on the caller's thread. */
  Engine LOOP =
      new Engine() {
        @Override
        public <S extends Serializable, R extends Serializable> void run(
            String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
          for (int index = 0; index < tasks; index++) {
            sink.accept(task.run(shared, index), index);
          }
        }
      };

  /** One unit of work. It may run on another machine, and more than once. */
  @FunctionalInterface
  interface Task<S, R> extends Serializable {
    R run(S shared, int index);
  }

  /**
   * Runs tasks 0 to {@code tasks - 1}. The sink gets each result once, with its task's number, one
   * at a time and in any order. The engine keeps no result.
   *
   * @param stage what the tasks do, in words for a progress display
   */
  <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink);

  /**
   * Runs tasks that each give a piece for every one of some shards, and keeps the shards. An engine
   * with other machines keeps them there.
   *
   * @param bytes about how many all the pieces take
   */
  default <S extends Serializable> Shards split(
      String stage, S shared, int tasks, int shards, double bytes, Task<S, float[][]> task) {
    return new HeldShards(this, map(stage, shared, tasks, task), shards);
  }

  /** Returns whether {@link #split} holds shards of so many bytes in this JVM's heap. */
  default boolean holdsShards(double bytes) {
    return true;
  }

  /** Runs the tasks and returns their results in task order. */
  default <S extends Serializable, R extends Serializable> List<R> map(
      String stage, S shared, int tasks, Task<S, R> task) {
    Map<Integer, R> results = new TreeMap<>();
    run(stage, shared, tasks, task, (result, index) -> results.put(index, result));
    return List.copyOf(results.values());
  }

  /**
   * Runs the tasks, and gives the sink their results in task order, so that sums come out the same
   * on any engine.
   */
  default <S extends Serializable, R extends Serializable> void runInOrder(
      String stage, S shared, int tasks, Task<S, R> task, Consumer<R> sink) {
    run(stage, shared, tasks, task, inOrder(sink));
  }

  /**
   * Returns a sink that passes results on in the order of their numbers. Only those that come early
   * are kept.
   */
  static <R> ObjIntConsumer<R> inOrder(Consumer<R> sink) {
    Map<Integer, R> early = new HashMap<>();
    int[] next = {0};
    return (result, index) -> {
      early.put(index, result);
      for (; early.containsKey(next[0]); next[0]++) {
        sink.accept(early.remove(next[0]));
      }
    };
  }
}

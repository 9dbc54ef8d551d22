package org.skipdown.jobs.engine;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import org.skipdown.internal.engine.ThreadEngine;

/** Runs tasks on threads of this JVM. */
public record ThreadRunner(int threads) implements Runner {
  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
    new ThreadEngine(threads).run(stage, shared, tasks, task, sink);
  }

  @Override
  public String description() {
    return threads + (threads == 1 ? " thread" : " threads") + ", no Spark";
  }

  @Override
  public Heap heap() {
    return Heap.here(threads);
  }

  @Override
  public void close() {}
}

package org.skipdown.internal.engine;

import java.io.Serializable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;

/** Runs tasks on threads of this JVM, and the sink on the caller's thread. */
public record ThreadEngine(int threads) implements Engine {
  private record Finished<R>(R result, int index) {}

  /** Returns an engine with a thread for each processor. */
  public static ThreadEngine allProcessors() {
    return new ThreadEngine(Runtime.getRuntime().availableProcessors());
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, Threads.named("skipdown-worker"));
    try {
      CompletionService<Finished<R>> queue = new ExecutorCompletionService<>(pool);
      int submitted = 0;
      for (int done = 0; done < tasks; done++) {
        // A short queue bounds the results that wait for the sink.
        for (; submitted < Math.min(tasks, done + 4L * threads); submitted++) {
          int index = submitted;
          var unused = queue.submit(() -> new Finished<>(task.run(shared, index), index));
        }
        Finished<R> finished = queue.take().get();
        sink.accept(finished.result(), finished.index());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted during: " + stage, e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}

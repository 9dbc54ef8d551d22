package org.skipdown.jobs.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.engine.Threads;
import org.skipdown.internal.numeric.Indices;

/** Overlaps slow reads and writes, as the caller's Hadoop user. */
public final class StorageWorkers implements AutoCloseable {
  /** They mostly wait on the storage, so their number need not follow the processors'. */
  public static final int THREADS = 8;

  private final ExecutorService pool =
      Executors.newFixedThreadPool(THREADS, Threads.named("skipdown-storage"));
  private final Semaphore idle = new Semaphore(THREADS);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  public static <T> void forEach(Collection<T> items, Consumer<T> action) {
    try (StorageWorkers workers = new StorageWorkers()) {
      items.forEach(item -> workers.submit(() -> action.accept(item)));
    }
  }

  /** What is asked of the storage about one item. */
  @FunctionalInterface
  public interface Question<T, R> {
    R about(T item) throws IOException;
  }

  /** Returns the answers in the items' order. */
  public static <T, R> List<R> map(List<T> items, Question<T, R> question) throws IOException {
    if (items.size() == 1) {
      return List.of(question.about(items.get(0)));
    }
    Map<Integer, R> answers = new ConcurrentSkipListMap<>();
    try {
      forEach(
          Indices.map(items.size(), i -> i),
          i -> {
            try {
              answers.put(i, question.about(items.get(i)));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return List.copyOf(answers.values());
  }

  /** Waits for an idle worker, so that nothing piles up. Throws what any earlier work threw. */
  public void submit(Runnable work) {
    rethrow();
    idle.acquireUninterruptibly();
    pool.execute(
        () -> {
          try {
            work.run();
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          } finally {
            idle.release();
          }
        });
  }

  private void rethrow() {
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Waits for all the work to end. */
  @Override
  public void close() {
    idle.acquireUninterruptibly(THREADS);
    pool.shutdown();
    rethrow();
  }
}

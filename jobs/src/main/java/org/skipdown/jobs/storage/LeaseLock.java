package org.skipdown.jobs.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.skipdown.internal.engine.Threads;

/**
 * A lock for storage without locks. A run writes a file of its own and then looks for others', so
 * of two that start together at least one sees the other and stands back. The holder rewrites its
 * file now and then; one left unchanged for a whole term is a dead run's. Only the storage's clock
 * is used.
 */
public final class LeaseLock implements FolderLock {
  public static final Duration TERM = Duration.ofMinutes(2);

  private static final int RENEWALS_PER_TERM = 8;

  private final Location file;
  private final ScheduledExecutorService renewer =
      Executors.newSingleThreadScheduledExecutor(Threads.named("skipdown-lease"));

  private LeaseLock(Location file, Duration term) {
    this.file = file;
    long period = term.toMillis() / RENEWALS_PER_TERM;
    var unused = renewer.scheduleWithFixedDelay(this::renew, period, period, TimeUnit.MILLISECONDS);
  }

  public static Optional<FolderLock> tryTake(Location folder, String prefix, Duration term)
      throws IOException {
    String start = prefix + "lease-";
    Location own = folder.resolve(start + UUID.randomUUID());
    touch(own);
    long expired = own.modified() - term.toMillis();
    for (Location other : folder.list()) {
      if (other.name().startsWith(start) && !other.equals(own)) {
        if (isAlive(other, expired)) {
          own.delete();
          return Optional.empty();
        }
        other.delete();
      }
    }
    return Optional.of(new LeaseLock(own, term));
  }

  private static boolean isAlive(Location lease, long expired) {
    try {
      return lease.modified() > expired;
    } catch (IOException e) {
      return true; // It is being released or renewed; the next attempt will tell.
    }
  }

  private synchronized void renew() {
    try {
      if (file.exists()) {
        touch(file);
      }
    } catch (IOException e) {
      // The next renewal tries again, and check() notices if the lease ran out meanwhile.
    }
  }

  @Override
  public synchronized void check() throws IOException {
    if (!file.exists()) {
      throw new IOException("this run stalled, and another has taken over the folder");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    renewer.shutdown();
    file.delete();
  }

  private static void touch(Location file) throws IOException {
    try (OutputStream out = file.create()) {
      out.write('\n');
    }
  }
}

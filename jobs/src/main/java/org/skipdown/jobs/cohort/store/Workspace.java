package org.skipdown.jobs.cohort.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.storage.FolderLock;
import org.skipdown.jobs.storage.Location;

/** An output folder that this run holds alone, with its private corner. */
public final class Workspace implements Closeable {
  private static final String PRIVATE = ".skipdown";
  private static final String STAGING = "staging";

  private final Location out;
  private final FolderLock lock;
  private final AtomicInteger archived = new AtomicInteger();
  private final Map<String, String> shelved = new ConcurrentSkipListMap<>();
  private Census census = new Census(List.of(), "", null);

  private Workspace(Location out, FolderLock lock) {
    this.out = out;
    this.lock = lock;
  }

  /**
   * Takes the folder, waiting for any other run to end.
   *
   * @param onWait called once if there is another run
   */
  public static Workspace open(Location out, Runnable onWait) throws IOException {
    return new Workspace(out, FolderLock.take(out.resolve(PRIVATE), "", onWait));
  }

  public Location out() {
    return out;
  }

  /** Returns the count of the results of another revision of the method that this run set aside. */
  public AtomicInteger archived() {
    return archived;
  }

  /** Returns why this run moved each other result to {@code earlier/}, by the path that it had. */
  public Map<String, String> shelved() {
    return shelved;
  }

  /** Takes what results are to be held against, before any is looked at. */
  public void setCensus(Census census) {
    this.census = census;
  }

  Census census() {
    return census;
  }

  public Location privateFile(String name) {
    return privateFile(out, name);
  }

  /** Returns a file that may be read before the folder is taken. */
  public static Location privateFile(Location out, String name) {
    return out.resolve(PRIVATE).resolve(name);
  }

  /** Returns a new place to build a folder in. */
  Location newStaging() {
    return privateFile(STAGING).resolve(UUID.randomUUID().toString());
  }

  void move(Location from, Location to) throws IOException {
    lock.check();
    to.parent().mkdirs();
    from.renameTo(to);
  }

  /** Publishes the cohort's own files. */
  public void finish(Publication files) throws IOException {
    lock.check();
    CohortFolder.keepEarlierTables(out);
    files.publishTo(out);
  }

  public static BadInputException cannotWrite(Location folder, IOException cause) {
    return new BadInputException(
        Words.format(
            "Cannot write to %s: %s. Check the disk and --out; finished subjects are kept.",
            folder, cause.getMessage()),
        cause);
  }

  /** Clears away what this run, or a killed one, was building. */
  @Override
  public void close() throws IOException {
    try (lock) {
      lock.check();
      privateFile(STAGING).delete();
    }
  }
}

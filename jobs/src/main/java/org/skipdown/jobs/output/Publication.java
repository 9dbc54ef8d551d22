package org.skipdown.jobs.output;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.storage.FolderLock;
import org.skipdown.jobs.storage.Location;

/**
 * Files that appear in a folder all together or not at all. The folder's other files stay.
 *
 * <p>All are written aside first, then moved into place, and a failure moves the earlier files
 * back. The file added last is taken away first and put in last. So even after a crash, a folder
 * that holds that file holds the rest of its set. Two runs take turns to move theirs.
 */
public final class Publication {
  private static final String STAGING = ".skipdown-staging-";
  private static final Duration ABANDONED = Duration.ofHours(1);

  private record Move(Location from, Location to) {}

  private final Map<String, Content> files = new LinkedHashMap<>();
  private final List<String> withdrawn = new ArrayList<>();

  public Publication add(String name, Content content) {
    files.put(name, content);
    return this;
  }

  /** Removes an earlier set's files of these names, unless this set replaces them. */
  public Publication withdraw(Collection<String> names) {
    withdrawn.addAll(names);
    return this;
  }

  /** Returns the files by name, in the order added. */
  public Map<String, Content> files() {
    return Collections.unmodifiableMap(files);
  }

  /** Refuses, before any work is done and without creating it, a folder that cannot be written. */
  public static void checkWritable(Location folder) {
    try {
      Location existing = folder;
      while (!existing.exists() && !existing.equals(existing.parent())) {
        existing = existing.parent();
      }
      if (!existing.isDirectory()) {
        throw Words.refusal("%s is a file, not a folder. Choose another --out.", existing);
      }
      if (!existing.isWritable()) {
        throw Words.refusal("No permission to write in %s. Choose another --out.", existing);
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public void publishTo(Location folder) {
    Location staging = folder.resolve(STAGING + UUID.randomUUID());
    try {
      try {
        for (Map.Entry<String, Content> file : files.entrySet()) {
          file.getValue().store(staging.resolve(file.getKey()).create());
        }
      } catch (IOException | RuntimeException e) {
        staging.delete();
        throw e;
      }
      try (FolderLock unused = FolderLock.take(folder, ".skipdown-", () -> {})) {
        swap(staging, folder);
      }
      for (Location entry : folder.list()) {
        if (entry.equals(staging) || isAbandoned(entry)) {
          entry.delete();
        }
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  public static BadInputException cannotWrite(Location folder, IOException cause) {
    return new BadInputException(
        "Cannot write to " + folder + ": " + cause.getMessage() + ". Check the disk and --out.",
        cause);
  }

  private void swap(Location staging, Location folder) throws IOException {
    List<String> earlier = new ArrayList<>(withdrawn);
    earlier.removeAll(files.keySet());
    earlier.addAll(files.keySet());
    Collections.reverse(earlier);
    Deque<Move> done = new ArrayDeque<>();
    try {
      for (String name : earlier) {
        Location file = folder.resolve(name);
        if (file.isDirectory()) {
          throw new IOException("a folder is in the way of " + name);
        }
        if (file.exists()) {
          move(file, staging.resolve(name + ".earlier"), done);
        }
      }
      for (String name : files.keySet()) {
        move(staging.resolve(name), folder.resolve(name), done);
      }
    } catch (IOException e) {
      for (Move move : done) {
        move.to().renameTo(move.from());
      }
      staging.delete();
      throw e;
    }
  }

  private static void move(Location from, Location to, Deque<Move> done) throws IOException {
    from.renameTo(to);
    done.push(new Move(from, to));
  }

  private static boolean isAbandoned(Location entry) {
    try {
      return entry.name().startsWith(STAGING)
          && System.currentTimeMillis() - entry.modified() > ABANDONED.toMillis();
    } catch (IOException e) {
      return false; // Another run has just cleared its own.
    }
  }
}

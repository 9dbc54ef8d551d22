package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.storage.Location;

/**
 * The hashes of input files. Small files are read on every run. A large one is read again only if
 * its size or times changed, so that a nightly run does not read terabytes of old scans.
 */
public final class ContentHashes {
  private static final int FORMAT = 1;
  private static final long LARGE = 16 << 20;

  /** A file this fresh could change again within one tick of its file system's clock. */
  private static final Duration SETTLED = Duration.ofSeconds(3);

  record Known(String state, String sha256) {}

  record Cache(int format, Map<String, Known> files) {}

  private final Location cacheFile;
  private final Map<String, Known> earlier;
  private final Map<String, Known> large = new ConcurrentHashMap<>();
  private final Map<Location, String> seen = new ConcurrentHashMap<>();

  public ContentHashes(Location cacheFile) {
    this.cacheFile = cacheFile;
    this.earlier =
        JsonRecords.read(cacheFile, Cache.class)
            .filter(cache -> cache.format() == FORMAT)
            .map(Cache::files)
            .orElse(Map.of());
  }

  /** Returns a file's hash, the same throughout a run. Safe to call from several threads. */
  public String of(Location file) {
    return seen.computeIfAbsent(file, this::recall);
  }

  public void save() throws IOException {
    if (!large.equals(earlier)) {
      JsonRecords.write(cacheFile, new Cache(FORMAT, large));
    }
  }

  /** Reads a file, or a folder of Parquet parts, and returns its hash. */
  public static String compute(Location file) {
    try {
      if (!file.isDirectory()) {
        return file.sha256();
      }
      StringBuilder parts = new StringBuilder();
      for (Location part : file.list()) {
        if (part.name().endsWith(".parquet") && !part.isDirectory()) {
          parts.append(part.sha256());
        }
      }
      return DigestUtils.sha256Hex(parts.toString());
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private String recall(Location file) {
    try {
      if (!file.exists()) {
        String fault =
            file.isDangling() ? ": " + Source.DANGLING : " does not exist. Check the path.";
        throw new BadInputException(file + fault);
      }
      long age = System.currentTimeMillis() - file.modified();
      if (file.size() < LARGE || age < SETTLED.toMillis()) {
        return compute(file);
      }
      String state = state(file);
      Known known = earlier.get(file.toString());
      if (known == null || !known.state().equals(state)) {
        known = new Known(state, compute(file));
      }
      large.put(file.toString(), known);
      return known.sha256();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** A copy can restore the time of modification, but not the inode's time of change. */
  private static String state(Location file) throws IOException {
    String state = file.size() + " " + file.modified();
    if (!file.isLocal()) {
      return state;
    }
    Path path = Path.of(file.toString());
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    return unix ? state + " " + Files.getAttribute(path, "unix:ctime") : state;
  }

  private static BadInputException unreadable(Location file, IOException cause) {
    return new BadInputException("Cannot read " + file + ": " + cause.getMessage() + ".", cause);
  }
}

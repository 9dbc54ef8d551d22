package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.storage.FileState;
import org.skipdown.jobs.storage.Location;

/** The hashes of input files. A file is read for its hash only if it may have changed. */
public final class ContentHashes {
  private static final int FORMAT = 1;

  record Known(String state, String sha256) {}

  record Cache(int format, Map<String, Known> files) {}

  private final Location cacheFile;
  private final Map<String, Known> earlier;
  private final Map<String, Known> current = new ConcurrentHashMap<>();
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
    if (!current.equals(earlier)) {
      JsonRecords.write(cacheFile, new Cache(FORMAT, current));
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
    Optional<String> state = FileState.of(file);
    if (state.isEmpty()) {
      checkExists(file);
      return compute(file);
    }
    Known known = earlier.get(file.toString());
    if (known == null || !known.state().equals(state.get())) {
      known = new Known(state.get(), compute(file));
    }
    current.put(file.toString(), known);
    return known.sha256();
  }

  private static void checkExists(Location file) {
    try {
      if (!file.exists()) {
        String fault =
            file.isDangling() ? ": " + Source.DANGLING : " does not exist. Check the path.";
        throw new BadInputException(file + fault);
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static BadInputException unreadable(Location file, IOException cause) {
    return new BadInputException("Cannot read " + file + ": " + cause.getMessage() + ".", cause);
  }
}

package org.skipdown.jobs.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;

/** Tells, without reading a file, whether it may have changed. */
public final class FileState {
  /** A file this fresh could change again within one tick of its file system's clock. */
  private static final Duration SETTLED = Duration.ofSeconds(3);

  private FileState() {}

  /**
   * Returns text that changes whenever a file does, or any file in a folder. It is empty if that
   * cannot be promised.
   */
  public static Optional<String> of(Location file) {
    try {
      FileStatus status = file.status();
      if (!status.isDirectory()) {
        return of(file, status);
      }
      StringBuilder all = new StringBuilder();
      for (Location part : file.list()) {
        Optional<String> own = of(part, part.status());
        if (own.isEmpty()) {
          return own;
        }
        all.append(part.name()).append('/').append(own.get());
      }
      return Optional.of(DigestUtils.sha256Hex(all.toString()));
    } catch (IOException e) {
      return Optional.empty(); // Whoever reads the file says what is wrong.
    }
  }

  /** A copy can restore the time of modification, but not the inode's, a tag or a checksum. */
  private static Optional<String> of(Location file, FileStatus status) throws IOException {
    if (System.currentTimeMillis() - status.getModificationTime() < SETTLED.toMillis()) {
      return Optional.empty();
    }
    String state = status.getLen() + " " + status.getModificationTime();
    if (!file.isLocal()) {
      return Optional.of(
          state
              + " "
              + (status instanceof EtagSource tagged ? tagged.getEtag() : file.storedChecksum()));
    }
    Path path = Path.of(file.toString());
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    return Optional.of(unix ? state + " " + Files.getAttribute(path, "unix:ctime") : state);
  }
}

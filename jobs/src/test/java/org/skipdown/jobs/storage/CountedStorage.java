package org.skipdown.jobs.storage;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under the scheme {@code counted}, which notes every call that reads. */
public final class CountedStorage extends RawLocalFileSystem {
  public enum Call {
    OPEN,
    LIST,
    STATUS
  }

  private static final Queue<Map.Entry<Call, String>> CALLS = new ConcurrentLinkedQueue<>();

  /** Returns the address of a local path here. */
  public static String uri(String path) {
    System.setProperty("spark.hadoop.fs.counted.impl", CountedStorage.class.getName());
    return "counted://" + path;
  }

  public static void forget() {
    CALLS.clear();
  }

  /** Returns the path of each call of a kind. */
  public static List<String> paths(Call kind) {
    return CALLS.stream().filter(call -> call.getKey() == kind).map(Map.Entry::getValue).toList();
  }

  private static Path noted(Call call, Path path) {
    CALLS.add(Map.entry(call, path.toUri().getPath()));
    return new Path(path.toUri().getPath());
  }

  @Override
  public URI getUri() {
    return URI.create("counted:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    return FileSystems.local().getFileStatus(noted(Call.STATUS, path));
  }

  @Override
  public boolean exists(Path path) throws IOException {
    return FileSystems.local().exists(noted(Call.STATUS, path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    return FileSystems.local().listStatus(noted(Call.LIST, path));
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    return FileSystems.local().open(noted(Call.OPEN, path), buffer);
  }
}

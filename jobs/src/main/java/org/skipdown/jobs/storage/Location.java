package org.skipdown.jobs.storage;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;

/** An absolute path on any storage that Hadoop reaches. A path with no scheme is local. */
public final class Location implements Serializable, Comparable<Location> {
  private static final long serialVersionUID = 1L;
  private static final int BUFFER = 1 << 16;
  private static final Pattern WITH_SCHEME =
      Pattern.compile("([A-Za-z][A-Za-z0-9+.-]+://[^/]*|(?:file|hdfs):(?=/))(.*)", Pattern.DOTALL);

  /** The scheme and authority, such as {@code hdfs://host:8020}; empty for local files. */
  private final String root;

  private final String path;

  private Location(String root, String path) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : path.split("/", -1)) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.addLast(part);
      }
    }
    this.root = root;
    this.path = "/" + String.join("/", parts);
  }

  /** Reads a local path or a URI. As in Hadoop, every character stands for itself, even %. */
  public static Location of(String text) {
    return new Location("", System.getProperty("user.dir")).resolve(text);
  }

  /**
   * Returns what matches a glob, sorted. It knows {@code * ? [a-z] {a,b}}, and {@code **} for any
   * depth of folders. As in a shell, wildcards pass over names that start with a dot.
   */
  public static List<Location> glob(String pattern) throws IOException {
    return new Globs().expand(of(pattern));
  }

  /** Resolves a relative path against this folder. An absolute path or a URI stands alone. */
  public Location resolve(String child) {
    if (child.indexOf('\0') >= 0) {
      throw Words.refusal("A path cannot hold a NUL character.");
    }
    Matcher uri = WITH_SCHEME.matcher(child);
    if (!uri.matches()) {
      return new Location(root, child.startsWith("/") ? child : path + "/" + child);
    }
    String prefix = uri.group(1).endsWith(":") ? uri.group(1) + "//" : uri.group(1);
    return new Location(prefix.startsWith("file:") ? "" : prefix, uri.group(2));
  }

  /** Returns the folder that holds this. The root is its own parent. */
  public Location parent() {
    return resolve("..");
  }

  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public boolean isLocal() {
    return root.isEmpty();
  }

  public boolean exists() throws IOException {
    return ask(system -> system.exists(hadoop()));
  }

  /**
   * Returns whether this is a link to nothing, as a file of a DataLad set is until it is fetched.
   */
  public boolean isDangling() {
    return isLocal()
        && Files.isSymbolicLink(java.nio.file.Path.of(path))
        && !Files.exists(java.nio.file.Path.of(path));
  }

  /** Returns whether a listing shows this: it exists, or is a link to nothing. */
  public boolean isListed() throws IOException {
    return exists() || isDangling();
  }

  /** Returns false for a file, and where there is nothing. */
  public boolean isDirectory() throws IOException {
    try {
      return status().isDirectory();
    } catch (FileNotFoundException e) {
      return false;
    }
  }

  public long size() throws IOException {
    return status().getLen();
  }

  /** Returns the time of the last change, in milliseconds since 1970. */
  public long modified() throws IOException {
    return status().getModificationTime();
  }

  public InputStream open() throws IOException {
    return StorageErrors.guarded(openSeekable());
  }

  public FSDataInputStream openSeekable() throws IOException {
    return ask(system -> system.open(hadoop(), BUFFER));
  }

  /**
   * Returns false if the storage says that this user may not write here. Object stores cannot say.
   */
  public boolean isWritable() throws IOException {
    if (isLocal()) {
      return Files.isWritable(java.nio.file.Path.of(path));
    }
    return ask(
        system -> {
          try {
            system.access(hadoop(), FsAction.WRITE_EXECUTE);
            return true;
          } catch (AccessControlException e) {
            return !root.matches("(s?web)?hdfs:.*|viewfs:.*");
          }
        });
  }

  /** Creates or overwrites this file, making its parents. */
  public OutputStream create() throws IOException {
    return StorageErrors.guarded(
        this.<OutputStream>ask(system -> system.create(hadoop(), true, BUFFER)));
  }

  public void mkdirs() throws IOException {
    if (!ask(system -> system.mkdirs(hadoop()))) {
      throw new IOException("Cannot create the folder " + this);
    }
  }

  /** Returns this folder's entries, sorted by name. */
  public List<Location> list() throws IOException {
    if (!isDirectory()) {
      throw new FileNotFoundException(this + " is not a folder");
    }
    return entries().stream().map(Entry::location).toList();
  }

  /** What a listing says of one file or folder. */
  public record Entry(Location location, boolean isFolder, long size) {}

  /** Lists what is known to be a folder, by one call to the storage. */
  public List<Entry> entries() throws IOException {
    // Hadoop passes over a local link to nothing.
    File[] local = isLocal() ? new File(path).listFiles() : null;
    Stream<Entry> entries =
        local != null
            ? Stream.of(local).map(own -> entry(own.getName(), own.isDirectory(), own.length()))
            : Stream.of(this.<FileStatus[]>ask(system -> system.listStatus(hadoop())))
                .map(own -> entry(own.getPath().getName(), own.isDirectory(), own.getLen()));
    return entries.sorted(Comparator.comparing(Entry::location)).toList();
  }

  private Entry entry(String name, boolean isFolder, long size) {
    return new Entry(new Location(root, path + "/" + name), isFolder, size);
  }

  /** Moves this, replacing a file but never a folder with content. Atomic for local files. */
  public void renameTo(Location target) throws IOException {
    if (isLocal() && target.isLocal()) {
      // Hadoop's local rename falls back on copying, which is not atomic.
      Files.move(
          java.nio.file.Path.of(path),
          java.nio.file.Path.of(target.path),
          StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    if (!root.equals(target.root) || !exists()) {
      throw new IOException("Cannot rename " + this + " to " + target);
    }
    if (!equals(target)) {
      ask(system -> system.delete(target.hadoop(), false));
      if (!ask(system -> system.rename(hadoop(), target.hadoop()))) {
        throw new IOException("Cannot rename " + this + " to " + target);
      }
    }
  }

  /** Deletes this and all that it holds. Does nothing where there is nothing. */
  public void delete() throws IOException {
    if (!ask(system -> system.delete(hadoop(), true)) && exists()) {
      throw new IOException("Cannot delete " + this);
    }
  }

  /** Returns the SHA-256 of the file's bytes, in hexadecimal. */
  public String sha256() throws IOException {
    try (DigestInputStream in = openHashed()) {
      return finishHash(in);
    }
  }

  /** Opens the file so that {@link #finishHash} gives the hash of the very bytes that were read. */
  public DigestInputStream openHashed() throws IOException {
    return new DigestInputStream(open(), DigestUtils.getSha256Digest());
  }

  /** Reads to the end of a stream from {@link #openHashed}, and returns its hash. */
  public static String finishHash(DigestInputStream in) throws IOException {
    in.transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(in.getMessageDigest().digest());
  }

  @FunctionalInterface
  private interface Request<T> {
    T to(FileSystem system) throws IOException;
  }

  private <T> T ask(Request<T> request) throws IOException {
    return StorageErrors.get(
        () -> request.to(isLocal() ? FileSystems.local() : FileSystems.remote(hadoop().toUri())));
  }

  /** Returns the checksum that the storage keeps, as HDFS does; empty if it keeps none. */
  String storedChecksum() throws IOException {
    return ask(system -> Objects.toString(system.getFileChecksum(hadoop()), ""));
  }

  FileStatus status() throws IOException {
    return ask(system -> system.getFileStatus(hadoop()));
  }

  private Path hadoop() throws IOException {
    int colon = root.indexOf(':');
    String scheme = isLocal() ? "file" : root.substring(0, colon);
    String authority = root.length() <= colon + 3 ? null : root.substring(colon + 3);
    try {
      return new Path(new URI(scheme, authority, path, null, null));
    } catch (URISyntaxException e) {
      throw new IOException(this + " is not a valid URI: " + e.getReason(), e);
    }
  }

  @Override
  public int compareTo(Location other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location that && root.equals(that.root) && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the plain path of a local file, or else the URI. {@link #of} reads it back. */
  @Override
  public String toString() {
    return root + path;
  }
}

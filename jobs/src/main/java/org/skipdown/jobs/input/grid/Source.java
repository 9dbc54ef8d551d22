package org.skipdown.jobs.input.grid;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.storage.Location;

/** A file being read, once from start to end: unpacked if it is gzipped, and hashed on the way. */
public final class Source {
  private static final int BUFFER = 1 << 16;

  /** Enough for HDF5's signature after a user block of 64 KB. */
  private static final int HEAD = (1 << 16) + 8;

  public static final String DANGLING =
      "It is a link to a file that is not there. In a DataLad set, fetch it with datalad get.";

  private final DigestInputStream stored;
  private final InputStream content;
  private final boolean gzipped;
  private final long storedSize;

  /** What is done with an open file. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(Source source) throws IOException;
  }

  private Source(DigestInputStream stored, long storedSize) throws IOException {
    this.stored = stored;
    this.storedSize = storedSize;
    InputStream buffered = new BufferedInputStream(stored, BUFFER);
    byte[] start = peek(buffered, 2);
    gzipped = start.length == 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    content =
        gzipped ? new BufferedInputStream(new GZIPInputStream(buffered, BUFFER), BUFFER) : buffered;
  }

  /** Reads a file, turning every failure into a refusal that starts with the file's path. */
  public static <T> T read(Location file, Reader<T> reader) {
    return about(
        file,
        () -> {
          try {
            if (file.isDirectory()) {
              throw Words.refusal("This is a folder. Name a file in it.");
            }
            if (!file.exists()) {
              throw new BadInputException(
                  file.isDangling() ? DANGLING : "There is no such file. Check the path.");
            }
            try (DigestInputStream in = file.openHashed()) {
              return reader.read(new Source(in, file.size()));
            }
          } catch (EOFException e) {
            throw new BadInputException("The file is cut short. Copy or save it again.", e);
          } catch (ZipException e) {
            throw corrupt("compressed", e);
          } catch (FileNotFoundException e) {
            throw new BadInputException("The file cannot be opened: " + e.getMessage() + ".", e);
          } catch (IOException e) {
            throw new BadInputException("The file cannot be read: " + e.getMessage() + ".", e);
          }
        });
  }

  /** Does some work on a file's content, starting any refusal with the file's path. */
  public static <T> T about(Location file, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw new BadInputException(file + ": " + Limits.outOfMemory("more than that"), e);
    }
  }

  /** Returns the refusal for whatever a format's library threw. */
  public static BadInputException corrupt(String format, Exception cause) {
    if (cause instanceof BadInputException refusal) {
      return refusal;
    }
    String message = cause.getMessage();
    return corrupt(
        format, message == null ? "its structure is broken" : Words.quote(message), cause);
  }

  public static BadInputException corrupt(String format, String reason) {
    return corrupt(format, reason, new IOException(reason));
  }

  private static BadInputException corrupt(String format, String reason, Exception cause) {
    return new BadInputException(
        "The " + format + " file is corrupt or cut short (" + reason + "). Copy or save it again.",
        cause);
  }

  /** Returns enough of the content's start to tell its format, and leaves it unread. */
  public byte[] head() throws IOException {
    return peek(content, HEAD);
  }

  /** Returns the content. Read it and never skip in it, or the hash misses those bytes. */
  public InputStream stream() {
    return content;
  }

  /** Returns the whole content, within the limits on size and memory. */
  public byte[] bytes() throws IOException {
    checkSize(storedSize);
    ByteArrayOutputStream all = new ByteArrayOutputStream((int) storedSize);
    byte[] block = new byte[BUFFER];
    for (int read = content.read(block); read >= 0; read = content.read(block)) {
      checkSize((long) all.size() + read);
      all.write(block, 0, read);
    }
    return all.toByteArray();
  }

  /** Reads to the end, which checks gzip's checksum, and returns the stored bytes' SHA-256. */
  public String finish() throws IOException {
    if (gzipped) {
      content.transferTo(OutputStream.nullOutputStream());
    }
    return Location.finishHash(stored);
  }

  private static void checkSize(long bytes) {
    Limits.checkUnpacked(bytes);
    Limits.checkMemory(3 * bytes);
  }

  private static byte[] peek(InputStream in, int length) throws IOException {
    in.mark(length);
    byte[] start = in.readNBytes(length);
    in.reset();
    return start;
  }
}

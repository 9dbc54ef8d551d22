package org.skipdown.jobs.input.grid;

import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;

/** The sizes past which a file is refused, before any memory is spent on it. */
public final class Limits {
  public static final int ROWS = 10_000_000;
  public static final int COLUMNS = 1_000_000;
  public static final int CELL_LENGTH = 65_536;
  public static final int UNPACKED_BYTES = 2_000_000_000;

  /** A number is held as read, once more if it is transposed or filtered, and in the table. */
  private static final int BYTES_PER_CELL = 3 * Double.BYTES;

  private Limits() {}

  public static void checkShape(long rows, long columns) {
    if (rows > ROWS) {
      throw past(ROWS, "rows", "Save a part of it.");
    }
    if (columns > COLUMNS) {
      throw past(COLUMNS, "columns", "Save a part of it, or average voxels within regions.");
    }
    checkMemory(rows * columns * BYTES_PER_CELL);
  }

  public static void checkUnpacked(long bytes) {
    if (bytes > UNPACKED_BYTES) {
      throw past(UNPACKED_BYTES, "bytes when unpacked", "Save only the table that you need.");
    }
  }

  public static void checkMemory(long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(outOfMemory("at least " + megabytes(bytes)));
    }
  }

  /** Returns the refusal for a heap that is too small; {@code need} is, say, "more than that". */
  static String outOfMemory(String need) {
    return Words.format(
        "Java may use %s of memory, and reading the file needs %s. Raise SKIPDOWN_HEAP, or"
            + " --driver-memory and --executor-memory under spark-submit.",
        megabytes(Runtime.getRuntime().maxMemory()), need);
  }

  private static String megabytes(long bytes) {
    return Words.format("%,d MB", bytes >> 20);
  }

  private static BadInputException past(long limit, String what, String remedy) {
    return Words.refusal("The file is past the limit of %,d %s. %s", limit, what, remedy);
  }
}

package org.skipdown.jobs.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.storage.Location;

/**
 * Some columns of the data or of another file, as {@code --confounds} and {@code --censor} name
 * them.
 *
 * @param file where the columns are; null when they are columns of the data
 * @param columns a comma-separated list of names, globs and positions; empty for all of a file
 * @param optional whether a glob may match nothing
 */
public record ColumnSource(@Nullable Location file, String columns, boolean optional)
    implements Serializable {
  private static final Pattern FILE_NAME =
      Pattern.compile(
          "(?i).*(\\{(subject|run)}.*|\\.(csv|tsv|txt|1d|par|dat|npy|npz|mat|xlsx|parquet|h5|gz))");

  ColumnSource(@Nullable Location file, String columns) {
    this(file, columns, false);
  }

  /** Reads {@code COLUMNS}, {@code FILE} or {@code FILE:COLUMNS}. */
  public static ColumnSource parse(String text) {
    int colon = text.lastIndexOf(':');
    boolean split = colon > 0 && !text.startsWith("/", colon + 1);
    if (split && !isLocalFile(text) && namesFile(text.substring(0, colon))) {
      return new ColumnSource(Location.of(text.substring(0, colon)), text.substring(colon + 1));
    }
    return namesFile(text) ? new ColumnSource(Location.of(text), "") : new ColumnSource(null, text);
  }

  private static boolean namesFile(String text) {
    return FILE_NAME.matcher(text).matches() || text.contains("://") || isLocalFile(text);
  }

  private static boolean isLocalFile(String text) {
    Location location = Location.of(text);
    try {
      return location.isLocal() && location.exists() && !location.isDirectory();
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return file == null ? columns : columns.isEmpty() ? file.toString() : file + ":" + columns;
  }

  ColumnSource in(@Nullable Location other) {
    return new ColumnSource(other, columns, optional);
  }

  ColumnSource asOptional() {
    return new ColumnSource(file, columns, true);
  }

  /** Returns whether these are columns of a data file itself. */
  public boolean isIn(Location data) {
    return file == null || file.equals(data);
  }
}

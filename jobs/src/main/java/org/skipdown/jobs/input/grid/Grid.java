package org.skipdown.jobs.input.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's cells as the file lays them out, below its header.
 *
 * @param format for people, such as "comma-separated text"
 * @param columns all of one length
 * @param rowNames a column that the file marks as naming its rows; not among {@code columns}
 * @param lines each row's line in the file; empty for a format without lines
 */
public record Grid(String format, List<Column> columns, @Nullable Column rowNames, int[] lines) {

  public Grid(String format, List<Column> columns) {
    this(format, columns, null, new int[0]);
  }

  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.get(0).values().length;
  }
}

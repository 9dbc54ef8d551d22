package org.skipdown.jobs.input.matrix;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.format.SideFile;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.storage.Location;

/** Reads what a table with a column for each pair says of its rows. */
public final class PairTables {
  private PairTables() {}

  /** Returns the other columns' cells, by their titles; none for any other kind of file. */
  public static Map<String, List<String>> besidePairs(Location file, ReadOptions options) {
    if (Grids.sliceCount(file, options).isPresent()
        || !(MatrixFile.whole(file, options).stack() instanceof PairRows rows)) {
      return Map.of();
    }
    List<List<String>> written =
        rows.table().lines().length > 0 && options.variable() == null && !rows.others().isEmpty()
            ? SideFile.rows(file, options)
            : List.of();
    Map<String, List<String>> cells = new LinkedHashMap<>();
    for (Column column : rows.others()) {
      cells.putIfAbsent(
          column.name(),
          asWritten(column, written).orElseGet(() -> Indices.map(rows.count(), column::label)));
    }
    return cells;
  }

  /** Among numbers, the name 007 lost its zeros, and the treatment "none" became a missing cell. */
  private static Optional<List<String>> asWritten(Column column, List<List<String>> rows) {
    int start = rows.size() - column.values().length;
    int position = start < 1 ? -1 : rows.get(start - 1).indexOf(column.name());
    if (position < 0) {
      return Optional.empty();
    }
    // R's write.table gives its row names no title.
    int at = position + (rows.get(start).size() > rows.get(start - 1).size() ? 1 : 0);
    return Optional.of(
        rows.stream().skip(start).map(row -> at < row.size() ? row.get(at) : "").toList());
  }
}

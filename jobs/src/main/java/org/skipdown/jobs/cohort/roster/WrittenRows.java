package org.skipdown.jobs.cohort.roster;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.cohort.column.ColumnReader;
import org.skipdown.jobs.cohort.column.Role;
import org.skipdown.jobs.cohort.column.WrittenColumn;
import org.skipdown.jobs.cohort.store.Census;

/**
 * The listing's rows with their cells as the tables have them. A run mends only the columns that it
 * uses, so these are what two runs can compare.
 *
 * @param rows a scan for each file
 * @param quiet reads a column without a warning
 */
public record WrittenRows(List<Scan> rows, ColumnReader quiet) {
  /**
   * Returns the rows for a census.
   *
   * @param data gives a hash of a row's files and of how they are read
   */
  public List<Census.Run> runs(Function<Scan, String> data) {
    Map<String, Map<String, String>> labels = new ConcurrentHashMap<>();
    return rows.stream()
        .map(
            row ->
                new Census.Run(
                    row.person(),
                    data.apply(row),
                    column -> UsedColumns.cell(row, column),
                    column ->
                        labels
                            .computeIfAbsent(column, this::groups)
                            .getOrDefault(UsedColumns.cell(row, column), "")))
        .toList();
  }

  /** Returns the group that each cell stands for. In a faulty column, each stands for itself. */
  private Map<String, String> groups(String name) {
    WrittenColumn column = UsedColumns.written(name, Set.of(Role.GROUP), rows);
    try {
      return quiet.read(column).values();
    } catch (BadInputException e) {
      return column.holders().keySet().stream()
          .collect(Collectors.toMap(Function.identity(), Function.identity()));
    }
  }
}

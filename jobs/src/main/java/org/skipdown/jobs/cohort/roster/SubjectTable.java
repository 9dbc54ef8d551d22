package org.skipdown.jobs.cohort.roster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/**
 * The cells of a table of participants or of sessions.
 *
 * @param header as it is written
 * @param rows each as long as the header
 */
record SubjectTable(Location file, List<String> header, List<List<String>> rows) {

  /**
   * Reads a table.
   *
   * @param isTitle tells a cell that only the header can hold
   * @param used the keys of the columns that must be there at most once
   */
  static SubjectTable read(
      Location file,
      Predicate<String> isTitle,
      Set<String> used,
      ReadOptions reading,
      Consumer<Warning> warnings) {
    List<List<String>> all = Facts.fromHeader(Inputs.readCells(file, reading, warnings), isTitle);
    List<String> header = new ArrayList<>(all.isEmpty() ? List.of() : all.get(0));
    List<List<String>> body = all.stream().skip(1).toList();
    // R's write.table gives its row numbers no title, not even an empty one.
    if (!body.isEmpty()
        && body.stream()
            .allMatch(row -> row.size() == header.size() + 1 && row.get(0).matches("[1-9]\\d*"))
        && body.stream().anyMatch(row -> !row.get(header.size()).isEmpty())
        && NameColumn.couldNumberRows(body.stream().map(row -> row.get(0)).toList())) {
      header.add(0, "");
    }
    SubjectTable table = new SubjectTable(file, header, new ArrayList<>());
    List<String> keys = header.stream().map(Facts::key).toList();
    for (String key : keys) {
      if (used.contains(key) && Collections.frequency(keys, key) > 1) {
        throw table.refusal("has two columns named %s. Keep one", Words.quote(key));
      }
    }
    for (List<String> row : body) {
      if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw table.refusal(
            "has a row, %s, with more cells than the header. Quote any cell that holds the separator",
            Words.quote(String.join(",", row)));
      }
      table.rows.add(
          IntStream.range(0, header.size())
              .mapToObj(j -> j < row.size() ? Facts.plain(row.get(j)) : "")
              .toList());
    }
    return table;
  }

  List<String> column(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }

  /** Returns a column as messages name it. */
  String title(int index) {
    return header.get(index).isEmpty() ? "column " + (index + 1) : Words.quote(header.get(index));
  }

  /** Returns the different values that some rows have in a column. */
  List<String> values(int column, List<Integer> some) {
    return some.stream()
        .map(row -> rows.get(row).get(column))
        .filter(cell -> !CellParser.isBlank(cell))
        .distinct()
        .toList();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  BadInputException refusal(String fault, Object... arguments) {
    return Words.refusal(
        "The table of %s %s %s.",
        file.name().endsWith("_sessions.tsv") ? "sessions" : "participants",
        file,
        Words.format(fault, arguments));
  }
}

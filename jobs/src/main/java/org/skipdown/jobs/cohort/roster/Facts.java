package org.skipdown.jobs.cohort.roster;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.CellParser;

/**
 * What tables say of a subject.
 *
 * @param cells by the column's name in lower case; one for each row that the subject has
 */
public record Facts(Map<String, List<String>> cells) implements Serializable {
  static final Facts NONE = new Facts(Map.of());

  static Facts of(List<String> header, List<String> row) {
    Map<String, List<String>> cells = new LinkedHashMap<>();
    for (int j = 0; j < header.size(); j++) {
      cells.putIfAbsent(key(header.get(j)), List.of(j < row.size() ? row.get(j) : ""));
    }
    return new Facts(cells);
  }

  /**
   * Starts a table at the first row that has one of these titles, since rows above a header may be
   * as full as it is.
   */
  static List<List<String>> fromHeader(List<List<String>> rows, List<String> titles) {
    int header =
        IntStream.range(0, rows.size())
            .filter(i -> rows.get(i).stream().map(Facts::key).anyMatch(titles::contains))
            .findFirst()
            .orElse(0);
    return rows.subList(header, rows.size());
  }

  public static String key(String column) {
    return Words.canonical(column).toLowerCase(Locale.ROOT);
  }

  /** Puts the facts of some rows together. A column that one lacks is blank there. */
  static Facts stacked(List<Facts> rows) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    rows.stream()
        .flatMap(row -> row.cells.keySet().stream())
        .forEach(
            column ->
                all.putIfAbsent(
                    column,
                    rows.stream()
                        .map(row -> row.cells.getOrDefault(column, List.of("")).get(0))
                        .toList()));
    return new Facts(all);
  }

  /** Returns the facts of one of the rows. */
  Facts row(int row) {
    Map<String, List<String>> own = new LinkedHashMap<>();
    cells.forEach((column, all) -> own.put(column, List.of(all.get(row))));
    return new Facts(own);
  }

  /** Returns the columns that any scan's tables have. */
  public static List<String> columns(Collection<Scan> scans) {
    return scans.stream().flatMap(scan -> scan.facts().cells.keySet().stream()).distinct().toList();
  }

  /** Returns these, and another table's for the columns in which these have no value. */
  Facts orElse(Facts other) {
    Map<String, List<String>> all = new LinkedHashMap<>(cells);
    other.cells.forEach(
        (column, more) -> {
          if (values(column).isEmpty()) {
            all.put(column, more);
          }
        });
    return new Facts(all);
  }

  /** Returns a column's cells that are not missing. */
  public List<String> values(String column) {
    return cells.getOrDefault(key(column), List.of()).stream()
        .filter(cell -> !CellParser.isBlank(cell))
        .map(Words::canonical)
        .toList();
  }

  /** Refuses a column that no scan's tables have. */
  public static void require(String column, String option, Collection<Scan> scans) {
    List<String> known = columns(scans);
    if (!known.contains(key(column))) {
      throw new BadInputException(
          Words.format(
              "%s names %s, but %s",
              option,
              Words.quote(column),
              known.isEmpty()
                  ? "there is no table of subjects. Give a manifest or --participants."
                  : "the tables of subjects have only " + Words.names(known) + "."));
    }
  }
}

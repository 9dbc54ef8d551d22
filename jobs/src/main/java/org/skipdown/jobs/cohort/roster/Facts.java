package org.skipdown.jobs.cohort.roster;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.grid.CellParser;

/**
 * What tables say of a subject.
 *
 * @param cells by the column's name in lower case; one for each row that the subject has
 */
public record Facts(Map<String, List<String>> cells) implements Serializable {
  static final Facts NONE = new Facts(Map.of());

  /** Columns that say which scan is meant, and are seldom wanted in a design. */
  private static final Set<String> BOOKKEEPING =
      Set.of(
          "subject",
          "participant_id",
          "session",
          "session_id",
          "path",
          "atlas",
          "confounds",
          "censor",
          "slice",
          "variable");

  static Facts of(List<String> header, List<String> row) {
    Map<String, List<String>> cells = new LinkedHashMap<>();
    for (int j = 0; j < header.size(); j++) {
      cells.putIfAbsent(key(header.get(j)), List.of(j < row.size() ? row.get(j) : ""));
    }
    return new Facts(cells);
  }

  /**
   * Starts a table at the first row that has a known title, since rows above a header may be as
   * full as it is. A later row with a number is a person's, whose diagnosis may be "ID".
   */
  static List<List<String>> fromHeader(List<List<String>> rows, Predicate<String> isTitle) {
    int header =
        IntStream.range(0, rows.size())
            .filter(i -> rows.get(i).stream().map(Facts::key).anyMatch(isTitle))
            .filter(
                i ->
                    i == 0
                        || rows.get(i).stream().noneMatch(cell -> cell.matches("(sub-)?[\\d.]+")))
            .findFirst()
            .orElse(0);
    return rows.subList(header, rows.size());
  }

  public static String key(String column) {
    return Words.canonical(column).toLowerCase(Locale.ROOT);
  }

  /** Returns a cell in one spelling, without the no-break spaces that pasting leaves around it. */
  static String plain(String cell) {
    return Words.canonical(cell).strip();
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
        .map(Facts::plain)
        .filter(cell -> !CellParser.isBlank(cell))
        .toList();
  }

  /** Refuses a column that no scan's tables have. */
  static void require(String column, String option, Collection<Scan> scans) {
    List<String> known = columns(scans);
    if (!known.contains(key(column))) {
      throw new BadInputException(
          Words.format(
              "%s names %s, but %s",
              option,
              Words.quote(column),
              known.isEmpty()
                  ? "there is no table of subjects. Give a manifest or --participants."
                  : "the tables of subjects have only " + offer(known, column, scans) + "."));
    }
  }

  /**
   * Lists first the columns that are like the one wanted, and last those that files' names give.
   */
  static String offer(List<String> known, String wanted, Collection<Scan> scans) {
    Set<String> given = new HashSet<>(BOOKKEEPING);
    scans.forEach(scan -> given.addAll(BidsName.entities(scan.file().name()).keySet()));
    List<String> columns =
        known.stream()
            .filter(name -> !name.isEmpty())
            .sorted(
                Comparator.comparing((String name) -> given.contains(key(name)))
                    .thenComparing(
                        name ->
                            !key(name).contains(key(wanted)) && !key(wanted).contains(key(name))))
            .toList();
    return Words.columns(columns, IntStream.range(0, columns.size()).toArray());
  }
}

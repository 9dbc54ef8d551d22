package org.skipdown.jobs.cohort.roster;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.jobs.input.grid.CellParser;

/** The columns that tell one person's rows apart, in a table with a row for each session or run. */
record RowKeys(SubjectTable table, List<Key> keys) {

  /** What a row may be of, by its names in a manifest and in BIDS, and by its column's titles. */
  enum Part {
    SESSION(
        "session",
        "ses",
        "(ses|session|visit|time[-_. ]?point|wave|(redcap_)?event)[-_. ]?(id|name|label|code|no|number)?|viscode2?|time|instance"),
    TASK("task", "task", "task([-_. ]?id)?"),
    RUN("run", "run", "run([-_. ]?id)?"),
    GROUP("group", "group", "group|condition");

    private final String column;
    private final String entity;
    private final String titles;

    Part(String column, String entity, String titles) {
      this.column = column;
      this.entity = entity;
      this.titles = titles;
    }

    String of(Scan scan) {
      return scan.labelOf(column, entity);
    }

    boolean isTitle(String title) {
      return Facts.key(title).matches(titles);
    }

    /** Takes ses-01, 01 and 1.0 alike, and REDCap's pre_arm_1 as pre. */
    String bare(String label) {
      return NameIndex.bare(Facts.key(label).replaceAll("^" + entity + "-|_arm_\\d+$", ""))
          .replaceAll("[-_ ]", "");
    }
  }

  record Key(Part part, int column) {}

  /** Takes for each part the column that varies within people and matches the most scans. */
  static RowKeys of(SubjectTable table, NameColumn names, List<Scan> scans) {
    List<Key> keys = new ArrayList<>();
    for (Part part : Part.values()) {
      ToLongFunction<Key> matches =
          key ->
              scans.stream()
                  .filter(scan -> !part.of(scan).isEmpty())
                  .filter(
                      scan ->
                          names.rows().getOrDefault(scan.subject(), List.of()).stream()
                              .anyMatch(row -> fits(table, key, row, scan)))
                  .count();
      IntStream.range(0, table.header().size())
          .filter(j -> part.isTitle(table.header().get(j)) && varies(table, j, names.people()))
          .mapToObj(j -> new Key(part, j))
          .filter(key -> matches.applyAsLong(key) > 0)
          .max(Comparator.comparingLong(matches))
          .ifPresent(keys::add);
    }
    return new RowKeys(table, keys);
  }

  static boolean varies(SubjectTable table, int column, Collection<List<Integer>> people) {
    return people.stream()
        .anyMatch(rows -> rows.size() > 1 && table.values(column, rows).size() > 1);
  }

  /** Counts the rows of some people, but only once those that no such column tells apart. */
  static long distinctEntries(SubjectTable table, Collection<List<Integer>> people) {
    int[] columns =
        Indices.where(
            table.header().size(),
            j ->
                Stream.of(Part.SESSION, Part.TASK, Part.RUN)
                    .anyMatch(part -> part.isTitle(table.header().get(j))));
    return people.stream()
        .mapToLong(
            rows ->
                rows.stream()
                    .map(row -> IntStream.of(columns).mapToObj(table.rows().get(row)::get).toList())
                    .distinct()
                    .count())
        .sum();
  }

  /** Returns those of a person's rows that are of a scan. */
  List<Integer> narrow(List<Integer> rows, Scan scan) {
    return rows.stream()
        .filter(row -> keys.stream().allMatch(key -> fits(table, key, row, scan)))
        .toList();
  }

  /** A row that names no session holds for all of them, and a scan that has none fits any row. */
  private static boolean fits(SubjectTable table, Key key, int row, Scan scan) {
    String cell = table.rows().get(row).get(key.column);
    String own = key.part.of(scan);
    return own.isEmpty()
        || CellParser.isBlank(cell)
        || key.part.bare(cell).equals(key.part.bare(own));
  }
}

package org.skipdown.jobs.cohort.roster;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.skipdown.jobs.cohort.column.ColumnReader;
import org.skipdown.jobs.cohort.column.DesignColumn;
import org.skipdown.jobs.cohort.column.Role;
import org.skipdown.jobs.cohort.column.WrittenColumn;

/**
 * The columns that a run uses, each read once for all its uses. Faults in the others do not matter.
 *
 * @param byKey by the name in lower case
 */
public record UsedColumns(Map<String, DesignColumn> byKey, String groupKey) {

  /** Takes a scan for each row of the listing. */
  static UsedColumns read(Listing listing, List<Scan> rows, ColumnReader reader) {
    Map<String, WrittenColumn> written = new LinkedHashMap<>();
    Function<String, WrittenColumn> column =
        name ->
            written.computeIfAbsent(
                Facts.key(name),
                unused -> new WrittenColumn(name, EnumSet.noneOf(Role.class), new TreeMap<>()));
    listing
        .columns()
        .byRole(listing.groupColumn(), Facts.columns(rows))
        .forEach(
            (role, names) -> {
              for (String name : names) {
                Facts.require(name, role.flag(), rows);
                column.apply(name).roles().add(role);
              }
            });
    column.apply(listing.groupKey()).roles().add(Role.GROUP);
    written.values().removeIf(each -> each.roles().equals(Set.of(Role.FACTOR)));
    Map<String, DesignColumn> read = new HashMap<>();
    written.forEach(
        (key, each) -> {
          for (Scan row : rows) {
            for (String cell : cells(row, key)) {
              each.holders().computeIfAbsent(cell, unused -> new TreeSet<>()).add(row.person());
            }
          }
          read.put(key, reader.read(each));
        });
    return new UsedColumns(read, listing.groupKey());
  }

  /** A manifest may call a group "null", as studies of made-up data do. */
  private static List<String> cells(Scan row, String key) {
    return key.equals("group") && row.group().equals("null")
        ? List.of(row.group())
        : row.facts().values(key);
  }

  public DesignColumn get(String name) {
    return Objects.requireNonNull(byKey.get(Facts.key(name)));
  }

  /** Gives the rows their groups. If none has any, all are in one. */
  List<Scan> grouped(List<Scan> rows) {
    Map<String, String> groups = get(groupKey).values();
    return rows.stream()
        .map(
            row ->
                new Scan(
                    row.subject(),
                    groups.isEmpty()
                        ? Scan.EVERYONE
                        : groups.getOrDefault(String.join("", cells(row, groupKey)), ""),
                    row.runs(),
                    row.facts()))
        .toList();
  }

  /** Returns a scan whose cells in these columns are as they were read, and blank if missing. */
  Scan mended(Scan scan) {
    Map<String, List<String>> cells = new LinkedHashMap<>(scan.facts().cells());
    byKey.forEach(
        (key, column) ->
            cells.computeIfPresent(
                key,
                (unused, own) ->
                    own.stream()
                        .map(cell -> column.values().getOrDefault(Facts.plain(cell), ""))
                        .toList()));
    return scan.with(new Facts(cells));
  }
}

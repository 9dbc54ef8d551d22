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
import java.util.function.BiConsumer;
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
    Map<String, String> typed = new LinkedHashMap<>();
    Map<String, Set<Role>> roles = new HashMap<>();
    BiConsumer<String, Role> use =
        (name, role) -> {
          typed.putIfAbsent(Facts.key(name), name);
          roles.computeIfAbsent(Facts.key(name), unused -> EnumSet.noneOf(Role.class)).add(role);
        };
    listing
        .columns()
        .byRole(listing.groupColumn(), Facts.columns(rows))
        .forEach(
            (role, names) -> {
              for (String name : names) {
                Facts.require(name, role.flag(), rows);
                use.accept(name, role);
              }
            });
    use.accept(listing.groupKey(), Role.GROUP);
    Map<String, DesignColumn> read = new HashMap<>();
    typed.forEach(
        (key, name) -> {
          Set<Role> own = Objects.requireNonNull(roles.get(key));
          if (!own.equals(Set.of(Role.FACTOR))) {
            read.put(key, reader.read(written(name, own, rows)));
          }
        });
    return new UsedColumns(read, listing.groupKey());
  }

  static WrittenColumn written(String name, Set<Role> roles, List<Scan> rows) {
    Map<String, Set<String>> holders = new TreeMap<>();
    for (Scan row : rows) {
      holders.computeIfAbsent(cell(row, name), unused -> new TreeSet<>()).add(row.person());
    }
    holders.remove("");
    return new WrittenColumn(name, roles, holders);
  }

  /** Returns a row's cell; empty if it is missing. A manifest may call a group "null". */
  static String cell(Scan row, String column) {
    return Facts.key(column).equals("group") && row.group().equals("null")
        ? row.group()
        : String.join("", row.facts().values(column));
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
                    groups.isEmpty() ? Scan.EVERYONE : groups.getOrDefault(cell(row, groupKey), ""),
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

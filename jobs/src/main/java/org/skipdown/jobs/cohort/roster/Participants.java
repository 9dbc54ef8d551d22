package org.skipdown.jobs.cohort.roster;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;

/**
 * A table with a row for each person, or for each of their sessions, joined to the scans by name.
 */
final class Participants {
  private final SubjectTable table;
  private final List<Scan> scans;
  private final Set<String> used;
  private final Consumer<Warning> warnings;
  private final NameColumn names;
  private final RowKeys keys;

  /**
   * The columns in which nobody has two values, such as sex. They hold for all of one's sessions.
   */
  private final BitSet personal = new BitSet();

  Participants(
      Location file,
      Listing listing,
      List<Scan> scans,
      ReadOptions reading,
      Consumer<Warning> warnings) {
    this.scans = scans;
    this.warnings = warnings;
    used = listing.used();
    String id = listing.columns().id();
    Predicate<String> isTitle =
        key ->
            NameColumn.isTitle(key)
                || (id != null && !id.matches("\\d*") && key.equals(Facts.key(id)));
    table = SubjectTable.read(file, isTitle, used, reading, warnings);
    if (table.rows().isEmpty()) {
      throw table.refusal("needs a header, and a row for each subject");
    }
    names =
        id == null ? NameColumn.best(table, scans, warnings) : NameColumn.named(id, table, scans);
    keys = RowKeys.of(table, names, scans);
    for (int j = 0; j < table.header().size(); j++) {
      personal.set(j, !RowKeys.varies(table, j, names.people()));
    }
  }

  Join summary() {
    return new Join(
        table.file(),
        names.index() + 1,
        Stream.concat(Stream.of(names.index()), keys.keys().stream().map(RowKeys.Key::column))
            .map(table.header()::get)
            .toList(),
        names.rows().size(),
        (int) scans.stream().map(Scan::subject).distinct().count(),
        table.rows().size());
  }

  /** Returns the scans with the table's cells, where they have none of their own. */
  List<Scan> join() {
    Set<String> unlisted = new LinkedHashSet<>();
    Set<String> carried = new TreeSet<>();
    List<Scan> joined = new ArrayList<>();
    for (Scan scan : scans) {
      List<Integer> all = names.rows().getOrDefault(scan.subject(), List.of());
      List<Integer> own = keys.narrow(all, scan);
      if (own.isEmpty()) {
        unlisted.add(all.isEmpty() ? scan.subject() : scan.subject() + " " + parts(scan));
      }
      List<String> cells = new ArrayList<>();
      for (int j = 0; j < table.header().size(); j++) {
        String column = table.header().get(j);
        List<String> values = table.values(j, personal.get(j) ? all : own);
        if (used.contains(Facts.key(column)) && scan.facts().values(column).isEmpty()) {
          if (values.size() > 1) {
            throw disagreement(scan, own, j);
          }
          if (!values.isEmpty() && table.values(j, own).isEmpty()) {
            carried.add(column);
          }
        }
        cells.add(values.size() == 1 ? values.get(0) : "");
      }
      joined.add(scan.with(scan.facts().orElse(Facts.of(table.header(), cells))));
    }
    refuseValuesWithoutNames(joined);
    warn("unlisted-subjects", "Not in %s: %s.", unlisted);
    warn(
        "carried-over",
        "In %s nobody has two values of %s, so a session that has none takes the person's.",
        carried);
    warn(
        "shared-row",
        "These count as different people, but have the same row of %s: %s. If they are one person, give them one name in a manifest; if not, spell the names in the table as the scans do.",
        sharingRows());
    return joined;
  }

  /** REDCap gives each form a row, and the scan's name may be in only one of them. */
  private void refuseValuesWithoutNames(List<Scan> joined) {
    List<String> cells = table.column(names.index());
    List<Integer> nameless =
        IntStream.range(0, cells.size()).filter(row -> cells.get(row).isEmpty()).boxed().toList();
    for (int j = 0; j < table.header().size(); j++) {
      String column = table.header().get(j);
      if (used.contains(Facts.key(column))
          && !table.values(j, nameless).isEmpty()
          && joined.stream().allMatch(scan -> scan.facts().values(column).isEmpty())) {
        throw table.refusal(
            "has values of %s in rows that have no name in %s, and in no scan's row. Fill in the name in each of a person's rows",
            table.title(j), table.title(names.index()));
      }
    }
  }

  private void warn(String code, String pattern, Collection<String> about) {
    if (!about.isEmpty()) {
      warnings.accept(
          Words.warning(code, pattern, table.file().name(), Words.names(List.copyOf(about))));
    }
  }

  private String parts(Scan scan) {
    return keys.keys().stream().map(key -> key.part().of(scan)).collect(Collectors.joining(" "));
  }

  private List<String> sharingRows() {
    Map<Integer, Set<String>> people = new TreeMap<>();
    for (Scan scan : scans) {
      names.rows().getOrDefault(scan.subject(), List.of()).stream()
          .limit(1)
          .forEach(
              row -> people.computeIfAbsent(row, unused -> new TreeSet<>()).add(scan.person()));
    }
    return people.values().stream().filter(own -> own.size() > 1).flatMap(Set::stream).toList();
  }

  private BadInputException disagreement(Scan scan, List<Integer> rows, int column) {
    String session = RowKeys.Part.SESSION.of(scan);
    return table.refusal(
        "has %s rows for %s in %s, and they differ in %s: %s. Keep one, or %s",
        rows.size() == 2 ? "two" : rows.size(),
        Words.quote(table.rows().get(rows.get(0)).get(names.index())),
        table.title(names.index()),
        table.title(column),
        Words.names(table.values(column, rows)),
        session.isEmpty()
            ? "give the scans their sessions, in a manifest or with ses- in their names, and the table a column session_id"
            : "tell them apart in a column session_id, spelled as the scan's session "
                + Words.quote(session)
                + " is, or in a column run");
  }
}

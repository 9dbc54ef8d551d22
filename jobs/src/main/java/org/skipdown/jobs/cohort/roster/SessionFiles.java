package org.skipdown.jobs.cohort.roster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;
import org.skipdown.jobs.storage.StorageWorkers;

/**
 * Reads the {@code sub-LABEL_sessions.tsv} that BIDS keeps in each person's folder. They are read
 * in every run, so that a scan has the same cells whatever is asked.
 */
final class SessionFiles {
  private static final RowKeys.Part SESSION = RowKeys.Part.SESSION;

  private final Listing listing;
  private final Set<String> used;
  private final ReadOptions reading;
  private final Consumer<Warning> warnings;
  private final Map<Location, SubjectTable> tables = new HashMap<>();
  private final Set<String> unlisted = new LinkedHashSet<>();
  private final List<BadInputException> faults = new ArrayList<>();

  SessionFiles(Listing listing, ReadOptions reading, Consumer<Warning> warnings) {
    this.listing = listing;
    this.used = listing.used();
    this.reading = reading;
    this.warnings = warnings;
  }

  /** Returns the scans with their sessions' cells, where they have none of their own. */
  List<Scan> join(List<Scan> scans) throws IOException {
    List<Location> files =
        scans.stream().flatMap(scan -> places(scan).stream()).distinct().toList();
    for (Read read : StorageWorkers.map(files, this::read)) {
      read.table.ifPresent(table -> tables.put(table.file(), table));
      read.table.filter(this::isUsed).ifPresent(table -> read.said.forEach(warnings));
      read.fault.ifPresent(faults::add);
    }
    List<Scan> joined = new ArrayList<>();
    for (Scan scan : scans) {
      Facts facts = scan.facts();
      for (Location file : places(scan)) {
        SubjectTable table = tables.get(file);
        facts = table == null ? facts : facts.orElse(row(table, session(scan), facts));
      }
      joined.add(scan.with(facts));
    }
    if (!unlisted.isEmpty()) {
      warnings.accept(
          Words.warning(
              "unlisted-sessions",
              "These sessions have scans but no row: %s.",
              Words.list(List.copyOf(unlisted))));
    }
    return joined;
  }

  /**
   * Refuses a file that could not be read if it may hold a column that is used: one that the other
   * such files have, or that no table has.
   *
   * @param joined the scans with the cells of all tables
   */
  void checkUnread(List<Scan> joined) {
    if (faults.isEmpty()) {
      return;
    }
    List<String> known = Facts.columns(joined);
    if (count() > 0
        || listing.columns().byRole(listing.groupColumn(), known).values().stream()
            .flatMap(List::stream)
            .anyMatch(name -> !known.contains(Facts.key(name)))) {
      throw faults.get(0);
    }
    warnings.accept(
        Words.warning(
            "unread-sessions",
            "Passed over %s that cannot be read. %s",
            Words.count(faults.size(), "sessions file"),
            String.valueOf(faults.get(0).getMessage())));
  }

  /** Returns how many files have a column that is used. */
  long count() {
    return tables.values().stream().filter(this::isUsed).count();
  }

  private boolean isUsed(SubjectTable table) {
    return table.header().stream().map(Facts::key).anyMatch(used::contains);
  }

  /**
   * Returns the file in the person's folder, then that of the data set which it is derived from.
   */
  private static List<Location> places(Scan row) {
    if (session(row).isEmpty()) {
      return List.of();
    }
    Location scan = row.file();
    String person = BidsName.subject(scan.toString());
    String name = person + "_sessions.tsv";
    return Stream.iterate(scan.parent(), Location::parent)
        .limit(3)
        .filter(folder -> !person.isEmpty() && folder.name().equals(person))
        .limit(1)
        .flatMap(
            folder -> {
              Location above = folder.parent().parent();
              return above.name().equals("derivatives")
                  ? Stream.of(folder, above.parent().resolve(person))
                  : Stream.of(folder);
            })
        .map(folder -> folder.resolve(name))
        .toList();
  }

  private static String session(Scan scan) {
    return BidsName.entities(scan.file().toString()).getOrDefault("ses", "");
  }

  private record Read(
      Optional<SubjectTable> table, List<Warning> said, Optional<BadInputException> fault) {}

  private Read read(Location file) throws IOException {
    List<Warning> said = new ArrayList<>();
    try {
      return new Read(
          file.isListed()
              ? Optional.of(SubjectTable.read(file, SESSION::isTitle, used, reading, said::add))
              : Optional.empty(),
          said,
          Optional.empty());
    } catch (BadInputException e) {
      return new Read(Optional.empty(), said, Optional.of(e));
    }
  }

  private Facts row(SubjectTable table, String session, Facts own) {
    List<String> header = table.header();
    int[] titled = Indices.where(header.size(), j -> SESSION.isTitle(header.get(j)));
    List<List<String>> rows =
        IntStream.of(titled)
            .boxed()
            .sorted(Comparator.comparing(j -> !Facts.key(header.get(j)).equals("session_id")))
            .limit(1)
            .flatMap(
                j ->
                    table.rows().stream()
                        .filter(row -> SESSION.bare(row.get(j)).equals(SESSION.bare(session))))
            .distinct()
            .toList();
    if (header.stream()
        .anyMatch(name -> used.contains(Facts.key(name)) && own.values(name).isEmpty())) {
      if (titled.length == 0) {
        throw table.refusal("needs a column session_id. It has %s", Words.names(header));
      }
      if (rows.size() > 1) {
        throw table.refusal("has two rows for the session %s. Keep one", Words.quote(session));
      }
      if (rows.isEmpty()) {
        unlisted.add(Words.quote(session) + " in " + Words.quote(table.file().name()));
      }
    }
    return Facts.of(header, rows.size() == 1 ? rows.get(0) : List.of());
  }
}

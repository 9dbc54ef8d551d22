package org.skipdown.jobs.cohort.roster;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/**
 * A table with a row for each subject or person, joined to the scans by name, with or without
 * {@code sub-}.
 */
final class Participants {
  private static final List<String> NAME_COLUMNS =
      List.of("participant_id", "subject", "subject_id", "subj", "participant", "id");

  private final Location file;
  private final Facts blank;
  private final Map<String, Facts> byName = new HashMap<>();

  /** Takes the names from a column that is called so, or else from the first. */
  Participants(Location file, ReadOptions reading, Consumer<Warning> warnings) {
    this.file = file;
    List<List<String>> rows =
        Facts.fromHeader(Inputs.readCells(file, reading, warnings), NAME_COLUMNS);
    if (rows.size() < 2) {
      throw refusal("needs a header, and a row for each subject");
    }
    List<String> header = rows.get(0).stream().map(Facts::key).toList();
    for (String name : header) {
      if (!name.isEmpty() && Collections.frequency(header, name) > 1) {
        throw refusal("has two columns named " + Words.quote(name) + ". Keep one");
      }
    }
    int names =
        NAME_COLUMNS.stream().mapToInt(header::indexOf).filter(j -> j >= 0).findFirst().orElse(0);
    blank = Facts.of(header, List.of());
    for (List<String> row : rows.subList(1, rows.size())) {
      if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw refusal(
            "has a row, "
                + Words.quote(String.join(",", row))
                + ", with more cells than the header. Quote any cell that holds the separator");
      }
      Facts facts = Facts.of(header, row);
      Facts earlier =
          names < row.size() && !row.get(names).isEmpty()
              ? byName.put(bare(row.get(names)), facts)
              : null;
      if (earlier != null && !earlier.equals(facts)) {
        throw refusal("has two rows for " + Words.quote(row.get(names)) + ". Keep one");
      }
    }
  }

  /** A spreadsheet drops the zeros before a number, so they do not count. */
  private static String bare(String name) {
    return Words.canonical(name).replaceFirst("^sub-", "").replaceFirst("^0+(?=\\d+$)", "");
  }

  List<Scan> join(List<Scan> scans, Consumer<Warning> warnings) {
    List<String> unlisted =
        scans.stream().filter(scan -> find(scan).isEmpty()).map(Scan::subject).distinct().toList();
    if (scans.stream().allMatch(scan -> find(scan).isEmpty())) {
      throw refusal(
          "lists none of the subjects ("
              + Words.names(unlisted)
              + "). Put their names in a column called participant_id");
    }
    if (!unlisted.isEmpty()) {
      warnings.accept(
          new Warning(
              "unlisted-subjects", "Not in " + file.name() + ": " + Words.names(unlisted) + "."));
    }
    return scans.stream()
        .map(
            scan ->
                new Scan(
                    scan.subject(),
                    scan.group(),
                    scan.runs(),
                    scan.facts().orElse(find(scan).orElse(blank))))
        .toList();
  }

  private Optional<Facts> find(Scan scan) {
    return Stream.of(scan.subject(), scan.person())
        .map(name -> byName.get(bare(name)))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private BadInputException refusal(String fault) {
    return new BadInputException("The table of participants " + file + " " + fault + ".");
  }
}

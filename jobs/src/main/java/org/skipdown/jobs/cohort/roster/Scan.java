package org.skipdown.jobs.cohort.roster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.internal.people.ScanName;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.storage.Location;

/**
 * The rows of one subject, in one or more files. A subject has a scan for each group that it is in.
 *
 * @param group empty for a subject that has no label where others have
 * @param facts the subject's cells in the manifest and among the participants, a row for each run
 * @param session what sets these runs apart from the subject's others; empty if there are no others
 */
public record Scan(String subject, String group, List<RunFile> runs, Facts facts, String session)
    implements Serializable {
  /** The one group of a cohort that has no labels. */
  public static final String EVERYONE = "all";

  public Scan(String subject, String group, List<RunFile> runs, Facts facts) {
    this(subject, group, runs, facts, "");
  }

  public Scan(String subject, String group, Location file, ReadOptions reading) {
    this(subject, group, RunFile.of(List.of(file), reading), Facts.NONE);
  }

  /** Returns whose scan it is: the BIDS label in the subject's name, or else that name. */
  public String person() {
    String label = BidsName.subject(subject);
    return label.isEmpty() ? subject : label;
  }

  Scan with(Facts other) {
    return new Scan(subject, group, runs, other, session);
  }

  /** Returns the first run's value in a column, or else its path's label for a BIDS entity. */
  String labelOf(String column, String entity) {
    return Stream.of(column, entity)
        .flatMap(name -> facts.values(name).stream())
        .findFirst()
        .orElseGet(() -> BidsName.entities(file().toString()).getOrDefault(entity, ""));
  }

  public ScanName name() {
    return new ScanName(person(), group, label());
  }

  /** Splits the runs into sessions, each with one value in each of some columns. */
  public List<Scan> sessions(List<String> columns) {
    Map<String, List<Integer>> rows = new TreeMap<>();
    for (int row = 0; row < runs.size(); row++) {
      Facts own = facts.row(row);
      String values =
          columns.stream()
              .flatMap(column -> own.values(column).stream().map(cell -> column + " " + cell))
              .collect(Collectors.joining(", "));
      rows.computeIfAbsent(values, unused -> new ArrayList<>()).add(row);
    }
    List<Scan> sessions = new ArrayList<>();
    rows.forEach(
        (values, own) ->
            sessions.add(
                new Scan(
                    subject,
                    group,
                    own.stream().map(runs::get).toList(),
                    Facts.stacked(own.stream().map(facts::row).toList()),
                    values)));
    return sessions.size() == 1 ? List.of(this) : sessions;
  }

  /** Returns the first run's file. */
  public Location file() {
    return runs.get(0).file();
  }

  /** Returns how the first run is read. */
  ReadOptions reading() {
    return runs.get(0).reading();
  }

  /** Returns every file that bears on the result. */
  public List<Location> files() {
    return runs.stream().flatMap(run -> run.files().stream()).toList();
  }

  /** Returns the subject as messages name it. */
  public String label() {
    String where =
        Stream.of(group.equals(EVERYONE) ? "" : group, session)
            .filter(each -> !each.isEmpty())
            .collect(Collectors.joining(", "));
    return where.isEmpty() ? subject : subject + " (" + where + ")";
  }
}

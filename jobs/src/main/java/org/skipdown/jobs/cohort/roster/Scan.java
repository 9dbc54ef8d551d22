package org.skipdown.jobs.cohort.roster;

import java.io.Serializable;
import java.util.List;
import org.skipdown.internal.people.ScanName;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.storage.Location;

/**
 * The rows of one subject, in one or more files. A subject has a scan for each group that it is in.
 *
 * @param group empty for a subject that has no label where others have
 * @param facts the subject's cells in the manifest and among the participants
 */
public record Scan(String subject, String group, List<RunFile> runs, Facts facts)
    implements Serializable {
  /** The one group of a cohort that has no labels. */
  public static final String EVERYONE = "all";

  public Scan(String subject, String group, Location file, ReadOptions reading) {
    this(subject, group, RunFile.of(List.of(file), reading), Facts.NONE);
  }

  /** Returns whose scan it is: the BIDS label in the subject's name, or else that name. */
  public String person() {
    String label = BidsName.subject(subject);
    return label.isEmpty() ? subject : label;
  }

  public ScanName name() {
    return new ScanName(person(), group, label());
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
  List<Location> files() {
    return runs.stream().flatMap(run -> run.files().stream()).toList();
  }

  /** Returns the subject as messages name it. */
  public String label() {
    return group.isEmpty() || group.equals(EVERYONE) ? subject : subject + " (" + group + ")";
  }
}

package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.skipdown.jobs.storage.Location;

/**
 * What a result rests on, as hashes. It lies in the result's folder, so that a run which does not
 * ask for that result can tell whether it still holds.
 *
 * @param groupColumn the one that the scope's group is a label of; empty if there were no labels
 * @param columns by name
 */
record Premises(
    int revision,
    Scope scope,
    String groupColumn,
    String people,
    String scans,
    Map<String, String> columns) {
  static final String NAME = ".premises.json";

  static Optional<Premises> in(Location folder) {
    return JsonRecords.read(folder.resolve(NAME), Premises.class);
  }

  void keepIn(Location folder) throws IOException {
    if (!in(folder).equals(Optional.of(this))) {
      JsonRecords.write(folder.resolve(NAME), this);
    }
  }
}

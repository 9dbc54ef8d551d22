package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.cohort.roster.Roster;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.Census;
import org.skipdown.jobs.cohort.store.ContentHashes;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.storage.StorageWorkers;
import org.skipdown.option.Settings;

/** What a roster's files hold today. */
record SubjectWorks(Roster roster, Request request, ContentHashes hashes) {
  /** Returns the work by folder. A scan whose files cannot be read fails here, without a task. */
  Map<String, SubjectAnalysis> byFolder(Map<String, Outcome> failures) throws IOException {
    Map<String, SubjectAnalysis> works = new ConcurrentHashMap<>();
    StorageWorkers.forEach(
        roster.scans().entrySet(),
        entry -> {
          try {
            works.put(entry.getKey(), SubjectAnalysis.of(entry.getValue(), request, hashes));
          } catch (BadInputException e) {
            failures.put(entry.getKey(), new Outcome.Failed(String.valueOf(e.getMessage())));
          }
        });
    hashes.save();
    return new TreeMap<>(works);
  }

  Census census(@Nullable String family) {
    return new Census(roster.written().runs(this::data), roster.columns().groupKey(), family);
  }

  /** Returns a hash that no setting of the analysis changes; empty if a file cannot be read. */
  private String data(Scan row) {
    try {
      return SubjectAnalysis.of(row, new Request(Settings.defaults(), request.reading()), hashes)
          .fingerprint();
    } catch (BadInputException e) {
      return "";
    }
  }
}

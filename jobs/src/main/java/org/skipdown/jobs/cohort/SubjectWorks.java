package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.cohort.roster.Listing;
import org.skipdown.jobs.cohort.roster.Roster;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.Census;
import org.skipdown.jobs.cohort.store.ContentHashes;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.storage.StorageWorkers;

/** What a roster's files hold today. */
final class SubjectWorks {
  private SubjectWorks() {}

  /** Returns the work by folder. A scan whose files cannot be read fails here, without a task. */
  static Map<String, SubjectAnalysis> of(
      Roster roster, Request request, Workspace workspace, Map<String, Outcome> failures)
      throws IOException {
    ContentHashes hashes = new ContentHashes(workspace.privateFile("hashes.json"));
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

  static Census census(
      Roster roster, Map<String, SubjectAnalysis> works, Listing listing, Plan plan) {
    return new Census(
        roster.scans().entrySet().stream()
            .flatMap(each -> SubjectAnalysis.census(each.getValue(), works.get(each.getKey())))
            .toList(),
        Objects.requireNonNullElse(listing.groupColumn(), "group"),
        plan.family());
  }
}

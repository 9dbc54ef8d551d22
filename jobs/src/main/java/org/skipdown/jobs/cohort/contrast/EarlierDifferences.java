package org.skipdown.jobs.cohort.contrast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Leftovers;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Account;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.storage.Location;

/** The differences that earlier runs left in a cohort's folder. */
public final class EarlierDifferences {
  private EarlierDifferences() {}

  /** Returns those that are still current beside this run's, and sets the others aside. */
  public static List<Contrasts.Finding> current(List<Contrasts.Finding> today, Workspace workspace)
      throws IOException {
    Predicate<Scope> asked =
        scope -> today.stream().anyMatch(each -> each.title().equalsIgnoreCase(scope.title()));
    Set<String> made =
        today.stream()
            .flatMap(each -> each.outcome().done().stream())
            .map(Outcome.Done::folder)
            .collect(Collectors.toSet());
    Leftovers others = new Leftovers(workspace, CohortFolder.DIFFERENCES);
    // A stale result must leave before an earlier one can have its place.
    var unused = others.review(made, asked);
    others.restore(asked);
    return others.review(made, asked).stream()
        .map(
            kept ->
                new Contrasts.Finding(kept.scope().title(), kept.scope().ofAll(), kept.outcome()))
        .toList();
  }

  /** Warns of those that an unsound method made. It must look before the run moves any. */
  public static Optional<Warning> unsound(Location out) throws IOException {
    Location all = out.resolve(CohortFolder.DIFFERENCES);
    List<String> folders = new ArrayList<>();
    for (Location folder : all.isDirectory() ? all.list() : List.<Location>of()) {
      if (EarlierMethod.revision(folder.resolve(ResultFiles.RESULT))
              .orElse(Account.SOUND_DIFFERENCES)
          < Account.SOUND_DIFFERENCES) {
        folders.add(CohortFolder.DIFFERENCES + "/" + folder.name());
      }
    }
    String message =
        Words.format(
            "Release 0.1.0 wrote %s. %s They have been moved to earlier/. Run each contrast again.",
            Words.names(folders.stream().sorted().toList()), Account.UNSOUND_DIFFERENCES);
    return folders.isEmpty()
        ? Optional.empty()
        : Optional.of(new Warning("earlier-differences", message));
  }
}

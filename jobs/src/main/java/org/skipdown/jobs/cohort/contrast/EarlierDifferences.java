package org.skipdown.jobs.cohort.contrast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Account;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.storage.Location;

/** Warns of the differences that an earlier method left in a cohort's folder. */
public final class EarlierDifferences {
  private EarlierDifferences() {}

  /** Looks before the run replaces any. */
  public static Optional<Warning> in(Location out) throws IOException {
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
            "Release 0.1.0 wrote %s. %s Those that this run replaces are kept under earlier/; run any other contrast again.",
            Words.names(folders.stream().sorted().toList()), Account.UNSOUND_DIFFERENCES);
    return folders.isEmpty()
        ? Optional.empty()
        : Optional.of(new Warning("earlier-differences", message));
  }
}

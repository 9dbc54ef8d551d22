package org.skipdown.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.storage.Location;

/** The report of a cohort, which stands alone, and the script that its subjects' reports share. */
public final class CohortReport {
  static final String COHORT = "cohort.json";

  private CohortReport() {}

  /**
   * Returns both files, ready for others to be added.
   *
   * @param cohort the text of cohort.json
   * @param folder the cohort's, in which the groups' networks are already stored
   */
  public static Publication of(Content cohort, Location folder) {
    return files(out -> page(Sources.json(COHORT, cohort), folder).writeTo(out));
  }

  static Publication files(Content page) {
    return new Publication()
        .add(SharedScript.NAME, out -> out.write(SharedScript.TEXT))
        .add(InferReport.NAME, page);
  }

  static Page page(Document cohort, Location folder) throws IOException {
    List<Json.@Nullable Fields> networks = new ArrayList<>();
    for (Document group : cohort.get("groups").items()) {
      Location network = resultFolder(group.get("network"), folder);
      networks.add(
          network == null
              ? null
              : PackedResult.of(Sources.json(network.resolve(InferReport.RESULT))));
    }
    Json.Fields data =
        cohort
            .pick("alpha", "levels", "invariants", "subjects", "groups", "comparison", "notes")
            .putAll(cohort.pick("provenance"))
            .putAll(PackedResult.scaleNames(cohort.get("provenance").get("settings")))
            .put("networks", networks);
    int subjects = cohort.get("subjects").items().size();
    return new Page(
        "cohort",
        "A cohort of " + subjects + (subjects == 1 ? " scan" : " scans"),
        List.of("The numbers are also in summary.csv, groups.csv and comparison.csv."),
        data,
        null);
  }

  /** Returns the folders of all subjects and group networks that have a result. */
  static List<Location> resultFolders(Document cohort, Location folder) {
    List<Document> owners = new ArrayList<>(cohort.get("subjects").items());
    cohort.get("groups").items().forEach(group -> owners.add(group.get("network")));
    List<Location> folders = new ArrayList<>();
    for (Document owner : owners) {
      Location own = resultFolder(owner, folder);
      if (own != null) {
        folders.add(own);
      }
    }
    return folders;
  }

  /** Refuses a folder that is not two below the cohort's, so that nothing is written elsewhere. */
  private static @Nullable Location resultFolder(Document owner, Location folder) {
    Document name = owner.get("folder");
    if (name.value() == null) {
      return null;
    }
    Location own = folder.resolve(name.text());
    if (!own.parent().parent().equals(folder)) {
      throw name.unexpected();
    }
    return own;
  }
}

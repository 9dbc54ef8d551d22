package org.skipdown.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Account;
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

    List<@Nullable Document> networks = results(cohort, "network", folder);
    List<@Nullable Document> populations = results(cohort, "population", folder);
    boolean groupNetworks = networks.stream().anyMatch(Objects::nonNull);
    Json.Fields data =
        cohort
            .pick("alpha", "levels", "invariants", "subjects", "groups", "notes")
            .putAll(cohort.pick("provenance"))
            .putAll(PackedResult.words(StoredAccount.of(cohort)))
            .put("populationNote", String.join(" ", Account.POPULATION))
            .put("paragraph", paragraph(cohort, populations, groupNetworks))
            .putAll(cohort.pickAny("differences"))
            .put("shapes", shapes(cohort, folder))
            .put("networks", packed(networks))
            .put("populations", packed(populations));
    String title = "A cohort of " + Words.count(cohort.get("subjects").items().size(), "scan");
    String summary = "The numbers are also in summary.csv, groups.csv and comparison.csv.";
    return new Page("cohort", title, List.of(summary), data, null);
  }

  private static String paragraph(
      Document cohort, List<@Nullable Document> populations, boolean groupNetworks) {
    List<String> who = new ArrayList<>();
    for (int i = 0; i < populations.size(); i++) {
      Document own = populations.get(i);
      if (own != null) {
        String group = cohort.get("groups").items().get(i).get("name").text();
        who.add(Words.format("%,d people in “%s”", own.count("n"), group));
      }
    }
    boolean alone =
        cohort.get("subjects").items().stream()
            .noneMatch(each -> each.get("status").text().equals("none"));
    Stream<String> pooled =
        populations.stream()
            .filter(Objects::nonNull)
            .limit(1)
            .map(
                first ->
                    new Methods(first)
                        .findings(EvidenceProse.population(first, Prose.listed(who.stream()))));
    Stream<String> subjects = Stream.of(new Methods(cohort).ofSubjects(groupNetworks));
    return Stream.concat(pooled, subjects.filter(unused -> alone)).collect(Collectors.joining(" "));
  }

  /** Returns, for each contrast, its labels and how their networks' invariants differ. */
  private static List<Json.Fields> shapes(Document cohort, Location folder) throws IOException {
    List<Json.Fields> shapes = new ArrayList<>();
    for (Document contrast : cohort.itemsOf("differences")) {
      Document name = contrast.get("folder");
      shapes.add(
          name.value() == null
              ? Json.object()
              : Sources.json(resultFolder(name, folder).resolve(InferReport.RESULT))
                  .get("differences")
                  .pickAny("labels", "shapes"));
    }
    return shapes;
  }

  private static List<Json.@Nullable Fields> packed(List<@Nullable Document> results) {
    return results.stream().map(result -> result == null ? null : PackedResult.of(result)).toList();
  }

  /**
   * Returns one kind of result for each group; null where it has none, or an earlier release wrote
   * the folder.
   */
  private static List<@Nullable Document> results(Document cohort, String kind, Location folder)
      throws IOException {
    List<@Nullable Document> results = new ArrayList<>();
    for (Document group : cohort.get("groups").items()) {
      Document name = group.has(kind) ? group.get(kind).get("folder") : null;
      results.add(
          name == null || name.value() == null
              ? null
              : Sources.json(resultFolder(name, folder).resolve(InferReport.RESULT)));
    }
    return results;
  }

  /** Returns the folders of all the results that a cohort lists. */
  static List<Location> resultFolders(Document cohort, Location folder) {
    List<Document> owners = new ArrayList<>(cohort.get("subjects").items());
    for (Document group : cohort.get("groups").items()) {
      Stream.of("network", "population").filter(group::has).map(group::get).forEach(owners::add);
    }
    owners.addAll(cohort.itemsOf("differences"));
    return owners.stream()
        .map(each -> each.get("folder"))
        .filter(name -> name.value() != null)
        .map(name -> resultFolder(name, folder))
        .toList();
  }

  /** Refuses a folder that is not two below the run's, so that nothing is written elsewhere. */
  static Location resultFolder(Document name, Location folder) {
    Location own = folder.resolve(name.text());
    if (!own.parent().parent().equals(folder)) {
      throw name.unexpected();
    }
    return own;
  }
}

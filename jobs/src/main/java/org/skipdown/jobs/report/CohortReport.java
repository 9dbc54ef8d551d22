package org.skipdown.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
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

  /** The script that gives the reports within a cohort their titles. */
  public static final String TITLES = "titles.js";

  private CohortReport() {}

  /**
   * Returns the files, ready for others to be added.
   *
   * @param cohort the text of cohort.json
   * @param folder the cohort's, in which the groups' networks are already stored
   */
  public static Publication of(Content cohort, Location folder) {
    return files(
        out -> page(Sources.json(COHORT, cohort), folder).writeTo(out),
        out -> titles(Sources.json(COHORT, cohort)).writeTo(out));
  }

  static Publication files(Content page, Content titles) {
    return new Publication()
        .add(SharedScript.NAME, out -> out.write(SharedScript.TEXT))
        .add(TITLES, titles)
        .add(InferReport.NAME, page);
  }

  static Content titles(Document cohort) {
    List<List<String>> titles = new ArrayList<>();
    BiConsumer<Document, String> add =
        (outcome, title) ->
            Optional.ofNullable(outcome.textOrNull("folder"))
                .ifPresent(folder -> titles.add(List.of(folder, title)));
    cohort.get("subjects").items().forEach(own -> add.accept(own, own.get("subject").text()));
    cohort
        .itemsOf("differences")
        .forEach(own -> add.accept(own, "Differences " + own.get("title").text()));
    for (Document group : cohort.get("groups").items()) {
      add.accept(group.get("network"), "The mean series of " + name(group));
      if (group.has("population")) {
        add.accept(group.get("population"), "The population of " + name(group));
      }
    }
    return out -> {
      out.write("window.skipdownTitles = ");
      Json.of(Json.object().put("titles", titles)).writeTo(out);
      out.write(".titles;\n");
    };
  }

  private static String name(Document group) {
    return "“" + group.get("name").text() + "”";
  }

  static Page page(Document cohort, Location folder) throws IOException {

    List<@Nullable Document> networks = results(cohort, "network", folder);
    List<@Nullable Document> populations = results(cohort, "population", folder);
    boolean groupNetworks = networks.stream().anyMatch(Objects::nonNull);
    Map<String, Document> pooled = new LinkedHashMap<>();
    for (int i = 0; i < populations.size(); i++) {
      Document own = populations.get(i);
      if (own != null) {
        pooled.put(name(cohort.get("groups").items().get(i)), own);
      }
    }
    // There may be many, so only what the page needs is kept of each.
    List<String> methods = new ArrayList<>();
    List<Json.Fields> shapes = new ArrayList<>();
    for (Document contrast : cohort.itemsOf("differences")) {
      Optional<Document> own = Optional.ofNullable(result(contrast.get("folder"), folder));
      own.ifPresent(result -> methods.add(new Methods(result).ofResult()));
      shapes.add(
          own.map(result -> result.get("differences").pickAny("labels", "shapes"))
              .orElse(Json.object()));
    }
    CohortProse prose = new CohortProse(cohort, pooled);
    Json.Fields data =
        cohort
            .pick("alpha", "levels", "invariants", "subjects", "groups", "notes")
            .putAll(cohort.pick("provenance"))
            .putAll(PackedResult.words(StoredAccount.of(cohort)))
            .put("populationNote", String.join(" ", Account.POPULATION))
            .put("paragraph", prose.methods(methods, groupNetworks))
            .putAll(cohort.pickAny("differences"))
            .put("shapes", shapes)
            .put("networks", packed(networks))
            .put("populations", packed(populations));
    String title = "A cohort of " + Words.count(cohort.get("subjects").items().size(), "scan");
    return new Page("cohort", title, prose.findings(), data, null);
  }

  private static @Nullable Document result(Document name, Location folder) throws IOException {
    return name.value() == null
        ? null
        : Sources.json(resultFolder(name, folder).resolve(InferReport.RESULT));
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
      results.add(group.has(kind) ? result(group.get(kind).get("folder"), folder) : null);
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

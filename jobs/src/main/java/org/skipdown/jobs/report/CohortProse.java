package org.skipdown.jobs.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.internal.text.Words;

/**
 * The text of a cohort's report that needs no script.
 *
 * @param populations by their groups' names, in quotes
 */
record CohortProse(Document cohort, Map<String, Document> populations) {
  /** Returns a paragraph for the populations, then the contrasts' own, and one for the subjects. */
  String methods(List<String> contrasts, boolean groupNetworks) {
    List<String> paragraphs = new ArrayList<>();
    if (!populations.isEmpty()) {
      String who =
          Prose.listed(
              populations.entrySet().stream()
                  .map(
                      own ->
                          Words.format(
                              "%,d people in %s", own.getValue().count("n"), own.getKey())));
      Map<String, Prose> each = new LinkedHashMap<>();
      populations.forEach(
          (name, own) ->
              each.put(name, new Methods(own).findings(EvidenceProse.population(own, who))));
      paragraphs.add(Prose.merged(each).text());
    }
    paragraphs.addAll(contrasts);
    if (cohort.get("subjects").items().stream()
        .noneMatch(each -> each.get("status").text().equals("none"))) {
      paragraphs.add(new Methods(cohort).ofSubjects(groupNetworks));
    }
    return String.join("\n\n", paragraphs);
  }

  /** Returns the findings and the warnings, for a reader whose viewer runs no scripts. */
  List<String> findings() {
    List<String> lines = new ArrayList<>();
    populations.forEach(
        (name, own) -> {
          lines.add(
              "The population of " + name + ":\n" + String.join("\n", InferReport.shown(own)));
          warn(own.get("warnings"), lines);
        });
    for (Document contrast : cohort.itemsOf("differences")) {
      Stream<String> said =
          Stream.concat(
              Stream.ofNullable(contrast.textOrNull("reason")),
              contrast.itemsOf("sentences").stream().map(Document::text));
      lines.add(
          "Differences "
              + contrast.get("title").text()
              + ":\n"
              + said.collect(Collectors.joining("\n")));
    }
    cohort.get("groups").items().stream()
        .filter(group -> !group.get("summaries").items().isEmpty())
        .forEach(group -> lines.add(medians(group)));
    warn(cohort.get("notes"), lines);
    lines.add("The numbers are also in summary.csv, groups.csv and each result's folder.");
    return lines;
  }

  private static String medians(Document group) {
    List<Document> summaries = group.get("summaries").items();
    double level = summaries.get(0).get("level").number();
    return Words.format(
        "The median bounds of the subjects in “%s”, at level %s: %s.",
        group.get("name").text(),
        Prose.digits(level, 6),
        summaries.stream()
            .filter(own -> own.get("level").number() == level)
            .map(
                own ->
                    own.get("invariant").text()
                        + " "
                        + (own.get("median").value() == null
                            ? "∞"
                            : Prose.digits(own.get("median").number(), 6)))
            .collect(Collectors.joining(", ")));
  }

  private static void warn(Document warnings, List<String> lines) {
    warnings.items().forEach(own -> lines.add("Warning: " + own.get("message").text()));
  }
}

package org.skipdown.jobs.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.math.NumberUtils;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;

/** The report of a simulation study. */
public final class StudyReport {
  static final String STUDY = "study.json";
  static final String SUMMARY = "summary.csv";

  private static final List<String> NEEDED =
      List.of("cell", "invariant", "procedure", "repetitions", "coverage", "length", "alpha");

  private StudyReport() {}

  /** Returns the report, from the texts of study.json and summary.csv. */
  public static Content of(Content study, Content summary) {
    return out -> page(Sources.json(STUDY, study), Sources.csv(SUMMARY, summary)).writeTo(out);
  }

  static Page page(Document study, List<List<String>> summary) {
    for (String column : NEEDED) {
      if (!summary.get(0).contains(column)) {
        throw Document.damaged(SUMMARY, "the column '" + column + "' is missing");
      }
    }
    Json.Fields data =
        study
            .pick("name", "cells", "warnings", "provenance")
            .put("summary", summary)
            .put("paragraph", paragraph(study, summary));
    List<String> note = new ArrayList<>(coverage(summary));
    study.get("warnings").items().forEach(own -> note.add("Warning: " + own.get("message").text()));
    note.add("The numbers are also in summary.csv.");
    return new Page("simulate", "The study “" + study.get("name").text() + "”", note, data, null);
  }

  /** Returns a sentence for each invariant and procedure. */
  private static List<String> coverage(List<List<String>> summary) {
    List<String> header = summary.get(0);
    Map<String, DoubleSummaryStatistics> found = new LinkedHashMap<>();
    for (List<String> row : summary.subList(1, summary.size())) {
      String what =
          row.get(header.indexOf("invariant"))
              + " by “"
              + row.get(header.indexOf("procedure"))
              + "”";
      double coverage = NumberUtils.toDouble(row.get(header.indexOf("coverage")), Double.NaN);
      if (!Double.isNaN(coverage)) {
        found.computeIfAbsent(what, unused -> new DoubleSummaryStatistics()).accept(coverage);
      }
    }
    return found.entrySet().stream()
        .map(
            own ->
                Words.format(
                    "The coverage of %s is %.3f on average, and %.3f at the lowest.",
                    own.getKey(), own.getValue().getAverage(), own.getValue().getMin()))
        .toList();
  }

  private static String paragraph(Document study, List<List<String>> summary) {
    UnaryOperator<String> values =
        column -> {
          int j = summary.get(0).indexOf(column);
          return j < 0 ? "" : Prose.listed(summary.stream().skip(1).map(row -> row.get(j)));
        };
    List<Document> cells = study.get("cells").items();
    return new Prose()
        .say(
            "We simulated %s of %s repetitions with %s, which implements the skip-down method of %s.",
            Prose.plural(cells.size(), "cell"),
            Prose.listed(
                cells.stream().map(cell -> Words.format("%,d", cell.count("repetitions")))),
            Prose.version(study),
            Prose.PAPER)
        .say(
            "Networks followed the scenarios: %s, with d = %s nodes and n = %s %s (%s).",
            values.apply("scenario"),
            values.apply("d"),
            values.apply("n"),
            values.apply("cohort").contains(", rows ") ? "people" : "rows",
            values.apply("distribution"))
        .say(
            "All procedures (%s) saw the same data, with α = %s and up to %s bootstrap replicates.",
            values.apply("procedure"), values.apply("alpha"), values.apply("bootstrap"))
        .say(
            "Coverage is the share of repetitions whose interval held the true value; a failed repetition counts as not covering.")
        .say("The oracle knows every edge that is not weak by design.")
        .sayIf(
            values.apply("repaired").contains("true"),
            "Where a precision matrix was not positive definite, its diagonal was raised until the smallest eigenvalue was 0.1.")
        .text();
  }
}

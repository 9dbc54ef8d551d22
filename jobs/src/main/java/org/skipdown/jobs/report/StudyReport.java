package org.skipdown.jobs.report;

import java.util.List;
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
        study.pick("name", "cells", "warnings", "provenance").put("summary", summary);
    return new Page(
        "simulate",
        study.get("name").text(),
        List.of("The numbers are also in summary.csv."),
        data,
        null);
  }
}

package org.skipdown.jobs.report;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.report.InferReport.Setting;
import org.skipdown.jobs.storage.Location;

/** Draws a folder's report again from the results that it holds. */
public final class Redraw {
  private static final String MATRIX = "partial_correlations.csv";

  /** The file that lists the results of {@code compare}. */
  public static final String COMPARISON = "compare.json";

  private Redraw() {}

  /** Replaces the folder's report, and in a cohort its subjects' too. Returns how many it wrote. */
  public static int in(Location folder) {
    try {
      Location stored = storedResult(folder);
      Document document = Sources.json(stored);
      switch (stored.name()) {
        case CohortReport.COHORT -> {
          return cohort(document, folder);
        }
        case COMPARISON -> {
          return comparison(document, folder);
        }
        case StudyReport.STUDY -> {
          List<List<String>> summary = Sources.csv(folder.resolve(StudyReport.SUMMARY));
          publish(StudyReport.page(document, summary), folder);
        }
        default -> inference(document, folder, Setting.ALONE);
      }
      return 1;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read the results in " + folder + ": " + e.getMessage() + ".", e);
    }
  }

  /** Where several jobs have written to one folder, the report is that of the last. */
  private static Location storedResult(Location folder) throws IOException {
    if (!folder.isDirectory()) {
      throw Words.refusal(
          "%s is not a folder. Give the --out folder of infer, compare, cohort or simulate.",
          folder);
    }
    Location latest = null;
    for (String name :
        List.of(InferReport.RESULT, COMPARISON, CohortReport.COHORT, StudyReport.STUDY)) {
      Location file = folder.resolve(name);
      if (file.exists() && (latest == null || file.modified() > latest.modified())) {
        latest = file;
      }
    }
    if (latest == null) {
      throw Words.refusal(
          "%s holds no result.json, compare.json, cohort.json or study.json. Give the --out folder of a finished run.",
          folder);
    }
    return latest;
  }

  private static int comparison(Document index, Location folder) throws IOException {
    List<Document> results = index.get("results").items();
    for (Document path : results) {
      Location member = CohortReport.resultFolder(path, folder);
      inference(Sources.json(member.resolve(InferReport.RESULT)), member, Setting.ALONE);
    }
    return results.size();
  }

  private static int cohort(Document cohort, Location folder) throws IOException {
    List<Location> members = CohortReport.resultFolders(cohort, folder);
    CohortReport.files(CohortReport.page(cohort, folder), CohortReport.titles(cohort))
        .publishTo(folder);
    for (Location member : members) {
      inference(Sources.json(member.resolve(InferReport.RESULT)), member, Setting.IN_COHORT);
    }
    return 1 + members.size();
  }

  private static void inference(Document result, Location folder, Setting setting)
      throws IOException {
    int nodes = result.get("nodes").items().size();
    publish(InferReport.page(result, strengths(folder.resolve(MATRIX), nodes), setting), folder);
  }

  private static double @Nullable [][] strengths(Location file, int nodes) throws IOException {
    if (nodes > InferReport.MATRIX_LIMIT || !file.exists()) {
      return null;
    }
    List<List<String>> rows = Sources.csv(file);
    if (rows.size() != nodes + 1 || rows.get(0).size() != nodes + 1) {
      throw Document.damaged(file.toString(), "it does not have " + nodes + " rows and columns");
    }
    double[][] columns = new double[nodes][nodes];
    for (int row = 0; row < nodes; row++) {
      for (int column = 0; column < row; column++) {
        columns[column][row] = correlation(rows.get(row + 1).get(column + 1), file);
      }
    }
    return columns;
  }

  private static double correlation(String cell, Location file) {
    double value;
    try {
      value = Double.parseDouble(cell);
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!(Math.abs(value) <= 1)) {
      throw Document.damaged(file.toString(), "'" + cell + "' is not a correlation");
    }
    return value;
  }

  private static void publish(Page page, Location folder) {
    new Publication().add(InferReport.NAME, page).publishTo(folder);
  }
}

package org.skipdown.jobs.report;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;

/** The report of one inference. */
public final class InferReport {
  /** The name of every job's report. */
  public static final String NAME = "report.html";

  static final String RESULT = "result.json";

  /** The most nodes whose whole matrix goes in the page: 1.5 MB of it. */
  static final int MATRIX_LIMIT = 1500;

  /** Where a report stands, which decides where its scripts are. */
  public enum Setting {
    /** The page holds everything. */
    ALONE,
    /** The page is two folders below a cohort's report, and uses the script beside that. */
    IN_COHORT
  }

  private InferReport() {}

  /**
   * Returns the report.
   *
   * @param result the text of result.json
   * @param strengths the partial correlations of all pairs, by column; null if they are not stored
   */
  public static Content of(Content result, double @Nullable [][] strengths, Setting setting) {
    return out -> page(Sources.json(RESULT, result), strengths, setting).writeTo(out);
  }

  static Page page(Document result, double @Nullable [][] strengths, Setting setting) {
    boolean alone = setting == Setting.ALONE;
    String matrix =
        strengths == null || strengths.length > MATRIX_LIMIT ? null : hundredths(strengths);
    Json.Fields data =
        Json.object()
            .put("result", PackedResult.of(result))
            .put("overview", EvidenceProse.overview(result, StoredAccount.of(result)))
            .put("verdict", OverviewProse.of(result).map(OverviewProse::verdict).orElse(null))
            .put("paragraph", new Methods(result).ofResult())
            .put("matrix", matrix)
            .put("cohort", alone ? null : "../../" + NAME);

    String script = alone ? null : "../../" + SharedScript.NAME;
    return new Page("infer", title(result.get("provenance")), summary(result), data, script);
  }

  /** Returns the title that its job gave it, or else its input's name. */
  private static String title(Document provenance) {
    String path = provenance.get("input").get("path").text();
    return provenance.has("title")
        ? provenance.get("title").text()
        : path.substring(path.lastIndexOf('/') + 1);
  }

  /** Returns the entries below the diagonal, row by row, as signed bytes in base 64. */
  private static String hundredths(double[][] columns) {
    byte[] packed = new byte[columns.length * (columns.length - 1) / 2];
    int next = 0;
    for (int row = 0; row < columns.length; row++) {
      for (int column = 0; column < row; column++) {
        // Rounding first as the stored matrix does makes a redrawn report the same.
        packed[next++] = (byte) Math.rint(Math.rint(columns[column][row] * 1e4) / 100);
      }
    }
    return Base64.getEncoder().encodeToString(packed);
  }

  /** Returns a contrast's verdict, what was shown, and the warnings. */
  private static List<String> summary(Document result) {
    List<String> lines = new ArrayList<>();
    OverviewProse.of(result).map(OverviewProse::verdict).ifPresent(lines::add);
    lines.addAll(shown(result));
    result
        .get("warnings")
        .items()
        .forEach(own -> lines.add("Warning: " + own.get("message").text()));
    return lines;
  }

  /** Returns a sentence for each level. */
  static List<String> shown(Document result) {
    return StoredAccount.settings(result).get("levels").items().stream()
        .map(level -> shown(result, level.number()))
        .toList();
  }

  private static String shown(Document result, double level) {
    List<String> claims = new ArrayList<>();
    for (Document bound : result.get("bounds").items()) {
      if (bound.get("level").number() == level && bound.get("claim").value() != null) {
        claims.add(bound.get("claim").text());
      }
    }
    for (Document test : result.get("tests").items()) {
      if (test.get("level").number() == level && test.flag("rejected")) {
        claims.add(test.get("alternative").text());
      }
    }
    return Words.format(
        "Shown at level %s, with %s: %s.",
        Prose.digits(level, 6),
        StoredAccount.of(result).assurance(),
        claims.isEmpty() ? "nothing" : String.join("; ", claims));
  }
}

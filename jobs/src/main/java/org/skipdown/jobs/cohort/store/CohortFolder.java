package org.skipdown.jobs.cohort.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.report.CohortReport;
import org.skipdown.jobs.report.InferReport;
import org.skipdown.jobs.report.SharedScript;
import org.skipdown.jobs.storage.Location;

/** The names in a cohort's output folder. */
public final class CohortFolder {
  public static final String SUMMARY_TABLE = "summary.csv";
  public static final String SUBJECT_TABLE = "subjects.csv";
  public static final String GROUP_TABLE = "groups.csv";
  public static final String COMPARISON_TABLE = "comparison.csv";
  public static final String COHORT = "cohort.json";

  public static final String SUBJECTS = "subjects";
  public static final String GROUPS = "groups";
  public static final String POPULATIONS = "populations";
  public static final String DIFFERENCES = "differences";
  static final String EARLIER = "earlier";

  private static final List<String> FILES =
      List.of(
          SUMMARY_TABLE,
          SUBJECT_TABLE,
          GROUP_TABLE,
          COMPARISON_TABLE,
          COHORT,
          InferReport.NAME,
          CohortReport.TITLES);
  private static final List<String> FOLDERS =
      List.of(SUBJECTS, GROUPS, POPULATIONS, DIFFERENCES, EARLIER);

  /** With a mark, such a name still fits a file system's 255 bytes. */
  private static final int LONGEST_BYTES = 245;

  private static final int KEPT_CHARACTERS = 60;
  private static final int MARK_DIGITS = 8;

  private CohortFolder() {}

  /** Returns a name as a disk that ignores case sees it. */
  public static String folded(String name) {
    return Words.canonical(name).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  public static boolean fits(String folder) {
    return folder.getBytes(StandardCharsets.UTF_8).length <= LONGEST_BYTES;
  }

  /** Sets a folder's name apart from any other's, by a hash of its {@link Scope#question}. */
  public static String marked(String folder, String question) {
    String start =
        fits(folder) ? folder : folder.substring(0, folder.offsetByCodePoints(0, KEPT_CHARACTERS));
    return start + "~" + DigestUtils.sha256Hex(question).substring(0, MARK_DIGITS);
  }

  /** Copies aside the tables of another revision of the method, before they are replaced. */
  static void keepEarlierTables(Location out) throws IOException {
    List<String> names = Stream.concat(FILES.stream(), Stream.of(SharedScript.NAME)).toList();
    var unused = EarlierMethod.keep(out, COHORT, names);
  }

  /** Returns whether a run that writes to a folder may overwrite or move a file. */
  public static boolean owns(Location out, Location file) {
    return (file.parent().equals(out) && FILES.contains(file.name()))
        || FOLDERS.stream()
            .anyMatch(folder -> file.toString().startsWith(out.resolve(folder) + "/"));
  }

  /** Returns the name that the last run gave to each subject, by its first file. */
  public static Map<Location, String> names(Location out) {
    Map<Location, String> names = new HashMap<>();
    Optional<JsonNode> cohort = JsonRecords.read(out.resolve(COHORT), JsonNode.class);
    for (JsonNode each : cohort.orElse(MissingNode.getInstance()).path("subjects")) {
      names.put(Location.of(each.path("path").asText()), each.path("subject").asText());
    }
    return names;
  }
}

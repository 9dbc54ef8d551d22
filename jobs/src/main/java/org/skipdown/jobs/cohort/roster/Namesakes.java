package org.skipdown.jobs.cohort.roster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;

/** Notices names which suggest that one person counts as several, or several as one. */
final class Namesakes {
  /** The words that tell a person's scans apart. */
  private static final Pattern OCCASION =
      Pattern.compile(
          "(?i)(?<![a-z])(?:(?:ses|task|acq|dir|run)-[a-z0-9]+"
              + "|(?:run|rest|session|sess?|scan|visit|wave|day|time(?:point)?|tp)[-_ ]?\\d{1,2}(?!\\d)"
              + "|(?:pre|post|before|after|baseline|follow[-_]?up|retest|test|lr|rl|ap|pa)(?![a-z0-9]))"
              + "|(?<=\\d[-_])[tv]\\d(?![a-z0-9])");

  /** More scans than this under one stem are a site's people, unless the stems are as many. */
  private static final int USUAL_RUNS = 4;

  private Namesakes() {}

  /** Takes the column of families, since scans in one family are not taken to be independent. */
  static List<Warning> in(List<Scan> scans, @Nullable String family) {
    return Stream.concat(countedTwice(scans, family).stream(), countedAsOne(scans).stream())
        .toList();
  }

  private static String stem(String name) {
    return OCCASION.matcher(name).replaceAll("").replaceAll("^[-_. ]+|[-_. ]+$", "");
  }

  private static Optional<Warning> countedTwice(List<Scan> scans, @Nullable String family) {
    Map<String, Map<String, String>> byStem = new TreeMap<>();
    for (Scan scan : scans) {
      String unit =
          Stream.ofNullable(family)
              .flatMap(column -> scan.facts().values(column).stream())
              .findFirst()
              .orElse(scan.person());
      byStem
          .computeIfAbsent(NameIndex.bare(stem(scan.person())), unused -> new TreeMap<>())
          .putIfAbsent(unit, scan.person());
    }
    byStem.remove("");
    int most = Math.max(USUAL_RUNS, byStem.size());
    List<Map<String, String>> alike =
        byStem.values().stream().filter(own -> own.size() > 1 && own.size() <= most).toList();
    return alike.stream()
        .findFirst()
        .map(
            first ->
                Words.warning(
                    "counted-twice",
                    "%s count as different people, but their names differ only by a run, a session or leading zeros%s. Counting a person twice makes false findings likely. If they are one, list them under one subject in a manifest, which joins the runs.",
                    Words.names(List.copyOf(first.values())),
                    alike.size() > 1
                        ? ", as in " + Words.count(alike.size() - 1, "more case")
                        : ""));
  }

  private static Optional<Warning> countedAsOne(List<Scan> scans) {
    Map<String, Map<String, Scan>> byPerson = new TreeMap<>();
    scans.forEach(
        scan ->
            byPerson
                .computeIfAbsent(scan.person(), unused -> new TreeMap<>())
                .putIfAbsent(origin(scan), scan));
    List<List<Scan>> doubtful =
        byPerson.values().stream()
            .map(own -> List.copyOf(own.values()))
            .filter(own -> own.stream().map(Scan::subject).distinct().count() > 1)
            .toList();
    return doubtful.stream()
        .findFirst()
        .map(
            first ->
                Words.warning(
                    "counted-as-one",
                    "The label %s stands in two folders or names, %s and %s, and its scans count as one person's%s. If they are different people, list them in a manifest with a label for each; if not, under one subject.",
                    Words.quote(first.get(0).person()),
                    first.get(0).file(),
                    first.get(1).file(),
                    doubtful.size() > 1
                        ? ". So it is with " + Words.count(doubtful.size() - 1, "more label")
                        : ""));
  }

  /**
   * Returns what a label leaves out that may say who is meant: the path before it, as in
   * north/sub-01, and a number after it, as in sub-NYU_001.
   */
  private static String origin(Scan scan) {
    Pattern label =
        Pattern.compile("(.*?)" + Pattern.quote(scan.person()) + "([-_.]\\d+(?![a-zA-Z]))?");
    return Stream.of(scan.file().toString(), scan.reading().slice() == null ? scan.subject() : "")
        .map(label::matcher)
        .filter(Matcher::lookingAt)
        .map(parts -> stem(parts.group(1)) + Objects.toString(parts.group(2), ""))
        .collect(Collectors.joining("/"));
  }
}

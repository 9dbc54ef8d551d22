package org.skipdown.jobs.cohort.roster;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skipdown.internal.text.Words;

/** Finds the rows in which a column has a scan's name, however the two spell it. */
final class NameIndex {
  private static final Pattern WHOLE = Pattern.compile("^0*(\\d+)([.,]0+)?$");

  /** A BIDS label has no punctuation. Between two digits it parts two numbers, and stays. */
  private static final Pattern PUNCTUATION =
      Pattern.compile("(?<!\\d)[^\\p{L}\\d]+|[^\\p{L}\\d]+(?!\\d)");

  private static final Pattern WORD_FOR_SUBJECT =
      Pattern.compile("^(subject|subj|sub|participant|s)(?=\\d+$)");

  /** A shorter number within a name may be that of a run or a site. */
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{5,}");

  private final Map<String, List<Integer>> exact = new HashMap<>();

  NameIndex(List<String> cells) {
    Map<String, String> names = new HashMap<>();
    for (int row = 0; row < cells.size(); row++) {
      if (!cells.get(row).isEmpty()) {
        String name = names.computeIfAbsent(cells.get(row), NameIndex::bare);
        exact.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
      }
    }
  }

  /** A spreadsheet drops the zeros before a number, and pandas may add ".0". */
  static String bare(String name) {
    String label = Words.canonical(name.startsWith("sub-") ? name.substring(4) : name);
    return WHOLE.matcher(label).replaceFirst("$1");
  }

  private static String loose(String name) {
    return PUNCTUATION.matcher(bare(name.toLowerCase(Locale.ROOT))).replaceAll("");
  }

  private static String number(String name) {
    return bare(WORD_FOR_SUBJECT.matcher(loose(name)).replaceFirst(""));
  }

  /** Returns the rows of each name in the column. */
  Collection<List<Integer>> people() {
    return exact.values();
  }

  /**
   * Returns the rows of each subject that has any. Case and punctuation may differ. Only if that
   * finds nobody is a name matched by its number, as S01 or NYU_0050952 are.
   */
  Map<String, List<Integer>> match(List<Scan> scans) {
    Map<String, List<Integer>> found = new HashMap<>();
    Function<Scan, Stream<String>> names = scan -> Stream.of(scan.subject(), scan.person());
    for (Scan scan : scans) {
      names
          .apply(scan)
          .map(name -> exact.get(bare(name)))
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(rows -> found.put(scan.subject(), rows));
    }
    addMatches(scans, names, NameIndex::loose, found);
    if (found.isEmpty()) {
      addMatches(
          scans,
          scan ->
              Stream.concat(
                  names.apply(scan),
                  LONG_NUMBER.matcher(scan.person()).results().map(MatchResult::group)),
          NameIndex::number,
          found);
    }
    return found;
  }

  /** Adds the subjects that fit just one name of the column, which nobody fits better. */
  private void addMatches(
      List<Scan> scans,
      Function<Scan, Stream<String>> names,
      UnaryOperator<String> key,
      Map<String, List<Integer>> found) {
    Set<List<Integer>> taken = new HashSet<>(found.values());
    Map<String, List<List<Integer>>> byKey = new HashMap<>();
    exact.forEach(
        (name, rows) ->
            byKey.computeIfAbsent(key.apply(name), unused -> new ArrayList<>()).add(rows));
    for (Scan scan : scans) {
      List<List<Integer>> fitting =
          names
              .apply(scan)
              .flatMap(name -> byKey.getOrDefault(key.apply(name), List.of()).stream())
              .distinct()
              .toList();
      if (fitting.size() == 1 && !taken.contains(fitting.get(0))) {
        found.putIfAbsent(scan.subject(), fitting.get(0));
      }
    }
  }
}

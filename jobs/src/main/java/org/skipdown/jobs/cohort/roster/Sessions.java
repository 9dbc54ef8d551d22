package org.skipdown.jobs.cohort.roster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.storage.NaturalOrder;

/**
 * Joins the rows of one subject in one group, as its runs. They follow their labels, so that the
 * manifest's order does not matter.
 */
final class Sessions {
  private static final List<String> LABELS = List.of("session", "run", "path", "slice", "variable");

  private Sessions() {}

  static List<Scan> join(List<Scan> rows) {
    Map<List<String>, List<Scan>> bySubject = new LinkedHashMap<>();
    for (Scan row : rows) {
      List<String> key = List.of(row.subject(), row.group());
      bySubject.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    return bySubject.values().stream().map(Sessions::one).toList();
  }

  private static Scan one(List<Scan> rows) {
    Function<String, Comparator<Scan>> by =
        column -> Comparator.comparing(row -> label(row, column), NaturalOrder.NAMES);
    Comparator<Scan> order =
        LABELS.stream().map(by).reduce(Comparator::thenComparing).orElseThrow();
    List<Scan> sorted = rows.stream().sorted(order).toList();
    for (int i = 0; i < sorted.size(); i++) {
      for (Scan earlier : sorted.subList(0, i)) {
        checkApart(earlier, sorted.get(i));
      }
    }
    Scan first = sorted.get(0);
    return new Scan(
        first.subject(),
        first.group(),
        sorted.stream().flatMap(row -> row.runs().stream()).toList(),
        Facts.stacked(sorted.stream().map(Scan::facts).toList()));
  }

  private static String label(Scan row, String column) {
    return String.join("", row.facts().cells().getOrDefault(column, List.of()));
  }

  private static void checkApart(Scan earlier, Scan later) {
    String subject = "The subject " + Words.quote(later.subject());
    if (earlier.file().equals(later.file())
        && earlier.reading().part().equals(later.reading().part())) {
      throw Words.refusal("%s has the file %s twice. List it once.", subject, later.file());
    }
    if (!label(later, "run").isEmpty()
        && Stream.of("session", "run", "task", "acq", "dir")
            .allMatch(column -> label(earlier, column).equals(label(later, column)))) {
      throw Words.refusal(
          "%s has the run %s twice. Give each its own label.",
          subject, Words.quote(label(later, "run")));
    }
    if (!Collections.disjoint(earlier.reading().rowFiles(), later.reading().rowFiles())) {
      throw Words.refusal(
          "%s has two runs with the same confounds or mask. Give each its own, in a column or with {run} in the path.",
          subject);
    }
  }
}

package org.skipdown.jobs.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;

/** Pieces of the reports' sentences. */
final class Prose {
  static final String PAPER =
      "Lu, Neykov and Liu, “Adaptive Inferential Method for Monotone Graph Invariants”";

  private final List<String> sentences = new ArrayList<>();

  /** Adds a sentence, as in {@link Words#format}. */
  @SuppressWarnings("AnnotateFormatMethod")
  Prose say(String format, Object... arguments) {
    return sayIf(true, format, arguments);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  Prose sayIf(boolean applies, String format, Object... arguments) {
    if (applies) {
      sentences.add(Words.format(format, arguments));
    }
    return this;
  }

  /** Joins what is said of several things. A sentence that holds for only some names them. */
  static Prose merged(Map<String, Prose> each) {
    Prose all = new Prose();
    Map<List<String>, List<String>> byOwners = new LinkedHashMap<>();
    byOwners.put(List.copyOf(each.keySet()), new ArrayList<>());
    each.values().stream()
        .flatMap(own -> own.sentences.stream())
        .distinct()
        .forEach(
            sentence ->
                byOwners
                    .computeIfAbsent(
                        each.entrySet().stream()
                            .filter(own -> own.getValue().sentences.contains(sentence))
                            .map(Map.Entry::getKey)
                            .toList(),
                        unused -> new ArrayList<>())
                    .add(sentence));
    byOwners.forEach(
        (owners, own) ->
            all.say(
                "%s%s",
                owners.size() == each.size() ? "" : "For " + listed(owners.stream()) + ": ",
                String.join(" ", own)));
    return all;
  }

  String text() {
    return String.join(" ", sentences);
  }

  /** Returns "1 row" or "2,000 rows". */
  static String plural(long number, String noun) {
    return Words.format("%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Returns "a, b and c", each once. */
  static String listed(Stream<String> words) {
    List<String> all = words.distinct().toList();
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }

  static String digits(double value, int most) {
    return Decimals.text(BigDecimal.valueOf(value).round(new MathContext(most)).doubleValue());
  }

  static String version(Document stored) {
    return "skipdown " + stored.get("provenance").get("version").text();
  }
}

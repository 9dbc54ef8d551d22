package org.skipdown.jobs.cohort.column;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the cells of a column that are one label, and the spelling that stands for them. */
final class Spellings {
  /** A letter joins its words only where the column has one of them. */
  private static final List<List<String>> SYNONYMS =
      List.of(
          List.of("female", "woman", "f"),
          List.of("male", "man", "m"),
          List.of("yes", "true", "y", "t"),
          List.of("no", "false", "n", "f"),
          List.of("left", "l"),
          List.of("right", "r"),
          List.of("control", "controls", "ctrl"),
          List.of("patient", "patients"));

  /** A hyphen before a number may be its sign, and any mark between two digits parts them. */
  private static final Pattern FILLER =
      Pattern.compile(
          "(?<=\\p{L})[\\s_-]+(?=\\p{L})|(?<=\\p{L})[\\s_]+(?=\\d)|(?<=\\d)[\\s_]+(?=\\p{L})|(?<=\\p{L})\\.$|\\p{Cf}");

  /** A spelling that so many of a label's people have stands for it. */
  private static final double USUAL = 0.75;

  private Spellings() {}

  /** Returns what is left of a label without its case, its spacing, and a number's idle zeros. */
  static String fold(String label) {
    return FILLER
        .matcher(Normalizer.normalize(label, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("")
        .strip()
        .replaceFirst("^(-?)0*(\\d+)([.,]0{1,2})?$", "$1$2");
  }

  static boolean isCommonWord(String label) {
    return SYNONYMS.stream().anyMatch(words -> words.contains(fold(label)));
  }

  /** Returns each label's spellings, the one that stands for it first. */
  static List<List<String>> of(WrittenColumn column) {
    Set<String> folded = column.cells().stream().map(Spellings::fold).collect(Collectors.toSet());
    Map<String, String> meanings = new HashMap<>();
    for (List<String> words : SYNONYMS) {
      if (words.stream().anyMatch(word -> word.length() > 1 && folded.contains(word))) {
        words.forEach(word -> meanings.putIfAbsent(word, words.get(0)));
      }
    }
    Map<String, List<String>> labels = new TreeMap<>();
    Map<String, Integer> styles = new HashMap<>();
    for (String cell : column.cells()) {
      labels
          .computeIfAbsent(
              meanings.getOrDefault(fold(cell), fold(cell)), unused -> new ArrayList<>())
          .add(cell);
      styles.merge(style(cell), column.holdersOf(cell).size(), Integer::sum);
    }
    // Where no spelling is the usual one, all labels get one style, and so keep their order.
    for (List<String> cells : labels.values()) {
      int people = cells.stream().mapToInt(cell -> column.holdersOf(cell).size()).sum();
      cells.sort(
          Comparator.comparing((String cell) -> column.holdersOf(cell).size() < USUAL * people)
              .thenComparing(cell -> -styles.getOrDefault(style(cell), 0))
              .thenComparing(cell -> -column.holdersOf(cell).size()));
    }
    return List.copyOf(labels.values());
  }

  /** Returns "A" for F, "aa" for female, and "Aa" for Control. */
  private static String style(String cell) {
    return cell.substring(0, Math.min(2, cell.length()))
        .replaceAll("\\p{Ll}", "a")
        .replaceAll("\\p{Lu}", "A");
  }
}

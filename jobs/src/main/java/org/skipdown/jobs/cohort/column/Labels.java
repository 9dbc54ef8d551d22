package org.skipdown.jobs.cohort.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.check.ColumnTally;
import org.skipdown.internal.text.Words;

/** Reads a column of labels, and points out those that are likely slips. */
record Labels(WrittenColumn written, CellNumbers numbers, Consumer<Warning> warnings) {

  /** Lone labels are slips or rarities only while there are this many people for each. */
  private static final int PEOPLE_PER_LONE = 6;

  DesignColumn read() {
    Map<String, String> values = spellings();
    WrittenColumn column = written.respelled(values);
    List<String> labels = new ArrayList<>(column.cells());
    if (column.is(Role.FAMILY) && column.roles().size() == 1) {
      return new DesignColumn(values, labels, List.of());
    }
    if (!column.is(Role.GROUP) && labels.stream().allMatch(numbers::isNumber)) {
      labels.sort(Comparator.comparingDouble(numbers::parse));
    }
    if (!column.is(Role.FACTOR) && !column.is(Role.FAMILY)) {
      checkNumbers(column);
      warnOfInitials(column);
    }
    return new DesignColumn(values, labels, lone(column));
  }

  private Map<String, String> spellings() {
    List<List<String>> labels = Spellings.of(written);
    if (labels.size() == 1 && labels.get(0).size() > 1) {
      // As the genotypes AA, Aa and aa do.
      throw Words.refusal(
          "The labels of %s differ only in their spelling: %s. Spell them alike, or further apart.",
          written.title(),
          labels.get(0).stream().sorted().map(Words::quote).collect(Collectors.joining(" and ")));
    }
    Map<String, String> values = new TreeMap<>();
    List<String> mended = new ArrayList<>();
    for (List<String> cells : labels) {
      String label = plain(cells.get(0));
      cells.forEach(cell -> values.put(cell, label));
      cells.stream()
          .filter(cell -> !plain(cell).equals(label))
          .forEach(cell -> mended.add(Words.quote(cell) + " as " + Words.quote(label)));
    }
    if (!mended.isEmpty()) {
      warnings.accept(
          Words.warning(
              "label-spellings",
              "The column %s spells a label in several ways. Taken: %s.",
              written.title(),
              Words.list(mended)));
    }
    return values;
  }

  /**
   * Undoes what programs do to truth values and whole numbers. A group names folders, and stays.
   */
  private String plain(String cell) {
    if (written.is(Role.GROUP)) {
      return cell;
    }
    return cell.matches("(?i)true|false")
        ? cell.toLowerCase(Locale.ROOT)
        : cell.replaceFirst("^(-?\\d+)\\.0$", "$1");
  }

  private void checkNumbers(WrittenColumn column) {
    List<String> counts =
        column.cells().stream().filter(cell -> cell.matches("-?\\d+(\\.0)?")).toList();
    List<String> words = column.cells().stream().filter(cell -> cell.matches("\\D+")).toList();
    if (!counts.isEmpty() && !words.isEmpty()) {
      String message =
          Words.format(
              "The column %s has both words, %s, and numbers, %s, and each counts as a label of its own. If a number stands for one of the words, write the word; if a cell stands for none, name it in --missing-values. If all is right, add %s.",
              column.title(), Words.names(words), Words.names(counts), column.asFactor());
      if (counts.size() > 1
          && words.size() > 1
          && words.stream().allMatch(Spellings::isCommonWord)) {
        throw new BadInputException(message);
      }
      warnings.accept(new Warning("mixed-labels", message));
    }
    if (!column.is(Role.GROUP)
        && !column.repeats()
        && column.cells().size() > ColumnTally.FEW_VALUES
        && column.cells().stream().allMatch(cell -> cell.matches("\\W*\\d.*"))) {
      throw Words.refusal(
          "The column %s has cells such as %s, which are not plain numbers and too many for labels. Write each as one number. If they are labels, add %s.",
          column.title(), Words.names(List.copyOf(column.cells())), column.asFactor());
    }
  }

  /** Among the arms A, B and C, the last need not be short for Control. */
  private void warnOfInitials(WrittenColumn column) {
    List<String> letters = column.cells().stream().filter(cell -> cell.matches("\\p{L}")).toList();
    List<String> pairs = new ArrayList<>();
    for (String letter : letters) {
      column.cells().stream()
          .filter(cell -> cell.matches("\\p{L}{3,}") && cell.regionMatches(true, 0, letter, 0, 1))
          .forEach(word -> pairs.add(Words.quote(letter) + " and " + Words.quote(word)));
    }
    if (!pairs.isEmpty()) {
      warnings.accept(
          Words.warning(
              "similar-labels",
              "The column %s has %s, which count as different labels. If they are the same, spell them alike. If not, add %s.",
              column.title(),
              Words.list(pairs),
              column.asFactor()));
    }
  }

  /** Returns the labels that one person has, if two or more are left to compare without them. */
  private List<String> lone(WrittenColumn column) {
    List<String> lone =
        column.cells().stream().filter(label -> column.holdersOf(label).size() == 1).toList();
    boolean spare =
        column.cells().size() - lone.size() >= 2 && column.size() >= PEOPLE_PER_LONE * lone.size();
    if (!lone.isEmpty() && (spare || column.is(Role.COVARIATE))) {
      warnings.accept(
          Words.warning(
              "lone-label",
              "In the column %s, only one person has %s%s. Such a person adds nothing to a contrast. If that is a slip, mend it.",
              column.title(),
              lone.size() > 1 ? "each of " : "",
              column.cite(lone)));
    }
    return spare ? lone : List.of();
  }
}

package org.skipdown.jobs.input.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Layout.Separator;

/** Finds what separates a text's cells, by trying each separator on its first rows. */
final class Separators {
  /** A tie goes to the earlier, which is less likely to stand inside a cell. */
  private static final List<Separator> CANDIDATES =
      List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.PIPE, Separator.SPACE);

  private static final CellParser POINT = new CellParser(false, List.of());
  private static final CellParser COMMA = new CellParser(true, List.of());
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CHARACTERS = 40_000;

  private Separators() {}

  /** How a separator splits the sample: the characters in numbers, and the cells of text. */
  private record Trial(Separator separator, long digits, long words) {}

  static char character(Separator separator) {
    return switch (separator) {
      case TAB, AUTO -> '\t';
      case SEMICOLON -> ';';
      case COMMA -> ',';
      case PIPE -> '|';
      case SPACE -> ' ';
    };
  }

  /** Returns the separator that a first line such as {@code sep=;} gives to Excel, or AUTO. */
  static Separator declared(String text) {
    for (Separator separator : CANDIDATES) {
      String line = "sep=" + character(separator);
      if (text.regionMatches(true, 0, line, 0, line.length())) {
        return separator;
      }
    }
    return Separator.AUTO;
  }

  /**
   * Of the separators that lay bare most of the numbers, returns the one that leaves least text.
   */
  static Separator ofNumbers(String text, int skip) {
    List<Trial> trials = new ArrayList<>();
    for (Separator separator : CANDIDATES) {
      List<Row> rows = sample(text, separator, skip);
      // The later rows, for the first may be titles.
      rows = rows.subList(Math.max(rows.size() / 2, rows.size() - 20), rows.size());
      if (splitsMost(rows)) {
        trials.add(trial(separator, rows));
      }
    }
    long most = trials.stream().mapToLong(Trial::digits).max().orElse(0);
    return trials.stream()
        .filter(trial -> most > 0 && 2 * trial.digits() >= most)
        .min(Comparator.comparingLong(Trial::words))
        .map(Trial::separator)
        .orElseGet(() -> ofWords(text, skip));
  }

  /** Returns the first separator that splits most rows; a tab if there is only one column. */
  static Separator ofWords(String text, int skip) {
    return CANDIDATES.stream()
        .filter(separator -> splitsMost(sample(text, separator, skip)))
        .findFirst()
        .orElse(Separator.TAB);
  }

  private static boolean splitsMost(List<Row> rows) {
    return !rows.isEmpty()
        && 2 * rows.stream().filter(row -> row.width() > 1).count() >= rows.size();
  }

  private static Trial trial(Separator separator, List<Row> rows) {
    long digits = 0;
    long words = 0;
    for (Row row : rows) {
      for (String cell : row.cells()) {
        if (row.width() > 1 && (POINT.isNumber(cell) || COMMA.isNumber(cell))) {
          digits += cell.length();
        } else if (POINT.isText(cell)) {
          words++;
        }
      }
    }
    return new Trial(separator, digits, words);
  }

  private static List<Row> sample(String text, Separator separator, int skip) {
    List<Row> sample = new ArrayList<>();
    if (separator != Separator.SPACE && text.indexOf(character(separator)) < 0) {
      return sample;
    }
    Iterator<Row> rows = new Splitter(text, separator, skip);
    int longRows = 0;
    try {
      while (sample.size() < SAMPLE_ROWS && longRows < 40 && rows.hasNext()) {
        Row row = rows.next();
        sample.add(row);
        int length = row.cells().stream().mapToInt(String::length).sum();
        longRows += Math.min(8, 40 * length / SAMPLE_CHARACTERS);
      }
    } catch (BadInputException e) {
      // The rows so far speak for this separator. If it wins, the full read meets the same fault.
      return sample;
    }
    return sample;
  }
}

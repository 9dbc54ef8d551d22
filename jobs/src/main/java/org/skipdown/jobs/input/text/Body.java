package org.skipdown.jobs.input.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.CellParser;

/**
 * What a file's rows of data look like, judged from a sample of its first rows.
 *
 * @param rows typical rows: none of them is the header
 * @param width the cells in a row, with any empty ones at its end
 * @param filledWidth the same without them
 * @param numeric the columns that hold numbers
 */
record Body(List<Row> rows, int width, int filledWidth, BitSet numeric, CellParser parser) {

  static Body of(List<Row> sample, CellParser parser) {
    Map<Integer, List<Row>> byWidth = new TreeMap<>();
    for (Row row : sample) {
      if (row.cells().stream().anyMatch(parser::isNumber)) {
        byWidth.computeIfAbsent(row.width(), width -> new ArrayList<>()).add(row);
      }
    }
    List<Row> commonest = List.of();
    for (List<Row> rows : byWidth.values()) {
      commonest = cellCount(rows) >= cellCount(commonest) ? rows : commonest;
    }
    if (commonest.isEmpty()) {
      Row last = sample.get(sample.size() - 1);
      throw Words.refusal(
          "There are no rows of numbers: line %d starts with %s.%s",
          last.line(),
          Words.quote(last.cell(0)),
          sample.size() > 1 ? " Check --separator, --decimal and --skip." : "");
    }
    List<Row> rows = commonest.subList(commonest.size() / 2, commonest.size());
    int filledWidth = rows.stream().mapToInt(Row::filledWidth).max().orElseThrow();
    BitSet numeric = new BitSet();
    for (int j = 0; j < filledWidth; j++) {
      int balance = 0;
      for (Row row : rows) {
        balance += parser.isNumber(row.cell(j)) ? 1 : parser.isText(row.cell(j)) ? -1 : 0;
      }
      numeric.set(j, balance > 0);
    }
    return new Body(rows, rows.get(0).width(), filledWidth, numeric, parser);
  }

  private static long cellCount(List<Row> rows) {
    return rows.isEmpty() ? 0 : (long) rows.size() * rows.get(0).width();
  }

  /** Returns the numeric columns in which this row has a number. */
  int[] numbersIn(Row row) {
    return numeric.stream().filter(j -> parser.isNumber(row.cell(j))).toArray();
  }

  /** Returns the numeric columns in which this row has text. */
  int[] wordsIn(Row row) {
    return numeric.stream().filter(j -> parser.isText(row.cell(j))).toArray();
  }

  /** Returns whether a row is as wide as the data, with numbers in most numeric columns. */
  boolean isData(Row row) {
    return row.width() >= filledWidth && 2 * numbersIn(row).length > numeric.cardinality();
  }

  /** Returns whether a row could be data that has missing or spoilt cells. */
  boolean couldBeData(Row row) {
    boolean title = row.filledWidth() == 1 && filledWidth > 1 && parser.isText(row.cell(0));
    return row.width() >= filledWidth
        && !title
        && (numbersIn(row).length > 0 || wordsIn(row).length == 0);
  }

  /** Returns whether a row has a cell for each column, or for each but one of row names. */
  boolean couldBeHeader(Row row) {
    boolean title = row.filledWidth() == 1 && filledWidth > 2;
    return !title && row.width() >= filledWidth - 1 && row.filledWidth() <= width;
  }
}

package org.skipdown.jobs.input.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;

/** Decides whether a first row that holds numbers is a header, as pandas' 0,1,2 is. */
final class NumericHeader {
  private final Row row;
  private final Body body;
  private final int[] columns;
  private final double[] values;

  private NumericHeader(Row row, Body body) {
    this.row = row;
    this.body = body;
    this.columns = body.numbersIn(row);
    this.values = valuesOf(row);
  }

  /** Returns whether the row is a header, and refuses one that could be either. */
  static boolean isHeader(Row row, Body body) {
    return body.rows().get(0).line() != row.line() && new NumericHeader(row, body).decide();
  }

  private boolean decide() {
    int[] words = body.wordsIn(row);
    boolean blankCorner = row.cell(0).isEmpty() && !body.rows().get(0).cell(0).isEmpty();
    if (words.length > values.length
        || aloneInQuotes()
        || (blankCorner && !body.numeric().get(0))
        || (countsFromStart() && (blankCorner || words.length > 0 || passesEveryValueBelow()))
        || (isCodes() && rises())) {
      return true;
    }
    if (words.length > 0) {
      throw Words.refusal(
          "Line %d has %s in column %d, among numbers. Correct that cell, or give --header yes if"
              + " the line holds names.",
          row.line(), Words.quote(row.cell(words[0])), words[0] + 1);
    }
    boolean evenSteps =
        values.length >= 5
            && Column.risesEvenly(values)
            && !Column.risesEvenly(valuesOf(body.rows().get(0)));
    if (evenSteps || (values.length >= 3 && (countsFromStart() || isCodes()))) {
      throw Words.refusal(
          "Line %d (%s) may be a header or data. Give --header yes or --header no.",
          row.line(), Words.list(row.cells()));
    }
    return false;
  }

  private boolean aloneInQuotes() {
    return columns.length > 0
        && Arrays.stream(columns).allMatch(row.quoted()::get)
        && !body.rows().get(0).quoted().get(columns[columns.length - 1]);
  }

  private boolean countsFromStart() {
    return values.length >= 2
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(k -> values[k] == values[0] + k);
  }

  /** In 0,1,2,...,9 above answers from 1 to 5, the 9 cannot be data. */
  private boolean passesEveryValueBelow() {
    double last = values[values.length - 1];
    return values.length >= 3 && Arrays.stream(below()).allMatch(value -> value < last);
  }

  /**
   * Distinct whole numbers above columns of fractions, as an atlas's codes are. Some regions may be
   * flat.
   */
  private boolean isCodes() {
    if (values.length < 2
        || !Arrays.stream(values).allMatch(value -> value >= 0 && isWhole(value))
        || Arrays.stream(values).distinct().count() < values.length) {
      return false;
    }
    List<double[]> rows = body.rows().stream().map(this::valuesOf).toList();
    double[] below =
        IntStream.range(0, values.length)
            .filter(
                k ->
                    rows.size() == 1 || rows.stream().anyMatch(other -> other[k] != rows.get(0)[k]))
            .mapToObj(k -> rows.stream().mapToDouble(other -> other[k]))
            .flatMapToDouble(column -> column.filter(Double::isFinite))
            .toArray();
    return 4 * Arrays.stream(below).filter(NumericHeader::isWhole).count() < below.length;
  }

  private boolean rises() {
    return IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1]);
  }

  private double[] below() {
    return body.rows().stream()
        .flatMapToDouble(other -> Arrays.stream(valuesOf(other)))
        .filter(Double::isFinite)
        .toArray();
  }

  private double[] valuesOf(Row other) {
    return Arrays.stream(columns).mapToDouble(j -> body.parser().number(other.cell(j))).toArray();
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }
}

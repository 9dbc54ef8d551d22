package org.skipdown.jobs.cohort.column;

import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Numbers;
import org.skipdown.jobs.input.text.DecimalMarks;

/** Reads the numbers of one column with that column's own decimal mark. */
record CellNumbers(boolean comma) {

  /** The option is meant for the scans, so it decides only where the cells do not. */
  static CellNumbers of(WrittenColumn column, Layout.Decimal option) {
    boolean decided =
        column.cells().stream()
            .anyMatch(
                cell ->
                    Double.isNaN(Numbers.parse(cell, false))
                        != Double.isNaN(Numbers.parse(cell, true)));
    return new CellNumbers(
        decided
            ? DecimalMarks.isCommaIn(column.cells().stream())
            : option == Layout.Decimal.COMMA
                && column.cells().stream().anyMatch(cell -> cell.contains(",")));
  }

  /** Returns NaN for a word. Several people fill in a column, so a cell may have the other mark. */
  double parse(String cell) {
    double value = Numbers.parse(cell, comma);
    value = Double.isNaN(value) ? Numbers.parse(cell, !comma) : value;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell));
  }

  /** Returns whether a mark that could be a decimal one is taken to part thousands. */
  boolean isDoubtful(String cell) {
    return Math.abs(Numbers.parse(cell, comma)) > Math.abs(Numbers.parse(cell, !comma));
  }
}

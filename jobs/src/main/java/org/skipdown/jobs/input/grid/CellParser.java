package org.skipdown.jobs.input.grid;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Sorts written cells into numbers, missing values and text.
 *
 * @param missingValues the user's own spellings of a missing value
 */
public record CellParser(boolean decimalComma, List<String> missingValues) {
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "n.a.",
          "#n/a",
          "#na",
          "<na>",
          "nan",
          "-nan",
          "+nan",
          "nan(ind)",
          "-nan(ind)",
          "1.#qnan",
          "-1.#qnan",
          "1.#ind",
          "-1.#ind",
          "null",
          "none",
          "missing",
          "\\n",
          ".",
          "?",
          "-",
          "--",
          "–",
          "—",
          // R, pandas, MATLAB, Mathematica, SPSS, Minitab and statistical offices; then Excel's
          // #N/A in other languages.
          "na_real_",
          "na_integer_",
          "nat",
          "<missing>",
          "<undefined>",
          "missing[]",
          "$sysmis",
          "#null!",
          "*",
          "..",
          "...",
          ":",
          "n/d",
          "n.d.",
          "#nv",
          "#n/d",
          "#n/b",
          "#i/t",
          "#saknas!",
          "#puuttuu!",
          "#н/д");

  /** Stata's and SAS's kinds of missing value. */
  private static final Pattern SPECIAL = Pattern.compile("\\.[a-zA-Z_]");

  /** Returns the cell's number, or NaN. */
  public double number(String cell) {
    return missingValues.contains(cell) ? Double.NaN : Numbers.parse(cell, decimalComma);
  }

  public boolean isNumber(String cell) {
    return !Double.isNaN(number(cell));
  }

  public boolean isText(String cell) {
    return !isNumber(cell) && !isMissing(cell);
  }

  public void add(Column.Builder column, String cell) {
    double value = number(cell);
    if (Double.isNaN(value) && !isMissing(cell)) {
      column.addText(cell);
    } else if (Double.isNaN(value) && !isBlank(cell) && !missingValues.contains(cell)) {
      column.addLabelOrMissing(cell);
    } else {
      column.add(value);
    }
  }

  /**
   * Returns whether a cell of labels is missing. Among labels, "none" is a value, as of a
   * treatment.
   */
  public static boolean isBlank(String cell) {
    return isMark(cell) && !cell.equalsIgnoreCase("none") && !cell.equals("-");
  }

  private boolean isMissing(String cell) {
    return isMark(cell) || missingValues.contains(cell);
  }

  private static boolean isMark(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT)) || SPECIAL.matcher(cell).matches();
  }
}

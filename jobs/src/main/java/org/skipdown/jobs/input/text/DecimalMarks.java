package org.skipdown.jobs.input.text;

import java.util.Iterator;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Numbers;

/** Finds a file's decimal mark from the cells that can be read in only one way. */
public final class DecimalMarks {
  private static final int ENOUGH = 500;

  private DecimalMarks() {}

  /** Returns whether the mark is a comma. Refuses a file whose only evidence is like 1,234. */
  public static boolean isComma(Iterator<Row> rows) {
    int points = 0;
    int commas = 0;
    String doubt = "";
    while (points + commas < ENOUGH && rows.hasNext()) {
      Row row = rows.next();
      for (String cell : row.cells()) {
        if (cell.indexOf(',') < 0 && cell.indexOf('.') < 0) {
          continue;
        }
        boolean point = !Double.isNaN(Numbers.parse(cell, false));
        boolean comma = !Double.isNaN(Numbers.parse(cell, true));
        points += point && !comma ? 1 : 0;
        commas += comma && !point ? 1 : 0;
        if (point && comma && doubt.isEmpty() && cell.indexOf(',') >= 0) {
          doubt = "On line " + row.line() + ", the comma in " + Words.quote(cell);
        }
      }
    }
    if (points + commas == 0 && !doubt.isEmpty()) {
      throw Words.refusal(
          "%s may mark decimals or thousands. Give --decimal comma or --decimal point.", doubt);
    }
    return commas > points;
  }

  /** Returns whether more cells can be read only with a comma than only with a point. */
  public static boolean isCommaIn(Stream<String> cells) {
    ToIntFunction<String> vote =
        cell ->
            Boolean.compare(
                Double.isNaN(Numbers.parse(cell, false)), Double.isNaN(Numbers.parse(cell, true)));
    return cells.mapToInt(vote).sum() > 0;
  }
}

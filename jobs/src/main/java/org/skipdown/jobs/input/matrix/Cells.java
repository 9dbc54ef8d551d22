package org.skipdown.jobs.input.matrix;

import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;

/**
 * One matrix as a file has it, not yet checked.
 *
 * @param names empty where the file gives none
 * @param values by row; NaN where missing
 */
record Cells(List<String> names, double[][] values) {
  int size() {
    return values.length;
  }

  Cells select(int[] kept) {
    return new Cells(
        IntStream.of(kept).mapToObj(names::get).toList(),
        IntStream.of(kept)
            .mapToObj(j -> Vectors.gather(values[j], kept, kept.length))
            .toArray(double[][]::new));
  }

  /** Returns a pair's value, from whichever triangle has one. */
  double pair(int j, int k) {
    double own = values[j][k];
    return Math.abs(own) > 0 || Double.isNaN(values[k][j]) ? own : values[k][j];
  }

  /** Returns a column's number, refusing text. */
  static double number(Column column, int row, int position) {
    String text = column.text(row);
    if (text != null) {
      throw Words.refusal(
          "The cell in row %d of column %s is %s, not a number. Correct it, or list it in --missing-values.",
          row + 1,
          column.name().isEmpty() ? position + 1 : Words.quote(column.name()),
          Words.quote(text));
    }
    return column.values()[row];
  }
}

package org.skipdown.internal.check;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/** Lets the checks that need every cell look at a table that lacks some. */
public final class MissingCells {
  /** The code of the warning that every result has whose table lacked some. */
  public static final String IMPUTED = "imputed-cells";

  private MissingCells() {}

  /** Returns the cells that are not missing. */
  public static double[] present(double[] column) {
    double[] present = new double[column.length];
    int count = 0;
    for (double value : column) {
      if (!Double.isNaN(value)) {
        present[count++] = value;
      }
    }
    return count == present.length ? present : Arrays.copyOf(present, count);
  }

  /** Returns a table with each column's median in its missing cells. No estimate may rest on it. */
  public static Table patched(Table table) {
    if (table.isComplete()) {
      return table;
    }
    double[][] columns = new double[table.columnCount()][];
    Arrays.setAll(columns, j -> patched(table.column(j)));
    return Table.ofColumns(table.names(), columns);
  }

  private static double[] patched(double[] column) {
    double[] present = present(column);
    double usual = present.length == 0 ? 0 : Vectors.median(present);
    return DoubleStream.of(column).map(value -> Double.isNaN(value) ? usual : value).toArray();
  }

  /** Returns the rows that lack no cell. */
  public static int[] completeRows(Table table) {
    double[] zeros = new double[table.rowCount()];
    for (int j = 0; j < table.columnCount(); j++) {
      Vectors.addMultiple(0, table.column(j), zeros);
    }
    return Indices.where(zeros.length, i -> !Double.isNaN(zeros[i]));
  }
}

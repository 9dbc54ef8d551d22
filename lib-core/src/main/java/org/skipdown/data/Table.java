package org.skipdown.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finite numbers, samples by named variables. Immutable. Only a table that is made as an incomplete
 * one may have missing cells, which are NaN.
 */
public final class Table implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> names;
  private final double[][] columns;

  private final boolean hasMissing;

  private Table(List<String> names, double[][] columns, boolean incomplete) {
    if (columns.length == 0) {
      throw new BadInputException("The table has no columns.");
    }
    if (names.size() != columns.length) {
      throw new BadInputException(
          "There are " + names.size() + " names for " + columns.length + " columns.");
    }
    this.names = List.copyOf(names);
    this.columns = columns;
    Set<String> seen = new HashSet<>();
    for (int j = 0; j < columns.length; j++) {
      if (!seen.add(names.get(j))) {
        throw new BadInputException(
            "Two columns are named '" + names.get(j) + "'. Give each its own name.");
      }
      checkColumn(names.get(j), columns[j], columns[0].length, incomplete);
    }
    hasMissing =
        incomplete
            && Arrays.stream(columns).anyMatch(own -> Arrays.stream(own).anyMatch(Double::isNaN));
  }

  private static void checkColumn(String name, double[] column, int rows, boolean incomplete) {
    if (column.length != rows) {
      throw new BadInputException(
          "Column '" + name + "' has " + column.length + " rows, but the first has " + rows + ".");
    }
    for (int i = 0; i < rows; i++) {
      if (Double.isInfinite(column[i]) || (Double.isNaN(column[i]) && !incomplete)) {
        String place = "Row " + (i + 1) + ", column '" + name + "'";
        throw new BadInputException(place + " is " + column[i] + ", not a finite number.");
      }
    }
  }

  /** Copies {@code rows[sample][variable]}, naming the variables V1, V2, and so on. */
  public static Table ofRows(double[][] rows) {
    return ofRows(defaultNames(rows.length == 0 ? 0 : rows[0].length), rows);
  }

  /** Copies {@code rows[sample][variable]}. */
  public static Table ofRows(List<String> names, double[][] rows) {
    return new Table(names, transposed(names, rows), /* incomplete= */ false);
  }

  /**
   * Copies {@code rows[sample][variable]}, with NaN for the cells that an analysis is to impute.
   */
  public static Table ofIncompleteRows(List<String> names, double[][] rows) {
    return new Table(names, transposed(names, rows), /* incomplete= */ true);
  }

  private static double[][] transposed(List<String> names, double[][] rows) {
    double[][] columns = new double[names.size()][rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns.length) {
        throw new BadInputException(
            "Row " + (i + 1) + " has " + rows[i].length + " values, not " + columns.length + ".");
      }
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
  }

  /** Copies {@code columns[variable][sample]}. */
  public static Table ofColumns(List<String> names, double[][] columns) {
    return new Table(names, copied(columns), /* incomplete= */ false);
  }

  /**
   * Copies {@code columns[variable][sample]}, with NaN for the cells that an analysis is to impute.
   */
  public static Table ofIncompleteColumns(List<String> names, double[][] columns) {
    return new Table(names, copied(columns), /* incomplete= */ true);
  }

  private static double[][] copied(double[][] columns) {
    double[][] copy = new double[columns.length][];
    for (int j = 0; j < copy.length; j++) {
      copy[j] = columns[j].clone();
    }
    return copy;
  }

  /** Returns the names of unnamed columns: V1, V2, and so on. */
  public static List<String> defaultNames(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> "V" + j).toList();
  }

  public List<String> names() {
    return names;
  }

  public int rowCount() {
    return columns[0].length;
  }

  public int columnCount() {
    return columns.length;
  }

  /** Returns whether no cell is missing. */
  public boolean isComplete() {
    return !hasMissing;
  }

  /** Returns a copy of one column, counting from 0. */
  public double[] column(int index) {
    return columns[index].clone();
  }
}

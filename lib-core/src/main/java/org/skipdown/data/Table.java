package org.skipdown.data;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finite numbers, samples by named variables. Immutable. */
public final class Table implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> names;
  private final double[][] columns;

  private Table(List<String> names, double[][] columns) {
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
      checkColumn(names.get(j), columns[j], columns[0].length);
    }
  }

  private static void checkColumn(String name, double[] column, int rows) {
    if (column.length != rows) {
      throw new BadInputException(
          "Column '" + name + "' has " + column.length + " rows, but the first has " + rows + ".");
    }
    for (int i = 0; i < rows; i++) {
      if (!Double.isFinite(column[i])) {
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
    return new Table(names, columns);
  }

  /** Copies {@code columns[variable][sample]}. */
  public static Table ofColumns(List<String> names, double[][] columns) {
    double[][] copy = new double[columns.length][];
    for (int j = 0; j < copy.length; j++) {
      copy[j] = columns[j].clone();
    }
    return new Table(names, copy);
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

  /** Returns a copy of one column, counting from 0. */
  public double[] column(int index) {
    return columns[index].clone();
  }
}

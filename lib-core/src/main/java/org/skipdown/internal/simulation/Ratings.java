package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;

/**
 * How continuous columns are cut into answers, numbered from 1. The network is that of the values
 * behind them.
 *
 * @param answers how many the scale has; 0 to cut nothing
 * @param floor the share of the lowest answer, with ever fewer of each higher one; 0 for equal
 *     shares
 * @param continuous how many of the last columns stay as they are
 */
public record Ratings(int answers, double floor, int continuous) implements Serializable {
  public static final Ratings NONE = new Ratings(0, 0, 0);

  /** The cuts are quantiles of so many other rows, which leaves the answers' shares to chance. */
  private static final int OTHER_ROWS = 2000;

  /** Returns a short text that tells these ratings from all others. */
  public String label() {
    return answers == 0
        ? "none"
        : Words.count(answers, "answer")
            + (floor == 0 ? "" : " floor(" + Decimals.text(floor) + ")")
            + (continuous == 0 ? "" : " continuous(" + continuous + ")");
  }

  /** Cuts a table, given a source of other rows of its law. */
  Table cut(Table table, IntFunction<Table> others) {
    if (answers == 0) {
      return table;
    }
    Table other = others.apply(OTHER_ROWS);
    double[][] columns = new double[table.columnCount()][];
    Arrays.setAll(
        columns,
        j ->
            j < columns.length - continuous
                ? cut(table.column(j), other.column(j))
                : table.column(j));
    return Table.ofColumns(table.names(), columns);
  }

  private double[] cut(double[] column, double[] other) {
    Arrays.sort(other);
    double[] ratings = Vectors.of(column.length, i -> 1);
    for (int answer = 1; answer < answers; answer++) {
      double cut = other[(int) (shareUpTo(answer) * other.length)];
      for (int i = 0; i < column.length; i++) {
        ratings[i] += column[i] >= cut ? 1 : 0;
      }
    }
    return ratings;
  }

  /** Above a floor, the shares fall in a straight line. */
  private double shareUpTo(int answer) {
    double higher = answers - answer;
    return floor == 0
        ? (double) answer / answers
        : 1 - (1 - floor) * higher * (higher + 1) / answers / (answers - 1);
  }
}

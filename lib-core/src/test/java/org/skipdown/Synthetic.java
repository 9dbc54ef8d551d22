package org.skipdown;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.skipdown.data.Table;

/** Small data sets with a known network, built without any of the code under test. */
public final class Synthetic {
  private Synthetic() {}

  /** Returns independent standard normal columns, indexed {@code [column][row]}. */
  public static double[][] noise(int n, int d, Random random) {
    double[][] columns = new double[d][n];
    for (double[] column : columns) {
      Arrays.setAll(column, i -> random.nextGaussian());
    }
    return columns;
  }

  /** Makes each column depend on the one before it, in chains of a given length. In place. */
  public static double[][] chains(double[][] columns, int length, double correlation) {
    double own = Math.sqrt(1 - correlation * correlation);
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; j % length > 0 && i < columns[j].length; i++) {
        columns[j][i] = correlation * columns[j - 1][i] + own * columns[j][i];
      }
    }
    return columns;
  }

  /** Returns whether a pair is an edge of {@link #chains}. */
  public static boolean isChainEdge(int from, int to, int length) {
    return to == from + 1 && to % length > 0;
  }

  /** Turns each column into a stationary AR(1) series. In place. */
  public static double[][] autoregressive(double[][] columns, double weight) {
    return each(
        columns,
        column -> {
          for (int i = 1; i < column.length; i++) {
            column[i] = weight * column[i - 1] + Math.sqrt(1 - weight * weight) * column[i];
          }
          return column;
        });
  }

  /** Returns how many of some cuts each value exceeds. */
  public static double[] rated(double[] column, double... cuts) {
    return Arrays.stream(column)
        .map(x -> Arrays.stream(cuts).filter(cut -> x > cut).count())
        .toArray();
  }

  public static double[][] each(double[][] columns, UnaryOperator<double[]> change) {
    return Arrays.stream(columns).map(change).toArray(double[][]::new);
  }

  public static Table table(double[][] columns) {
    return Table.ofColumns(Table.defaultNames(columns.length), columns);
  }
}

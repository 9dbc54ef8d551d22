package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Decimals;
import org.skipdown.option.Choice;

/**
 * How cells go missing.
 *
 * @param share that of all cells, on average
 */
public record Omissions(double share, Cause by) implements Serializable {
  public static final Omissions NONE = new Omissions(0, Cause.OTHERS);

  /** Beyond this, the columns that may have gaps would have little else. */
  public static final double MOST = 0.5;

  /** One column in so many has no gaps, and decides those of others. */
  private static final int PERIOD = 4;

  /** The chance rises as this power of a row's rank, unless it would then pass 1. */
  private static final int STEEPEST = 3;

  /** What decides whether a cell is missing. */
  public enum Cause implements Choice {
    /** The sum of the complete columns before and after it: the higher, the likelier. */
    OTHERS,
    CHANCE
  }

  /** Returns a short text that tells these omissions from all others. */
  public String label() {
    return share == 0 ? "none" : Decimals.text(share) + " by " + by.label();
  }

  Table omit(Table table, UniformRandomProvider random) {
    if (share == 0) {
      return table;
    }
    int d = table.columnCount();
    double[][] columns = new double[d][];
    Arrays.setAll(columns, table::column);
    for (int j = 0; j < d; j++) {
      double[] chances =
          by == Cause.CHANCE ? Vectors.of(table.rowCount(), i -> share) : byOthers(table, j);
      for (int i = 0; i < chances.length; i++) {
        columns[j][i] = random.nextDouble() < chances[i] ? Double.NaN : columns[j][i];
      }
    }
    return Table.ofIncompleteColumns(table.names(), columns);
  }

  private double[] byOthers(Table table, int column) {
    int n = table.rowCount();
    int d = table.columnCount();
    int before = column - column % PERIOD;
    if (column == before) {
      return new double[n];
    }
    double[] sum = Vectors.standardised(table.column(before));
    Vectors.addMultiple(
        1, Vectors.standardised(table.column(before + PERIOD < d ? before + PERIOD : 0)), sum);
    double[] ranks = Vectors.midranks(sum);
    double mean = share * d / (d - Math.ceil((double) d / PERIOD));
    double power = Math.min(STEEPEST, 1 / mean - 1);
    return Vectors.of(n, i -> mean * (power + 1) * Math.pow((ranks[i] - 0.5) / n, power));
  }
}

package org.skipdown.internal.sample;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Vectors;

/**
 * The rows in which a column only repeats its last value, as when it is measured less often than
 * the others and filled forward. Two such columns that change in the same rows tell less than their
 * autocorrelations suggest: held for four rows, they are worth a quarter of the rows, where
 * Bartlett's formula gives over a third.
 */
public final class Repeats implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A value that starts over this share of a column's stretches, as a rating or a count of 0 does,
   * repeats by chance.
   */
  private static final double USUAL = 0.1;

  private final int rows;
  private final BitSet[] byColumn;

  /**
   * The mean square of each column's standard scores in those rows: 0 in a gap that was filled with
   * its mean.
   */
  private final double[] weights;

  public Repeats(Table table) {
    rows = table.rowCount();
    byColumn =
        IntStream.range(0, table.columnCount())
            .mapToObj(j -> of(table.column(j)))
            .toArray(BitSet[]::new);
    weights =
        Vectors.of(
            byColumn.length, j -> byColumn[j].isEmpty() ? 0 : weight(table.column(j), byColumn[j]));
  }

  private static double weight(double[] column, BitSet held) {
    double[] unit = Vectors.standardised(column);
    return held.stream().mapToDouble(i -> unit[i] * unit[i]).average().orElseThrow();
  }

  private static BitSet of(double[] column) {
    BitSet same = new BitSet();
    IntStream.range(1, column.length).filter(i -> column[i] == column[i - 1]).forEach(same::set);
    if (same.isEmpty()) {
      return same;
    }
    // Adding 0 makes −0 and 0 one key.
    Map<Double, Long> starts =
        IntStream.range(0, column.length)
            .filter(i -> !same.get(i))
            .mapToObj(i -> column[i] + 0.0)
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    double most = Math.max(1, USUAL * (column.length - same.cardinality()));
    BitSet held = new BitSet();
    same.stream().filter(i -> starts.getOrDefault(column[i] + 0.0, 0L) <= most).forEach(held::set);
    return held;
  }

  /**
   * Returns Kish's size, with each stretch in which neither column changes as one row of that
   * weight.
   */
  double size(int j, int k) {
    if (!byColumn[j].intersects(byColumn[k])) {
      return rows;
    }
    BitSet both = (BitSet) byColumn[j].clone();
    both.and(byColumn[k]);
    double squares = rows;
    for (int from = both.nextSetBit(0); from >= 0; ) {
      int to = both.nextClearBit(from);
      squares += weights[j] * weights[k] * (to - from) * (to - from + 1.0);
      from = both.nextSetBit(to);
    }
    return (double) rows * rows / squares;
  }
}

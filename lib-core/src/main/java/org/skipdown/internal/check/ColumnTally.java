package org.skipdown.internal.check;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.skipdown.internal.numeric.Vectors;

/** What the checks need to know of a column's values. It can be gathered in parts. */
public final class ColumnTally implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A column with no more values than a long rating scale is discrete. */
  public static final int FEW_VALUES = 10;

  /** How often each of {@link MissingCodes}' values occurs. */
  final Map<Double, Long> codes = new TreeMap<>();

  /** The count and the range of the other values. */
  long others;

  double least = Double.POSITIVE_INFINITY;
  double most = Double.NEGATIVE_INFINITY;

  private final Set<Double> distinct = new HashSet<>();

  /** Returns what {@link #distinctValues} would be, with no look at the rest of a varied column. */
  public static int distinctValues(double[] values) {
    return withDistinct(values).distinctValues();
  }

  private static ColumnTally withDistinct(double[] values) {
    ColumnTally tally = new ColumnTally();
    for (int i = 0; i < values.length && tally.distinct.size() <= FEW_VALUES; i++) {
      tally.distinct.add(values[i]);
    }
    return tally;
  }

  public static ColumnTally of(double[] values) {
    ColumnTally tally = withDistinct(values);
    double least = tally.least;
    double most = tally.most;
    int others = 0;
    for (double value : values) {
      if (MissingCodes.isCode(value)) {
        tally.codes.merge(value, 1L, Long::sum);
      } else {
        others++;
        if (value < least || value > most) {
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
    }
    tally.others = others;
    tally.least = least;
    tally.most = most;
    return tally;
  }

  public void add(ColumnTally other) {
    other.codes.forEach((code, count) -> codes.merge(code, count, Long::sum));
    others += other.others;
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
    if (distinct.size() <= FEW_VALUES) {
      distinct.addAll(other.distinct);
    }
  }

  /** Counts the values, giving up once they are more than few. */
  public int distinctValues() {
    return distinct.size();
  }

  public boolean isConstant() {
    return distinct.size() <= FEW_VALUES
        && Vectors.isConstant(distinct.stream().mapToDouble(value -> value).sorted().toArray());
  }
}

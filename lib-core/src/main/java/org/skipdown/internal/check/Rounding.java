package org.skipdown.internal.check;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells from a column's digits how coarsely it was saved. */
public final class Rounding {
  /** Among so many values, one almost surely shows the last digit. */
  private static final int SAMPLE = 48;

  private Rounding() {}

  /**
   * Returns the variance that rounding added, whether to decimal places, to significant digits or
   * to single precision.
   */
  public static double variance(double[] column) {
    int stride = Math.max(1, column.length / SAMPLE);
    double[] some =
        IntStream.range(0, column.length)
            .filter(i -> i % stride == 0 && column[i] != 0)
            .mapToDouble(i -> column[i])
            .toArray();
    List<BigDecimal> values =
        DoubleStream.of(some).mapToObj(x -> BigDecimal.valueOf(x).stripTrailingZeros()).toList();
    int places = values.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    int digits = values.stream().mapToInt(BigDecimal::precision).max().orElse(0);
    boolean single = DoubleStream.of(some).allMatch(x -> x == (float) x);
    double sum = 0;
    for (BigDecimal value : values) {
      double step = Math.pow(10, Math.max(-places, value.precision() - value.scale() - digits));
      step = Math.max(step, single ? Math.ulp(value.floatValue()) : 0);
      sum += step * step / 12;
    }
    return sum / Math.max(1, values.size());
  }
}

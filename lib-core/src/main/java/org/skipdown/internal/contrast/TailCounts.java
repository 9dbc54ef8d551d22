package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.skipdown.internal.numeric.Tails;

/** How many of some replicates' statistics lie in each narrow bin of z, over all pairs. */
final class TailCounts implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int BINS_PER_UNIT = 50;
  private static final int BINS = 12 * BINS_PER_UNIT;

  /**
   * A tail is read only while it holds so many values. Beyond, it stays as far from the normal one.
   */
  private static final int LEAST_COUNT = 10;

  private final long[] counts = new long[BINS];
  private long total;

  /** Counts some statistics, of which only those above a floor will be added. */
  TailCounts(long total) {
    this.total = total;
  }

  void add(double z) {
    counts[(int) Math.min(BINS - 1, z * BINS_PER_UNIT)]++;
  }

  void add(TailCounts other) {
    Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
    total += other.total;
  }

  /** Returns the z that a share of the statistics pass. */
  private double quantile(double share) {
    double read = Math.max(share, (double) LEAST_COUNT / total);
    double left = read * total;
    for (int bin = BINS - 1; bin >= 0; left -= counts[bin--]) {
      if (counts[bin] >= left) {
        return (bin + 1 - left / counts[bin]) / BINS_PER_UNIT
            + Tails.twoSidedQuantile(share)
            - Tails.twoSidedQuantile(read);
      }
    }
    return 0;
  }

  /**
   * Returns the function that raises each of these statistics to where as many of another's lie, or
   * of standard normal ones, whichever is furthest out.
   *
   * @param floor below it nothing was counted
   */
  DoubleUnaryOperator raisedTo(List<TailCounts> others, double floor) {
    double[] raise = new double[BINS + 1];
    long beyond = 0;
    for (int bin = BINS; bin >= 0; bin--) {
      beyond += bin < BINS ? counts[bin] : 0;
      double share = Math.max(0.5, (double) beyond) / (double) total;
      raise[bin] =
          others.stream()
              .mapToDouble(other -> other.quantile(share))
              .reduce(Tails.twoSidedQuantile(share), Math::max);
    }
    return z -> {
      double place = Math.min(BINS - 1, Math.max(z, floor) * BINS_PER_UNIT);
      int bin = (int) place;
      return Math.max(z, raise[bin] + (place - bin) * (raise[bin + 1] - raise[bin]));
    };
  }
}

package org.skipdown.internal.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Short loops over whole vectors, in shapes that the JIT compiler vectorises. */
public final class Vectors {
  private Vectors() {}

  /** Returns whether some values differ by no more than rounding: four units in the last place. */
  public static boolean isConstant(double[] values) {
    double limit = 4 * Math.ulp(values[0]);
    return Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) <= limit);
  }

  /**
   * Returns the median distance from the median, scaled to be a normal law's standard deviation.
   */
  public static double medianDeviation(double[] values) {
    double usual = median(values);
    return 1.4826 * median(of(values.length, i -> Math.abs(values[i] - usual)));
  }

  public static float[] toFloats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  /** Returns the vector with a function's value at each index. */
  public static double[] of(int size, IntToDoubleFunction entry) {
    double[] vector = new double[size];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** Adds {@code factor * x} to y. */
  public static void addMultiple(double factor, double[] x, double[] y) {
    addMultiple(factor, x, y, y.length);
  }

  /** Adds {@code factor * x} to the first {@code length} entries of y. */
  public static void addMultiple(double factor, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += factor * x[i];
    }
  }

  public static double dot(double[] x, double[] y) {
    return dot(x, y, x.length);
  }

  /**
   * Returns the dot product of the first {@code length} entries. Four sums can be added at once,
   * where one would wait on itself.
   */
  public static double dot(double[] x, double[] y, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** Adds four sums at once, as {@link #dot} does. */
  private static double sum(double[] x) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      a += x[i];
      b += x[i + 1];
      c += x[i + 2];
      d += x[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i];
    }
    return (a + b) + (c + d);
  }

  /**
   * Returns a copy with mean 0 and mean square 1, or zeros if the entries are all equal. Safe for
   * any finite unit and offset.
   */
  public static double[] standardised(double[] x) {
    // As bits, sizes compare without a branch.
    long bits = 0;
    for (double value : x) {
      bits = Math.max(bits, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
    }
    double largest = Double.longBitsToDouble(bits);
    // Scaling by a power of two is exact and keeps the squares in range.
    double unit = Math.scalb(1.0, -Math.getExponent(largest));
    double[] result = new double[x.length];
    double first = x.length == 0 ? 0 : x[0] * unit;
    for (int i = 0; i < x.length; i++) {
      result[i] = x[i] * unit - first;
    }
    double mean = sum(result) / x.length;
    for (int i = 0; i < x.length; i++) {
      result[i] -= mean;
    }
    double deviation = Math.sqrt(dot(result, result) / x.length);
    double scale = deviation > 0 ? 1 / deviation : 1;
    for (int i = 0; i < x.length; i++) {
      result[i] *= scale;
    }
    return result;
  }

  /** Returns each entry's rank from 1. Equal entries share the mean of theirs. */
  public static double[] midranks(double[] x) {
    List<Integer> order =
        IntStream.range(0, x.length).boxed().sorted(Comparator.comparingDouble(i -> x[i])).toList();
    double[] ranks = new double[x.length];
    int start = 0;
    while (start < ranks.length) {
      int end = start + 1;
      while (end < ranks.length && x[order.get(end)] == x[order.get(start)]) {
        end++;
      }
      for (int i : order.subList(start, end)) {
        ranks[i] = (start + 1 + end) / 2.0;
      }
      start = end;
    }
    return ranks;
  }

  /** Returns the entries at the first {@code count} indices. */
  public static double[] gather(double[] x, int[] indices, int count) {
    double[] gathered = new double[count];
    for (int m = 0; m < count; m++) {
      gathered[m] = x[indices[m]];
    }
    return gathered;
  }

  public static double median(double[] x) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}

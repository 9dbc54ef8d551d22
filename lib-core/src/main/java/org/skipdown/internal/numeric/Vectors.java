package org.skipdown.internal.numeric;

/** Short loops over whole vectors, in shapes that the JIT compiler vectorises. */
public final class Vectors {
  private Vectors() {}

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

  /** Returns the dot product of the first {@code length} entries. */
  public static double dot(double[] x, double[] y, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /**
   * Returns a copy with mean 0 and mean square 1, or zeros if the entries are all equal. Safe for
   * any finite unit and offset.
   */
  public static double[] standardised(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    // Scaling by a power of two is exact and keeps the squares in range.
    double unit = Math.scalb(1.0, -Math.getExponent(largest));
    double[] result = new double[x.length];
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      result[i] = x[i] * unit - x[0] * unit;
      sum += result[i];
    }
    double mean = sum / x.length;
    for (int i = 0; i < x.length; i++) {
      result[i] -= mean;
    }
    double deviation = Math.sqrt(dot(result, result) / x.length);
    for (int i = 0; i < x.length && deviation > 0; i++) {
      result[i] /= deviation;
    }
    return result;
  }
}

package org.skipdown.internal.groups;

import org.skipdown.internal.numeric.Vectors;

/**
 * Whether subjects' series move together in time, as they do under a shared stimulus and do not at
 * rest. Subjects are added one at a time, and only their sum is kept.
 *
 * <p>Each subject is multiplied by the sum of those before it. Without a shared signal that product
 * has mean zero, and the same spread as when the subject's series are rotated in time.
 */
public final class TimeLocking {
  private static final int ROTATIONS = 32;

  /** Unrelated subjects exceed this about one time in 500. */
  private static final double EVIDENT_Z = 3;

  /** A periodic stimulus matches its own rotations, so a high correlation also counts. */
  private static final double EVIDENT_CORRELATION = 0.3;

  private final double[][] sums;
  private final int rows;
  private int subjects;
  private double product;
  private double variance;

  public TimeLocking(int rows, int columns) {
    this.rows = rows;
    this.sums = new double[columns][rows];
  }

  /** Adds a subject's series, indexed {@code [column][row]}. */
  public void add(double[][] columns) {
    double[] rotated = new double[ROTATIONS];
    for (int j = 0; j < sums.length; j++) {
      double[] series = Vectors.standardised(columns[j]);
      product += Vectors.dot(series, sums[j]);
      for (int k = 0; k < ROTATIONS; k++) {
        int shift = (int) (rows * (0.125 + 0.75 * k / ROTATIONS));
        rotated[k] += rotatedProduct(series, sums[j], shift);
      }
      Vectors.addMultiple(1, series, sums[j]);
    }
    variance += Vectors.dot(rotated, rotated) / ROTATIONS;
    subjects++;
  }

  /** Returns the correlation of two subjects in one column, averaged over pairs and columns. */
  public double correlation() {
    return product / (subjects * (subjects - 1.0) / 2 * rows * sums.length);
  }

  public boolean isEvident() {
    return product > EVIDENT_Z * Math.sqrt(variance) || correlation() > EVIDENT_CORRELATION;
  }

  private static double rotatedProduct(double[] x, double[] y, int shift) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i + shift < x.length ? i + shift : i + shift - x.length];
    }
    return sum;
  }
}

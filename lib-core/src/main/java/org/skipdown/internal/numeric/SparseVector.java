package org.skipdown.internal.numeric;

import java.io.Serializable;

/** The entries of a vector that are not zero, in any order. */
public record SparseVector(int[] indices, double[] values) implements Serializable {
  public int size() {
    return indices.length;
  }

  /** Returns one entry, in time proportional to {@link #size}. */
  public double get(int index) {
    for (int m = 0; m < indices.length; m++) {
      if (indices[m] == index) {
        return values[m];
      }
    }
    return 0;
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int m = 0; m < indices.length; m++) {
      sum += values[m] * dense[indices[m]];
    }
    return sum;
  }

  public double[] toDense(int length) {
    double[] dense = new double[length];
    for (int m = 0; m < indices.length; m++) {
      dense[indices[m]] = values[m];
    }
    return dense;
  }
}

package org.skipdown.internal.estimator;

import java.util.Arrays;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Vectors;

/** The active variables or the tight constraints of a basis: indices, each with a sign. */
final class SignedSet {
  private final Covariance covariance;
  private final int[] indices;
  private final double[] signs;
  private final double[][] columns;
  private final boolean[] member;
  private int size;

  SignedSet(Covariance covariance, int capacity) {
    this.covariance = covariance;
    indices = new int[capacity];
    signs = new double[capacity];
    columns = new double[capacity][];
    member = new boolean[covariance.size()];
  }

  int size() {
    return size;
  }

  int index(int position) {
    return indices[position];
  }

  double sign(int position) {
    return signs[position];
  }

  double[] signs() {
    return Arrays.copyOf(signs, size);
  }

  boolean contains(int index) {
    return member[index];
  }

  /** Puts an index at a position, or at the end if the position is {@link #size}. */
  void put(int position, int index, double sign) {
    if (position == size) {
      size++;
    } else {
      member[indices[position]] = false;
    }
    indices[position] = index;
    signs[position] = sign;
    columns[position] = covariance.column(index);
    member[index] = true;
  }

  /** Removes a position, and moves the last one there. */
  void remove(int position) {
    member[indices[position]] = false;
    size--;
    indices[position] = indices[size];
    signs[position] = signs[size];
    columns[position] = columns[size];
  }

  /** Returns the covariances of one index with the members. */
  double[] covariancesWith(int index) {
    double[] entries = new double[size];
    for (int m = 0; m < size; m++) {
      entries[m] = columns[m][index];
    }
    return entries;
  }

  /** Sets {@code sum} to the members' columns of the covariance, weighted. */
  void combine(double[] weights, double[] sum) {
    Arrays.fill(sum, 0);
    for (int m = 0; m < size; m++) {
      Vectors.addMultiple(weights[m], columns[m], sum);
    }
  }
}

package org.skipdown.internal.check;

import java.util.Arrays;

/** Tells a column of a few common values from a continuous one, whatever its codes are. */
public final class Ties {
  /** The share of tied pairs from which a column counts as discrete: 20 equally common values. */
  public static final double MANY = 0.05;

  private Ties() {}

  public static boolean areMany(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double tied = 0;
    for (int i = 1, equalBefore = 0; i < sorted.length; i++) {
      equalBefore = sorted[i] == sorted[i - 1] ? equalBefore + 1 : 0;
      tied += equalBefore;
    }
    return tied > MANY * sorted.length * (sorted.length - 1.0) / 2;
  }
}

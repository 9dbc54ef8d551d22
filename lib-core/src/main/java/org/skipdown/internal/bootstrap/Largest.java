package org.skipdown.internal.bootstrap;

import java.util.Arrays;

/**
 * The largest values of one replicate, each packed with its edge into a long that sorts as the
 * value does. What it ends up holding does not depend on the order of the offers.
 */
public final class Largest {
  /** Beyond this, sorting by insertion could take quadratic time. */
  private static final int FULLEST_BIN = 64;

  private final int capacity;
  private long[] entries = new long[0];
  private int size;

  /** Every entry that was let go is at most this. */
  private long dropped = -1;

  public Largest(int capacity) {
    this.capacity = capacity;
  }

  public static long pack(float value, int edge) {
    return (long) Float.floatToRawIntBits(value) << 32 | edge;
  }

  static float value(long entry) {
    return Float.intBitsToFloat((int) (entry >>> 32));
  }

  static int edge(long entry) {
    return (int) entry;
  }

  /**
   * Returns some entries in increasing order. Their values are spread smoothly, so dealing them
   * into as many bins leaves little to do.
   */
  static long[] sorted(long[] entries) {
    long least = Long.MAX_VALUE;
    long most = 0;
    for (long entry : entries) {
      least = Math.min(least, entry);
      most = Math.max(most, entry);
    }
    long width = Math.max(0, most - least) / Math.max(1, 2 * entries.length);
    int shift = Long.SIZE - Long.numberOfLeadingZeros(width);
    int[] ends = new int[2 * entries.length + 2];
    for (long entry : entries) {
      ends[(int) ((entry - least) >>> shift) + 1]++;
    }
    int fullest = 0;
    for (int bin = 1; bin < ends.length; bin++) {
      fullest = Math.max(fullest, ends[bin]);
      ends[bin] += ends[bin - 1];
    }
    long[] sorted = new long[entries.length];
    for (long entry : entries) {
      sorted[ends[(int) ((entry - least) >>> shift)]++] = entry;
    }
    if (fullest > FULLEST_BIN) {
      Arrays.sort(sorted);
    }
    for (int i = 1; i < sorted.length; i++) {
      long entry = sorted[i];
      int j = i;
      for (; j > 0 && sorted[j - 1] > entry; j--) {
        sorted[j] = sorted[j - 1];
      }
      sorted[j] = entry;
    }
    return sorted;
  }

  public void offer(long entry) {
    if (size == 2 * capacity) {
      trim();
    }
    if (entry > dropped) {
      if (size == entries.length) {
        entries = Arrays.copyOf(entries, Math.min(2 * capacity, 2 * size + 16));
      }
      entries[size++] = entry;
    }
  }

  /** Returns the largest entries, at most the capacity, in no particular order. */
  public long[] entries() {
    trim();
    return Arrays.copyOf(entries, size);
  }

  private void trim() {
    if (size > capacity) {
      select(size - capacity - 1);
      dropped = entries[size - capacity - 1];
      System.arraycopy(entries, size - capacity, entries, 0, capacity);
      size = capacity;
    }
  }

  /**
   * Hoare's selection: puts one place right, with no larger entry before it and no smaller one
   * after.
   */
  private void select(int place) {
    for (int low = 0, high = size - 1; low < high; ) {
      long pivot = entries[place];
      int i = low;
      int j = high;
      while (i <= j) {
        while (entries[i] < pivot) {
          i++;
        }
        while (entries[j] > pivot) {
          j--;
        }
        if (i <= j) {
          long moved = entries[i];
          entries[i++] = entries[j];
          entries[j--] = moved;
        }
      }
      low = j < place ? i : low;
      high = place < i ? j : high;
    }
  }
}

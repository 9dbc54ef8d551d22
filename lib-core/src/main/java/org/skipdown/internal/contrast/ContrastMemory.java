package org.skipdown.internal.contrast;

/** About how many bytes one comparison takes, beside what its pairs' findings do. */
public record ContrastMemory(int units, int regions, int permutations) {
  /** The pairs of the whole and of the blocks, and twice as many for the regions. */
  private static final int SETS_PER_PAIR = 4;

  /**
   * Bytes for each value that a replicate keeps: in two laws, and in a third while it is gathered.
   */
  private static final int PER_KEPT = 48;

  /** The products of a replicate with a few terms. */
  private static final int COLUMNS = 12;

  private double pairs() {
    return regions * (regions - 1.0) / 2;
  }

  /** Returns what the driver keeps of the replicates. */
  public double replicates() {
    return (double) permutations * PER_KEPT * Math.min(pairs(), Replicates.kept(regions));
  }

  /** Returns what the units' values take, wherever they are kept. */
  public double values() {
    return Float.BYTES * SETS_PER_PAIR * pairs() * units;
  }

  /** Returns what a task takes: its shard in three forms, and a block of replicates. */
  public double task() {
    double values = SETS_PER_PAIR * pairs();
    double width = Math.min(values, SplitValues.widest(units, values));
    return Float.BYTES * (3 * width + COLUMNS * Refits.BLOCK) * units;
  }
}

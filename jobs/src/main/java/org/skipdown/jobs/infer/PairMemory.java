package org.skipdown.jobs.infer;

import org.skipdown.internal.text.Words;

/** Refuses at once a population or a comparison whose pairs the driver's heap cannot hold. */
public final class PairMemory {
  /** The bytes that the driver and a task need for each pair of regions. */
  private static final double BYTES_PER_PAIR = 600;

  private PairMemory() {}

  /** Takes what else each pair needs. */
  public static void check(int regions, double moreBytes) {
    double gigabytes = (double) regions * regions / 2 * (BYTES_PER_PAIR + moreBytes) / (1 << 30);
    if (gigabytes * (1 << 30) > Runtime.getRuntime().maxMemory()) {
      throw Words.refusal(
          "The pairs of %d regions need about %.1f GB of heap. Set SKIPDOWN_HEAP=%.0fg (--driver-memory under spark-submit), or choose fewer --columns.",
          regions, gigabytes, Math.ceil(1.5 * gigabytes));
    }
  }
}

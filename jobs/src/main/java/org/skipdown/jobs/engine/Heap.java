package org.skipdown.jobs.engine;

import org.skipdown.internal.text.Words;

/**
 * The memory of a JVM.
 *
 * @param tasks how many it runs at once
 */
public record Heap(Owner owner, long bytes, int tasks) {
  public static final double MEGABYTE = 1 << 20;

  /** Whose heap it is, which decides the setting. */
  public enum Owner {
    DRIVER,
    EXECUTOR
  }

  /** Returns this JVM's. */
  public static Heap here(int tasks) {
    return new Heap(Owner.DRIVER, Runtime.getRuntime().maxMemory(), tasks);
  }

  /**
   * Refuses work that does not fit, and names the setting.
   *
   * @param what the subject of "need"
   * @param otherwise what follows "or"
   */
  public void require(double need, String what, String otherwise) {
    if (need > bytes) {
      String size = Words.format("%.0fg", Math.ceil(1.5 * need / MEGABYTE / 1024));
      throw Words.refusal(
          "%s need about %.0f MB of heap%s, and there are %.0f MB. Set %s, or %s.",
          what,
          need / MEGABYTE,
          owner == Owner.DRIVER ? "" : " on each executor",
          bytes / MEGABYTE,
          owner == Owner.DRIVER
              ? "SKIPDOWN_HEAP=" + size + " (--driver-memory under spark-submit)"
              : "spark.executor.memory=" + size + " (--executor-memory under spark-submit)",
          otherwise);
    }
  }
}

package org.skipdown.jobs.infer;

import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Table;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.engine.Heap;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;

/** Refuses at once an analysis that the driver's heap cannot hold. */
public final class MemoryNeed {

  /** Spark, the tiles of the bootstrap, and the rest of the program. */
  static final double BASE = 96 * Heap.MEGABYTE;

  /** The table, its standardised copy, residuals, and their serial forms for a broadcast. */
  private static final int COPIES = 7;

  /** Bytes for each cell that the transelliptical model caches. */
  private static final int RANK_CACHE = 32;

  /** Bytes for each pair: to list it, to invert the matrix, and to decide it at one level. */
  private static final int PAIR_LISTED = 160;

  private static final int PAIR_FITTED = 100;
  private static final int PAIR_AT_LEVEL = 20;

  /**
   * What the chains of the sampler hold and return: copies of the table, and bytes for each pair.
   */
  private static final int SAMPLED_COPIES = 24;

  private static final int PAIR_SAMPLED = 800;

  private MemoryNeed() {}

  public static void check(Table table, Settings settings, long heap) {
    boolean sampled = settings.model() == ModelKind.ORDINAL || !table.isComplete();
    check(table.rowCount(), table.columnCount(), sampled, settings, heap);
  }

  /** A matrix is held as d rows, or as 2d where all pairs can be tested. */
  public static void check(CorrelationMatrix matrix, Settings settings, long heap) {
    int d = matrix.size();
    check(Math.max(d, Math.min(matrix.samples().orElse(0), 2 * d)), d, false, settings, heap);
  }

  private static void check(double n, double d, boolean sampled, Settings settings, long heap) {
    double ranks = settings.model() == ModelKind.TRANSELLIPTICAL ? RANK_CACHE * n * d : 0;
    double data = (COPIES + (sampled ? SAMPLED_COPIES : 0)) * 8 * n * d + ranks;
    double bootstrap = Analysis.bytes((int) d, settings);
    double matrices = settings.matrices() ? 3 * 8 * d * d : 0;
    boolean full =
        settings.estimator() == EstimatorKind.FULL
            || (n >= 2 * d
                && settings.levels().stream().anyMatch(level -> Outlook.wanted(level, settings)));
    int listed = settings.pairs() ? PAIR_LISTED : 0;
    int decided = full ? PAIR_FITTED + PAIR_AT_LEVEL * settings.levels().size() : 0;
    double pairs = d * d / 2 * (listed + decided + (sampled ? PAIR_SAMPLED : 0));
    double need = BASE + data + bootstrap + matrices + pairs;
    if (need > heap) {
      String less = "choose fewer --columns";
      double most = Math.max(Math.max(data, bootstrap), Math.max(matrices, pairs));
      if (most == matrices) {
        less = "drop --matrices";
      } else if (most == bootstrap) {
        less = "lower --bootstrap";
      } else if (most == pairs && settings.estimator() != EstimatorKind.FULL) {
        less = settings.pairs() ? "drop --pairs" : "add --one-sided";
      }
      new Heap(Heap.Owner.DRIVER, heap, 0)
          .require(
              need,
              Words.format(
                  "%.0f rows by %.0f columns with %d replicates", n, d, settings.bootstrap()),
              less);
    }
  }
}

package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.skipdown.internal.bootstrap.Largest;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;

/**
 * Two null laws of a comparison's statistics, each studentised afresh in every replicate.
 *
 * <p>Freedman and Lane's permutations shuffle what the other terms leave among the families. They
 * are exact where the families are alike, however skewed. But they mix the groups' dependence
 * between pairs, and still hold the real effects. A wild bootstrap gives each family's residuals
 * from the whole model one random sign, and has neither fault. But a few families' flips cannot
 * show how small their variance may come out by chance. So the flips' tail is raised to Student's,
 * and to that of permuted residuals that take the size of the group where they land. Weights may be
 * far more skewed than Fisher's z, and more so in one group. For them the tail is also raised to
 * that of residuals resampled within each group.
 *
 * @param refitted the model that each replicate fits
 * @param sizes each row's, as {@link PairFits#sizes} gives them
 */
record Replicates(Rearrangements ways, FamilyRows refitted, int nodes, double[] sizes, long seed)
    implements Serializable {
  /** Replicates in a task: enough to outweigh fetching a shard and fitting its pairs. */
  private static final int PER_TASK = 2560;

  /** Pairs move together far more across people than across rows, so counted bounds read deep. */
  private static final int KEPT = 500;

  /**
   * A permutation that ties with the data must count as reaching them, in spite of single
   * precision.
   */
  private static final double TIE = 1 + 1e-4;

  /**
   * Resized residuals give only a tail, pooled over all pairs, so one draw serves so many flips.
   */
  private static final int FLIPS_PER_RESIZED = 4;

  private static final int LEAST_RESIZED = 300;

  enum Way {
    PERMUTED,
    FLIPPED,
    RESIZED,
    RESAMPLED;

    boolean givesOnlyATail() {
      return this == RESIZED || this == RESAMPLED;
    }
  }

  /** The replicates of one task. */
  record Batch(Way way, int first, int count) implements Serializable {}

  /** Some replicates' largest values, and how many of all their values lie how far out. */
  record Drawn(long[][] entries, TailCounts counts) implements Serializable {}

  private record Plan(Replicates of, List<Batch> batches) implements Serializable {}

  static Replicates of(Rearrangements ways, int nodes, PairFits fits, long seed) {
    return new Replicates(ways, ways.design().refitted(), nodes, fits.sizes(ways.design()), seed);
  }

  /** Returns the permutations, then the sign flips. */
  Resampling.Drawn draw(SplitValues values, int count, boolean skewed) {
    Maxima permuted = maxima(run(values, Way.PERMUTED, count)).mapped(z -> TIE * z);
    Drawn flips = run(values, Way.FLIPPED, count);
    int fewer = Math.min(count, Math.max(LEAST_RESIZED, count / FLIPS_PER_RESIZED));
    List<TailCounts> tails =
        (skewed ? Stream.of(Way.RESIZED, Way.RESAMPLED) : Stream.of(Way.RESIZED))
            .map(way -> run(values, way, fewer).counts)
            .toList();
    return new Resampling.Drawn(
        List.of(permuted, maxima(flips).mapped(flips.counts.raisedTo(tails, floor()))));
  }

  /** Returns the sign flips as they are drawn. */
  Maxima flips(SplitValues values, int count) {
    return maxima(run(values, Way.FLIPPED, count));
  }

  private Maxima maxima(Drawn drawn) {
    return Maxima.ofRearranged(nodes, drawn.entries, kept(nodes), floor());
  }

  private Drawn run(SplitValues values, Way way, int count) {
    List<Batch> batches =
        Indices.map(
            (count + PER_TASK - 1) / PER_TASK,
            i -> new Batch(way, i * PER_TASK, Math.min(PER_TASK, count - i * PER_TASK)));
    List<Largest> largest =
        Indices.map(way.givesOnlyATail() ? 0 : count, b -> new Largest(kept(nodes)));
    TailCounts counts = new TailCounts(0);
    values.<Plan, Drawn>run(
        way == Way.FLIPPED ? "Flipping signs" : "Permuting",
        new Plan(this, batches),
        batches.size(),
        (plan, slab, pass) -> new Refits(plan.of, plan.batches.get(pass), slab).draw(),
        (drawn, pass) -> {
          counts.add(drawn.counts);
          for (int b = 0; b < drawn.entries.length; b++) {
            Largest own = largest.get(batches.get(pass).first + b);
            for (long entry : drawn.entries[b]) {
              own.offer(entry);
            }
          }
        });
    return new Drawn(largest.stream().map(Largest::entries).toArray(long[][]::new), counts);
  }

  /** Returns how many of its largest values a replicate keeps. */
  static int kept(int nodes) {
    return Math.max(KEPT, nodes);
  }

  /**
   * About twice as many values as are kept lie above this z. It is the edge of a bin of the tails.
   */
  float floor() {
    double share = 2.0 * kept(nodes) / EdgeIndex.count(nodes);
    return (float) Math.floor(10 * Tails.twoSidedQuantile(share)) / 10;
  }
}

package org.skipdown.internal.bootstrap;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.result.NullLaw;

/**
 * The multiplier bootstrap of a few pairs, in which each can err in one direction only: away from
 * 0.
 */
public final class SignedBootstrap {
  /** The most values to keep of a replicate, unless there are more nodes. */
  private static final int KEPT = 1000;

  /**
   * One set of pairs, each given as {@code from * nodes + to}.
   *
   * @param edges in increasing order
   * @param signs those of their estimates
   */
  public record Pairs(int[] edges, float[] signs) implements Serializable {}

  private record Plan(Scores scores, Tiling tiling, List<Pairs> sets, long seed)
      implements Serializable {
    int capacity() {
      return Math.max(KEPT, scores.nodes());
    }
  }

  private SignedBootstrap() {}

  /** Returns each set's positive values. */
  static List<Maxima> run(
      Scores scores, List<Pairs> sets, int replicates, long seed, Engine engine) {
    Plan plan = new Plan(scores, Tiling.of(scores.rows(), scores.nodes(), replicates), sets, seed);
    List<long[][][]> blocks =
        engine.map(
            "Bootstrapping near the levels", plan, plan.tiling.blocks(), SignedBootstrap::block);
    int freedom = scores.rows() - 2;
    return Indices.map(
        sets.size(),
        set -> {
          long[][] entries =
              blocks.stream().flatMap(block -> Stream.of(block[set])).toArray(long[][]::new);
          float[] rest = Maxima.sort(entries, plan.capacity(), 0);
          return new Maxima(
              scores.nodes(),
              entries,
              rest,
              r -> Tails.zOfCorrelation(r, freedom),
              0,
              NullLaw.RANKED_BOOTSTRAP);
        });
  }

  /** Returns the entries of one block of replicates, indexed {@code [set][replicate]}. */
  private static long[][][] block(Plan plan, int block) {
    int count = plan.tiling.replicateCount(block);
    float[] weights =
        Bootstrap.weights(plan.scores, plan.seed, plan.tiling.firstReplicate(block), count);
    return plan.sets.stream()
        .map(set -> entries(plan, set, weights, count))
        .toArray(long[][][]::new);
  }

  private static long[][] entries(Plan plan, Pairs set, float[] weights, int count) {
    List<Largest> largest = Indices.map(count, b -> new Largest(plan.capacity()));
    WeightedSums.Sink keep =
        (sums, offset, length, edge) -> {
          float factor = set.signs[Arrays.binarySearch(set.edges, edge)] / length;
          for (int b = 0; b < count; b++) {
            float value = factor * sums[offset + b];
            if (value > 0) {
              largest.get(b).offer(Largest.pack(value, edge));
            }
          }
        };
    new WeightedSums(plan.tiling, weights, keep).over(plan.scores, set.edges);
    return largest.stream().map(Largest::entries).toArray(long[][]::new);
  }
}

package org.skipdown.internal.bootstrap;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.internal.bootstrap.Scores.Scaling;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.result.NullLaw;

/**
 * The Gaussian multiplier bootstrap, as tiled matrix products that keep each replicate's largest
 * values. It costs n·d²·B operations and memory for B·d values.
 *
 * <p>Studentising by the length of the multipliers as well as the scores matters with few rows.
 * Otherwise that length is a factor common to all edges, which real statistics do not have, and the
 * critical value comes out too low.
 */
public final class Bootstrap {
  /** The fewest values to keep of a replicate, on average. */
  private static final int MIN_KEPT = 192;

  /** The replicates that are enough where statistics do not cluster. */
  public static final int FEW = 100;

  /**
   * Up to this much clustering, the few replicates give a steadier critical value than ten times as
   * many plain ones. CriticalValueTest measures it.
   */
  private static final double MOST_COMPANIONS = 0.1;

  /**
   * What every task needs.
   *
   * @param first the number of the first replicate
   * @param floor values below this, before any conversion to z, are never kept
   */
  private record Plan(Scores scores, Tiling tiling, long seed, int first, float floor, int capacity)
      implements Serializable {}

  private Bootstrap() {}

  /**
   * Returns how many values of a replicate are kept on average. With d of them, the edges of any
   * one node, the smallest critical set, hold two.
   */
  public static int kept(int nodes) {
    return Math.max(MIN_KEPT, nodes);
  }

  public static Maxima run(Scores scores, int replicates, long seed, Engine engine) {
    return run(scores, 0, replicates, seed, engine);
  }

  /**
   * Draws the replicates that a {@link ControlVariate} needs: a few, or all where the statistics
   * cluster.
   *
   * @param drawAll whether all are needed in any case
   */
  public static Maxima runAsNeeded(
      Scores scores, int all, boolean drawAll, long seed, Engine engine) {
    Maxima first = run(scores, 0, FEW, seed, engine);
    boolean clustered = Clustering.companions(scores, first) > MOST_COMPANIONS;
    return clustered || drawAll
        ? first.followedBy(run(scores, FEW, all - FEW, seed, engine), clustered)
        : first;
  }

  private static Maxima run(Scores scores, int first, int count, long seed, Engine engine) {
    return run(
        scores,
        Tiling.of(scores.rows(), scores.nodes(), count, scores.cost()),
        first,
        seed,
        engine);
  }

  static Maxima run(Scores scores, Tiling tiling, int first, long seed, Engine engine) {
    int kept = kept(scores.nodes());
    boolean studentised = scores.scaling() == Scaling.STUDENTISED;
    int freedom = scores.rows() - 2;
    double floorZ = Tails.twoSidedQuantile((double) kept / tiling.edges());
    float floor = studentised ? (float) Tails.correlationOfZ(floorZ, freedom) : 0;
    Plan plan = new Plan(scores, tiling, seed, first, floor, 2 * kept);

    Largest[] merged = new Largest[tiling.replicates()];
    Arrays.setAll(merged, b -> new Largest(plan.capacity()));
    engine.run(
        "Bootstrapping",
        plan,
        tiling.tasks(),
        Bootstrap::runTask,
        (long[][] part, int task) -> {
          for (int b = 0; b < part.length; b++) {
            for (long entry : part[b]) {
              merged[tiling.firstReplicate(task) + b].offer(entry);
            }
          }
        });
    long[][] entries = Arrays.stream(merged).map(Largest::entries).toArray(long[][]::new);
    DoubleUnaryOperator toStatistic =
        studentised ? r -> Tails.zOfCorrelation(r, freedom) : DoubleUnaryOperator.identity();
    float[] rest = Maxima.sort(entries, plan.capacity(), floor);
    int forTails = scores.nullLaw() == NullLaw.SIDAK ? 0 : entries.length;
    return new Maxima(scores.nodes(), entries, rest, toStatistic, forTails, scores.nullLaw());
  }

  /** Returns a replicate's standard normal multipliers. */
  static double[] multipliers(long seed, int replicate, int rows) {
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(Streams.of(seed, "multipliers", replicate));
    double[] multipliers = new double[rows];
    for (int i = 0; i < rows; i++) {
      multipliers[i] = normal.sample();
    }
    return multipliers;
  }

  private static long[][] runTask(Plan plan, int task) {
    Tiling tiling = plan.tiling();
    int replicates = tiling.replicateCount(task);
    Largest[] largest = new Largest[replicates];
    Arrays.setAll(largest, b -> new Largest(plan.capacity()));
    new WeightedSums(
            tiling,
            weights(
                plan.scores(), plan.seed(), plan.first() + tiling.firstReplicate(task), replicates),
            new Keeper(plan.floor(), largest, new int[replicates]))
        .over(plan.scores(), tiling.firstNode(task), tiling.endNode(task));
    return Arrays.stream(largest).map(Largest::entries).toArray(long[][]::new);
  }

  /** Returns the multipliers over √n. Centring them is the same as centring the scores. */
  static float[] weights(Scores scores, long seed, int first, int count) {
    int n = scores.rows();
    float[] weights = new float[count * n];
    double scale = 1 / Math.sqrt(n);
    for (int b = 0; b < count; b++) {
      double[] multipliers = multipliers(seed, first + b, n);
      if (scores.scaling() == Scaling.STUDENTISED) {
        multipliers = Vectors.standardised(multipliers);
      }
      for (int i = 0; i < n; i++) {
        weights[b * n + i] = (float) (multipliers[i] * scale);
      }
    }
    return weights;
  }

  /** Offers each edge's sums to the replicates in which they pass the floor. */
  private record Keeper(float floor, Largest[] largest, int[] passed) implements WeightedSums.Sink {
    @Override
    public void accept(float[] sums, int offset, float length, int edge) {
      // Few pass, and no branch could foresee which. As bits, sizes compare without one.
      int limit = Float.floatToRawIntBits(floor * length) & Integer.MAX_VALUE;
      int count = 0;
      for (int b = 0; b < passed.length; b++) {
        passed[count] = b;
        count += (limit - (Float.floatToRawIntBits(sums[offset + b]) & Integer.MAX_VALUE)) >>> 31;
      }
      for (int m = 0; m < count; m++) {
        largest[passed[m]].offer(Largest.pack(Math.abs(sums[offset + passed[m]]) / length, edge));
      }
    }
  }
}

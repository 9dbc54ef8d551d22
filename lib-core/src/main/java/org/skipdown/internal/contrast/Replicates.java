package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.skipdown.internal.bootstrap.Largest;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.FloatProducts;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;

/**
 * The null law of a comparison's statistics, from the residuals of the whole model, which hold no
 * effect however many are real.
 *
 * <p>A wild bootstrap gives each family's residuals one random sign, so every family keeps its own
 * size and its own dependence between pairs. That makes skewed values symmetric, and their
 * statistics' tails too light. Permuting the residuals among the families keeps the skew, but mixes
 * their dependence. So the replicates are the sign flips, each value raised to the heaviest of
 * three tails: its own, the permutations', and the normal one. Every statistic is studentised
 * afresh.
 *
 * <p>The design is rearranged instead of the values. All that a fit needs is then a few sums of the
 * values and of their squares, which are two matrix products.
 *
 * @param residuals each over √(1 − leverage), pair after pair
 * @param sizes the typical size of the residuals in each row's part, which a permutation leaves in
 *     place
 * @param keys each row's place among all the cohort's families, so that comparisons share their
 *     signs
 * @param interaction if so, permutations keep the signs of differences within families
 */
record Replicates(
    FamilyRows design,
    int nodes,
    float[] residuals,
    double[] sizes,
    int[] keys,
    boolean interaction,
    long seed)
    implements Serializable {

  /** Replicates in a task, and pairs in a product: enough for BLAS to reach its rate. */
  private static final int BLOCK = 100;

  private static final int TILE = 512;

  /** Pairs move together far more across people than across rows, so counted bounds read deep. */
  private static final int KEPT = 500;

  /** Permutations give only a tail, pooled over all pairs, so there is one for so many flips. */
  private static final int FLIPS_PER_PERMUTATION = 4;

  private static final int LEAST_PERMUTATIONS = 300;

  private record Batch(Replicates of, boolean permuted, int count) implements Serializable {}

  private record Drawn(long[][] entries, TailCounts counts) implements Serializable {}

  static Replicates of(Comparison comparison, List<float[]> values, long seed) {
    FamilyRows design = comparison.rows();
    int n = design.rows().size();
    int pairs = values.get(0).length;
    double[] stretch =
        IntStream.range(0, n)
            .mapToDouble(
                i ->
                    1
                        / Math.sqrt(
                            Math.max(Regressors.COLLINEAR, 1 - Span.leverage(design.basis(), i))))
            .toArray();
    float[] residuals = new float[Math.multiplyExact(n, pairs)];
    double[] squares = new double[n];
    for (int pair = 0; pair < pairs; pair++) {
      int own = pair;
      double[] left = design.residuals(design.reduce(unit -> values.get(unit)[own]));
      for (int i = 0; i < n; i++) {
        residuals[pair * n + i] = (float) (left[i] * stretch[i]);
        squares[i] += Math.pow(left[i] * stretch[i], 2) / pairs;
      }
    }
    double[] sizes = new double[n];
    for (FamilyRows.Part part : design.parts()) {
      double size =
          Math.sqrt(
              Effect.LEAST_VARIANCE
                  + IntStream.of(part.rows()).mapToDouble(i -> squares[i]).average().orElseThrow());
      IntStream.of(part.rows()).forEach(i -> sizes[i] = size);
    }
    return new Replicates(
        design,
        comparison.members().regions().size(),
        residuals,
        sizes,
        comparison.familyKeys(),
        comparison.sides().size() > 1,
        seed);
  }

  Maxima draw(int count, Engine engine) {
    int permutations = Math.min(count, Math.max(LEAST_PERMUTATIONS, count / FLIPS_PER_PERMUTATION));
    Drawn flips = run(new Batch(this, false, count), engine);
    Drawn permuted = run(new Batch(this, true, permutations), engine);
    return maxima(flips).mapped(flips.counts.raisedTo(permuted.counts, floor()));
  }

  /** Returns the sign flips as they are drawn. */
  Maxima flips(int count, Engine engine) {
    return maxima(run(new Batch(this, false, count), engine));
  }

  private Maxima maxima(Drawn flips) {
    return Maxima.ofFlips(nodes, flips.entries, kept(), floor());
  }

  private static Drawn run(Batch batch, Engine engine) {
    String stage = batch.permuted ? "Permuting" : "Flipping signs";
    List<Drawn> blocks =
        engine.map(
            stage,
            batch,
            (batch.count + BLOCK - 1) / BLOCK,
            (all, block) -> all.of.block(all, block));
    TailCounts counts = new TailCounts(0);
    blocks.forEach(block -> counts.add(block.counts));
    return new Drawn(
        blocks.stream().flatMap(block -> Stream.of(block.entries)).toArray(long[][]::new), counts);
  }

  private int kept() {
    return Math.max(KEPT, nodes);
  }

  /**
   * About twice as many values as are kept lie above this z. It is the edge of a bin of the tails.
   */
  private float floor() {
    return (float) Math.floor(10 * Tails.twoSidedQuantile(2.0 * kept() / EdgeIndex.count(nodes)))
        / 10;
  }

  private Drawn block(Batch batch, int block) {
    int size = Math.min(BLOCK, batch.count - block * BLOCK);
    int n = design.rows().size();
    int parts = design.parts().size();
    int width = design.basis().size() * (1 + parts);
    float[] linear = new float[size * width * n];
    float[] quadratic = new float[size * parts * n];
    for (int b = 0; b < size; b++) {
      UniformRandomProvider random =
          Streams.of(seed, batch.permuted ? "permutation" : "signs", block * BLOCK + b);
      int[] place = batch.permuted ? shuffled(random) : IntStream.range(0, n).toArray();
      write(
          place,
          batch.permuted ? factors(place, random) : signs(random),
          linear,
          quadratic,
          b,
          size);
    }
    Largest[] largest =
        Stream.generate(() -> new Largest(kept()))
            .limit(batch.permuted ? 0 : size)
            .toArray(Largest[]::new);
    int[] edges = new int[EdgeIndex.count(nodes)];
    EdgeIndex.forEach(nodes, (from, to, pair) -> edges[pair] = from * nodes + to);
    TailCounts counts = new TailCounts((long) size * edges.length);
    SummedFit refit = new SummedFit(design, floor(), size);
    int tile = Math.min(TILE, edges.length);
    float[] values = new float[tile * n];
    float[] squares = new float[tile * n];
    float[] sums = new float[tile * size * width];
    float[] squareSums = new float[tile * size * parts];
    for (int first = 0; first < edges.length; first += TILE) {
      int pairs = Math.min(TILE, edges.length - first);
      for (int i = 0; i < pairs * n; i++) {
        values[i] = residuals[first * n + i];
        squares[i] = values[i] * values[i];
      }
      FloatProducts.ofColumns(n, linear, size * width, values, pairs, sums);
      FloatProducts.ofColumns(n, quadratic, size * parts, squares, pairs, squareSums);
      for (int pair = 0; pair < pairs; pair++) {
        refit.load(sums, squareSums, pair);
        keep(refit, size, edges[first + pair], counts, largest);
      }
    }
    return new Drawn(Stream.of(largest).map(Largest::entries).toArray(long[][]::new), counts);
  }

  private static void keep(
      SummedFit refit, int size, int edge, TailCounts counts, Largest[] largest) {
    for (int b = 0; b < size; b++) {
      float z = refit.z(b);
      if (z > 0) {
        counts.add(z);
        if (b < largest.length) {
          largest[b].offer(Largest.pack(z, edge));
        }
      }
    }
  }

  /** Each sign has a size near 1 too, so that a few families still give no ties. */
  double[] signs(UniformRandomProvider random) {
    double[] all = random.doubles(IntStream.of(keys).max().orElseThrow() + 1L, -1, 1).toArray();
    return IntStream.of(keys)
        .mapToDouble(key -> Math.copySign(Math.sqrt(0.5 + Math.abs(all[key])), all[key]))
        .toArray();
  }

  /** Differences within families change places among themselves, and so do the other rows. */
  private int[] shuffled(UniformRandomProvider random) {
    int[] place = new int[sizes.length];
    for (boolean within : new boolean[] {true, false}) {
      int[] rows =
          IntStream.range(0, place.length)
              .filter(i -> design.rows().get(i).within() == within)
              .toArray();
      int[] moved = ArraySampler.shuffle(random, rows.clone());
      IntStream.range(0, rows.length).forEach(i -> place[rows[i]] = moved[i]);
    }
    return place;
  }

  private double[] factors(int[] place, UniformRandomProvider random) {
    double[] factors = new double[place.length];
    for (int i = 0; i < place.length; i++) {
      boolean flipped = design.rows().get(i).within() && !interaction && random.nextBoolean();
      factors[i] = (flipped ? -1 : 1) * sizes[place[i]] / sizes[i];
    }
    return factors;
  }

  /**
   * Writes, for one of so many replicates, the basis, then the basis times each part's weights; and
   * the weights alone.
   */
  private void write(
      int[] place, double[] factors, float[] linear, float[] quadratic, int replicate, int size) {
    int n = place.length;
    int terms = design.basis().size();
    for (int part = -1; part < design.parts().size(); part++) {
      for (int i = 0; i < n; i++) {
        double weight = factors[i] * (part < 0 ? 1 : design.parts().get(part).weights()[place[i]]);
        for (int term = 0; term < terms; term++) {
          linear[(((part + 1) * terms + term) * size + replicate) * n + i] =
              (float) (weight * design.basis().get(term)[place[i]]);
        }
        if (part >= 0) {
          quadratic[(part * size + replicate) * n + i] = (float) (weight * factors[i]);
        }
      }
    }
  }
}

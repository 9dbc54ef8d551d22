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
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.FloatProducts;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;

/**
 * Freedman and Lane's permutations: what the covariates leave is shuffled among the unpaired rows,
 * each difference gets a random sign, and the model is fitted again. Every statistic is
 * studentised, so unequal groups need not have equal variances.
 *
 * <p>The design is permuted instead of the values. All that a fit needs is then a few sums of the
 * values and of their squares, which are two matrix products.
 *
 * @param adjusted what the covariates leave, pair after pair
 */
record Permutations(LinearDesign design, int nodes, float[] adjusted, int count, long seed)
    implements Serializable {
  /** Permutations in a task, and pairs in a product: enough for BLAS to reach its rate. */
  private static final int BLOCK = 100;

  private static final int TILE = 512;

  /**
   * Pairs move together far more across people than across rows, so counted bounds read deep into
   * each permutation.
   */
  private static final int KEPT = 500;

  Maxima run(Engine engine) {
    List<long[][]> blocks =
        engine.map("Permuting", this, (count + BLOCK - 1) / BLOCK, Permutations::block);
    return Maxima.ranked(
        nodes, blocks.stream().flatMap(Stream::of).toArray(long[][]::new), kept(), floor());
  }

  private int kept() {
    return Math.max(KEPT, nodes);
  }

  /** About twice as many values as are kept lie above this z. */
  private float floor() {
    return (float) Tails.twoSidedQuantile(2.0 * kept() / EdgeIndex.count(nodes));
  }

  private long[][] block(int block) {
    int size = Math.min(BLOCK, count - block * BLOCK);
    int n = design.rows().size();
    int terms = design.basis().size();
    int parts = design.parts().size();
    int width = terms * (1 + parts);
    float[] linear = new float[size * width * n];
    float[] quadratic = new float[size * parts * n];
    for (int b = 0; b < size; b++) {
      permute(block * BLOCK + b, linear, b * width * n, quadratic, b * parts * n);
    }
    Largest[] largest =
        Stream.generate(() -> new Largest(kept())).limit(size).toArray(Largest[]::new);
    int[] edges = new int[EdgeIndex.count(nodes)];
    EdgeIndex.forEach(nodes, (from, to, pair) -> edges[pair] = from * nodes + to);
    Refit refit = new Refit(design, floor());
    float[] squares = new float[TILE * n];
    float[] sums = new float[TILE * size * width];
    float[] squareSums = new float[TILE * size * parts];
    for (int first = 0; first < edges.length; first += TILE) {
      int pairs = Math.min(TILE, edges.length - first);
      for (int i = 0; i < pairs * n; i++) {
        squares[i] = adjusted[first * n + i] * adjusted[first * n + i];
      }
      Blas.get()
          .sgemm(
              "T",
              "N",
              size * width,
              pairs,
              n,
              1,
              linear,
              0,
              n,
              adjusted,
              first * n,
              n,
              0,
              sums,
              0,
              size * width);
      FloatProducts.ofColumns(n, quadratic, size * parts, squares, pairs, squareSums);
      for (int fit = 0; fit < pairs * size; fit++) {
        float z = refit.z(sums, fit * width, squareSums, fit * parts);
        if (z > 0) {
          largest[fit % size].offer(Largest.pack(z, edges[first + fit / size]));
        }
      }
    }
    return Stream.of(largest).map(Largest::entries).toArray(long[][]::new);
  }

  /** Writes the basis, then the basis times each part's weights; and the weights alone. */
  private void permute(
      int number, float[] linear, int linearAt, float[] quadratic, int quadraticAt) {
    UniformRandomProvider random = Streams.of(seed, "permutation", number);
    int n = design.rows().size();
    int terms = design.basis().size();
    int[] place = IntStream.range(0, n).toArray();
    if (design.paired() < n) {
      ArraySampler.shuffle(random, place, design.paired(), n);
    }
    for (int i = 0; i < n; i++) {
      double sign = i < design.paired() && random.nextBoolean() ? -1 : 1;
      for (int part = -1; part < design.parts().size(); part++) {
        double weight = part < 0 ? 1 : design.parts().get(part).weights()[place[i]];
        for (int term = 0; term < terms; term++) {
          linear[linearAt + ((part + 1) * terms + term) * n + i] =
              (float) (sign * weight * design.basis().get(term)[place[i]]);
        }
        if (part >= 0) {
          quadratic[quadraticAt + part * n + i] = (float) weight;
        }
      }
    }
  }

  /** The statistic of one pair in one permutation, from its sums. */
  private static final class Refit {
    private final int terms;
    private final double floor;
    private final double[] freedoms;

    /**
     * The basis's products with itself under each part's weights, indexed {@code [part][term *
     * terms + term]}.
     */
    private final double[][] grams;

    Refit(LinearDesign design, double floor) {
      this.floor = floor;
      terms = design.basis().size();
      freedoms = design.parts().stream().mapToDouble(LinearDesign.Part::freedom).toArray();
      grams =
          design.parts().stream()
              .map(
                  part ->
                      IntStream.range(0, terms * terms)
                          .mapToDouble(
                              cell -> {
                                double[] first = design.basis().get(cell / terms);
                                double[] second = design.basis().get(cell % terms);
                                return IntStream.range(0, first.length)
                                    .mapToDouble(i -> part.weights()[i] * first[i] * second[i])
                                    .sum();
                              })
                          .toArray())
              .toArray(double[][]::new);
    }

    /** Returns |z|, or 0 if it is below the floor. */
    float z(float[] sums, int at, float[] squareSums, int squaresAt) {
      double variance = 0;
      double spread = 0;
      for (int part = 0; part < grams.length; part++) {
        double share = squareSums[squaresAt + part];
        for (int a = 0; a < terms; a++) {
          double fitted = 0;
          for (int b = 0; b < terms; b++) {
            fitted += grams[part][a * terms + b] * sums[at + b];
          }
          share += sums[at + a] * (fitted - 2 * sums[at + (part + 1) * terms + a]);
        }
        share = Math.max(Effect.LEAST_VARIANCE, share);
        variance += share;
        spread += share * share / freedoms[part];
      }
      double square = (double) sums[at + terms - 1] * sums[at + terms - 1];
      // A z is never larger than its t.
      if (square <= floor * floor * variance) {
        return 0;
      }
      double freedom = variance * variance / spread;
      double z = Tails.zOfCorrelation(Math.sqrt(square / (square + freedom * variance)), freedom);
      return z > floor ? (float) z : 0;
    }
  }
}

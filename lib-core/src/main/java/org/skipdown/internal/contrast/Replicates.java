package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.internal.bootstrap.Largest;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.FloatProducts;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;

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
 * <p>The design is rearranged instead of the values. All that a fit needs is then a few sums of the
 * values and of their squares, which are two matrix products.
 *
 * @param residuals the whole model's, each over √(1 − leverage), pair after pair
 * @param effects each pair's last coordinate, which the other terms leave beside those
 */
record Replicates(Rearrangements ways, int nodes, float[] residuals, double[] effects, long seed)
    implements Serializable {

  /** Replicates in a task, and pairs in a product: enough for BLAS to reach its rate. */
  private static final int BLOCK = 100;

  private static final int TILE = 512;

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

  /**
   * A resample keeps at least this share of a pair's variance. One that draws nothing but a sparse
   * pair's zeros would have an infinite t, where data with nothing but zeros have no effect. At 0.1
   * a small group with 60% zeros already passes alpha.
   */
  private static final double LEAST_RESAMPLED = 0.02;

  private enum Way {
    PERMUTED,
    FLIPPED,
    RESIZED,
    RESAMPLED;

    boolean givesOnlyATail() {
      return this == RESIZED || this == RESAMPLED;
    }
  }

  private record Batch(Replicates of, Way way, int count, double[] sizes) implements Serializable {}

  private record Drawn(long[][] entries, TailCounts counts) implements Serializable {}

  /** Takes each unit's values for the pairs of so many nodes. */
  static Replicates of(Rearrangements ways, int nodes, List<float[]> values, long seed) {
    FamilyRows design = ways.design();
    int n = design.rows().size();
    int pairs = values.get(0).length;
    double[] left = leftByLeverage(design);
    float[] residuals = new float[Math.multiplyExact(n, pairs)];
    double[] effects = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      int own = pair;
      double[] rows = design.reduce(unit -> values.get(unit)[own]);
      double[] plain = design.residuals(rows);
      effects[pair] = Vectors.dot(design.tested(), rows);
      for (int i = 0; i < n; i++) {
        residuals[pair * n + i] = (float) (plain[i] / left[i]);
      }
    }
    return new Replicates(ways, nodes, residuals, effects, seed);
  }

  private static double[] leftByLeverage(FamilyRows design) {
    return Vectors.of(
        design.rows().size(),
        i -> Math.sqrt(Math.max(Regressors.COLLINEAR, 1 - Span.leverage(design.basis(), i))));
  }

  /** Returns the permutations, then the sign flips. */
  Resampling.Drawn draw(int count, boolean skewed, Engine engine) {
    Maxima permuted = maxima(run(Way.PERMUTED, count, engine));
    Drawn flips = run(Way.FLIPPED, count, engine);
    int fewer = Math.min(count, Math.max(LEAST_RESIZED, count / FLIPS_PER_RESIZED));
    List<TailCounts> tails =
        (skewed ? Stream.of(Way.RESIZED, Way.RESAMPLED) : Stream.of(Way.RESIZED))
            .map(way -> run(way, fewer, engine).counts)
            .toList();
    return new Resampling.Drawn(
        List.of(
            permuted.mapped(z -> TIE * z),
            maxima(flips).mapped(flips.counts.raisedTo(tails, floor()))));
  }

  /** Returns the sign flips as they are drawn. */
  Maxima flips(int count, Engine engine) {
    return maxima(run(Way.FLIPPED, count, engine));
  }

  /** Returns, for each row, the typical size of the residuals in its part. */
  private double[] sizes() {
    FamilyRows design = ways.design();
    double[] squares = new double[design.rows().size()];
    for (int i = 0; i < residuals.length; i++) {
      squares[i % squares.length] += (double) residuals[i] * residuals[i];
    }
    double[] sizes = new double[squares.length];
    for (FamilyRows.Part part : design.parts()) {
      double mean = IntStream.of(part.rows()).mapToDouble(i -> squares[i]).average().orElseThrow();
      IntStream.of(part.rows()).forEach(i -> sizes[i] = Math.sqrt(Effect.LEAST_VARIANCE + mean));
    }
    return sizes;
  }

  private Maxima maxima(Drawn drawn) {
    return Maxima.ofRearranged(nodes, drawn.entries, kept(), floor());
  }

  private Drawn run(Way way, int count, Engine engine) {
    Batch batch = new Batch(this, way, count, way == Way.RESIZED ? sizes() : new double[0]);
    String stage = way == Way.FLIPPED ? "Flipping signs" : "Permuting";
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
    FamilyRows design = ways.design();
    int size = Math.min(BLOCK, batch.count - block * BLOCK);
    int n = design.rows().size();
    int parts = design.parts().size();
    int width = design.basis().size() * (1 + parts);
    float[] linear = new float[size * width * n];
    float[] quadratic = new float[size * parts * n];
    for (int b = 0; b < size; b++) {
      UniformRandomProvider random = Streams.of(seed, batch.way.name(), block * BLOCK + b);
      int[] same = IntStream.range(0, n).toArray();
      int[] sources = batch.way == Way.RESAMPLED ? ways.resampled(random) : same;
      int[] place =
          batch.way == Way.FLIPPED || batch.way == Way.RESAMPLED ? same : ways.shuffled(random);
      double[] factors =
          switch (batch.way) {
            case FLIPPED -> ways.signs(random);
            case PERMUTED, RESIZED -> ways.turns(random);
            case RESAMPLED -> Vectors.of(n, i -> 1);
          };
      for (int i = 0; i < batch.sizes.length; i++) {
        factors[i] *= batch.sizes[place[i]] / batch.sizes[i];
      }
      write(sources, place, factors, linear, quadratic, b, size);
    }
    Largest[] largest =
        Stream.generate(() -> new Largest(kept()))
            .limit(batch.way.givesOnlyATail() ? 0 : size)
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
    double[] left = leftByLeverage(design);
    double[] tested = design.tested();
    for (int first = 0; first < edges.length; first += TILE) {
      int pairs = Math.min(TILE, edges.length - first);
      for (int pair = 0; pair < pairs; pair++) {
        for (int i = 0, at = pair * n; i < n; i++, at++) {
          float residual = residuals[first * n + at];
          values[at] =
              batch.way == Way.PERMUTED
                  ? (float) (residual * left[i] + effects[first + pair] * tested[i])
                  : residual;
          squares[at] = values[at] * values[at];
        }
      }
      FloatProducts.ofColumns(n, linear, size * width, values, pairs, sums);
      FloatProducts.ofColumns(n, quadratic, size * parts, squares, pairs, squareSums);
      for (int pair = 0; pair < pairs; pair++) {
        double least =
            batch.way == Way.RESAMPLED ? LEAST_RESAMPLED * variance(tested, squares, pair) : 0;
        refit.load(sums, squareSums, pair, least);
        keep(refit, size, edges[first + pair], counts, largest);
      }
    }
    return new Drawn(Stream.of(largest).map(Largest::entries).toArray(long[][]::new), counts);
  }

  private static double variance(double[] tested, float[] squares, int pair) {
    double sum = 0;
    for (int i = 0; i < tested.length; i++) {
      sum += tested[i] * tested[i] * squares[pair * tested.length + i];
    }
    return sum;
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

  /**
   * Writes, for one of so many replicates, the basis, then the basis times each part's weights; and
   * the weights alone. The values of the row {@code sources[i]} go to {@code place[i]}.
   */
  private void write(
      int[] sources,
      int[] place,
      double[] factors,
      float[] linear,
      float[] quadratic,
      int replicate,
      int size) {
    FamilyRows design = ways.design();
    int n = place.length;
    int terms = design.basis().size();
    for (int part = -1; part < design.parts().size(); part++) {
      double[] weights = factors.clone();
      if (part >= 0) {
        double[] own = design.parts().get(part).weights();
        for (int i = 0, start = (part * size + replicate) * n; i < n; i++) {
          weights[i] *= own[place[i]];
          quadratic[start + sources[i]] += (float) (weights[i] * factors[i]);
        }
      }
      for (int term = 0; term < terms; term++) {
        double[] column = design.basis().get(term);
        for (int i = 0, start = (((part + 1) * terms + term) * size + replicate) * n; i < n; i++) {
          linear[start + sources[i]] += (float) (weights[i] * column[place[i]]);
        }
      }
    }
  }
}

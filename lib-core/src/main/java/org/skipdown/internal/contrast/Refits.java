package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.internal.bootstrap.Largest;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.FloatProducts;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;

/**
 * Fits one shard's pairs again in each of some {@link Replicates}.
 *
 * <p>The design is rearranged instead of the values. All that a fit needs is then a few sums of the
 * values and of their squares, which are matrix products. The rows stand part by part, so that a
 * part's sums pass over the others' rows, unless rows change parts.
 */
final class Refits {
  /** Replicates and pairs in a product: enough for BLAS to reach its rate. */
  static final int BLOCK = 128;

  private static final int TILE = 512;

  /**
   * A resample keeps at least this share of a pair's variance. One that draws nothing but a sparse
   * pair's zeros would have an infinite t, where data with nothing but zeros have no effect. At 0.1
   * a small group with 60% zeros already passes alpha.
   */
  private static final double LEAST_RESAMPLED = 0.02;

  /**
   * What is rearranged of some pairs, pair after pair.
   *
   * @param least the variance that no replicate of each may fall below
   */
  private record Tile(int[] edges, float[] values, float[] squares, double[] least) {}

  private final Replicates replicates;
  private final Replicates.Batch batch;
  private final Replicates.Way way;
  private final FamilyRows model;
  private final int n;
  private final int pairs;

  /** Where each row stands, and where each part begins and the last ends. */
  private final int[] position;

  private final int[] starts;
  private final List<Tile> tiles = new ArrayList<>();

  Refits(Replicates replicates, Replicates.Batch batch, SplitValues.Slab slab) {
    this.replicates = replicates;
    this.batch = batch;
    way = batch.way();
    model = replicates.refitted();
    n = model.rows().size();
    pairs = slab.width();
    position = new int[n];
    starts = new int[model.parts().size() + 1];
    for (int part = 0; part < model.parts().size(); part++) {
      starts[part + 1] = starts[part];
      for (int row : model.parts().get(part).rows()) {
        position[row] = starts[part + 1]++;
      }
    }
    int nodes = replicates.nodes();
    int[] edges = new int[EdgeIndex.count(nodes)];
    EdgeIndex.forEach(nodes, (from, to, pair) -> edges[pair] = from * nodes + to);
    double[] left = replicates.ways().design().leftByLeverage();
    for (int first = 0; first < pairs; first += TILE) {
      int width = Math.min(TILE, pairs - first);
      Tile tile =
          new Tile(
              Arrays.copyOfRange(edges, slab.first() + first, slab.first() + first + width),
              new float[width * n],
              new float[width * n],
              new double[width]);
      for (int pair = 0; pair < width; pair++) {
        load(slab.column(first + pair), left, tile, pair);
      }
      tiles.add(tile);
    }
  }

  /**
   * Permutations take what the other terms leave. The other ways take the whole model's residuals,
   * each over √(1 − leverage).
   */
  private void load(double[] units, double[] left, Tile tile, int pair) {
    FamilyRows design = replicates.ways().design();
    double[] rows = design.reduce(units);
    double[] tested = design.tested();
    boolean permuted = way == Replicates.Way.PERMUTED;
    double[] own = permuted ? Span.residual(rows, design.otherTerms()) : design.residuals(rows);
    double variance = 0;
    for (int i = 0; i < n; i++) {
      float value = (float) (permuted ? own[i] : own[i] / left[i]);
      tile.values[pair * n + position[i]] = value;
      tile.squares[pair * n + position[i]] = value * value;
      variance += tested[i] * tested[i] * value * value;
    }
    tile.least[pair] = way == Replicates.Way.RESAMPLED ? LEAST_RESAMPLED * variance : 0;
  }

  Replicates.Drawn draw() {
    TailCounts counts = new TailCounts((long) batch.count() * pairs);
    List<long[]> entries = new ArrayList<>();
    int parts = model.parts().size();
    int width = model.basis().size() * (1 + parts);
    int most = Math.min(BLOCK, batch.count());
    float[] linear = new float[most * width * n];
    float[] quadratic = new float[most * parts * n];
    float[] sums = new float[Math.min(TILE, pairs) * most * width];
    float[] squareSums = new float[Math.min(TILE, pairs) * most * parts];
    int[] candidates = new int[most];
    float[] z = new float[most];
    for (int first = 0; first < batch.count(); first += BLOCK) {
      int size = Math.min(BLOCK, batch.count() - first);
      Arrays.fill(linear, 0);
      Arrays.fill(quadratic, 0);
      for (int b = 0; b < size; b++) {
        rearrange(batch.first() + first + b, linear, quadratic, b, size);
      }
      Largest[] largest = new Largest[way.givesOnlyATail() ? 0 : size];
      Arrays.setAll(largest, b -> new Largest(Replicates.kept(replicates.nodes())));
      SummedFit refit = new SummedFit(model, replicates.floor(), size);
      for (Tile tile : tiles) {
        int count = tile.edges.length;
        multiply(linear, model.basis().size() * size, true, tile.values, sums);
        multiply(quadratic, size, false, tile.squares, squareSums);
        for (int pair = 0; pair < count; pair++) {
          refit.load(sums, squareSums, pair, tile.least[pair]);
          keep(refit, candidates, z, tile.edges[pair], counts, largest);
        }
      }
      Stream.of(largest).forEach(own -> entries.add(own.entries()));
    }
    return new Replicates.Drawn(entries.toArray(long[][]::new), counts);
  }

  /** Takes so many columns for each part, after as many for the whole if there are such. */
  private void multiply(float[] left, int each, boolean whole, float[] right, float[] result) {
    int first = whole ? each : 0;
    FloatProducts products =
        new FloatProducts(
            n, left, first + each * model.parts().size(), right, right.length / n, result);
    if (way == Replicates.Way.PERMUTED || way == Replicates.Way.RESIZED) {
      products.over(0, products.height(), 0, n);
      return;
    }
    products.over(0, first, 0, n);
    for (int part = 0; part < model.parts().size(); part++) {
      products.over(first + part * each, each, starts[part], starts[part + 1]);
    }
  }

  private static void keep(
      SummedFit refit,
      int[] candidates,
      float[] z,
      int edge,
      TailCounts counts,
      Largest[] largest) {
    int count = refit.candidates(candidates);
    refit.z(candidates, count, z);
    for (int i = 0; i < count; i++) {
      if (z[i] > 0) {
        counts.add(z[i]);
        if (candidates[i] < largest.length) {
          largest[candidates[i]].offer(Largest.pack(z[i], edge));
        }
      }
    }
  }

  /**
   * Draws a replicate, in which the values of the row {@code sources[i]} go to {@code place[i]}. As
   * one of so many, it gets the basis, then the basis times each part's weights; and the weights
   * alone.
   */
  private void rearrange(int number, float[] linear, float[] quadratic, int replicate, int size) {
    Rearrangements ways = replicates.ways();
    UniformRandomProvider random = Streams.of(replicates.seed(), way.name(), number);
    int[] sources = way == Replicates.Way.RESAMPLED ? ways.resampled(random) : ways.unmoved();
    int[] place =
        switch (way) {
          case PERMUTED, RESIZED -> ways.shuffled(random);
          case FLIPPED, RESAMPLED -> ways.unmoved();
        };
    double[] factors =
        switch (way) {
          case FLIPPED -> ways.signs(random);
          case PERMUTED, RESIZED -> ways.turns(random);
          case RESAMPLED -> Vectors.of(n, i -> 1);
        };
    if (way == Replicates.Way.RESIZED) {
      double[] sizes = replicates.sizes();
      for (int i = 0; i < n; i++) {
        factors[i] *= sizes[place[i]] / sizes[i];
      }
    }
    int terms = model.basis().size();
    for (int part = -1; part < model.parts().size(); part++) {
      double[] weights = factors.clone();
      if (part >= 0) {
        double[] own = model.parts().get(part).weights();
        for (int i = 0, start = (part * size + replicate) * n; i < n; i++) {
          weights[i] *= own[place[i]];
          quadratic[start + position[sources[i]]] += (float) (weights[i] * factors[i]);
        }
      }
      for (int term = 0; term < terms; term++) {
        double[] column = model.basis().get(term);
        for (int i = 0, start = (((part + 1) * terms + term) * size + replicate) * n; i < n; i++) {
          linear[start + position[sources[i]]] += (float) (weights[i] * column[place[i]]);
        }
      }
    }
  }
}

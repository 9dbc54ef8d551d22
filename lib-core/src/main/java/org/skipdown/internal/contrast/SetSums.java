package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.FloatProducts;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;

/** One shard's part in the two sums of each statistic of {@link SetTests}. */
final class SetSums {
  /** Directions and values in a product: enough for BLAS to reach its rate. */
  static final int BLOCK = 256;

  private static final int TILE = 512;

  /** Each step lowers the bias of D by a factor of about the leverage. */
  private static final int UNBIASING_STEPS = 4;

  /**
   * One replicate's u.
   *
   * @param squares the weight of each row's D beside it; null for the squares of u
   */
  record Direction(double[] u, double @Nullable [] squares) implements Serializable {}

  /**
   * The two sums over some of a set's values, for each direction.
   *
   * @param start the place of the first of those values among all of a row's
   * @param size the sum of the values' squared lengths
   */
  record Portion(int set, int start, int end, double size, double[] found, double[] expected)
      implements Serializable {
    Portion plus(Portion next) {
      Vectors.addMultiple(1, next.found, found);
      Vectors.addMultiple(1, next.expected, expected);
      return new Portion(set, start, next.end, size + next.size, found, expected);
    }

    float[] statistics() {
      // A direction that the other terms explain, like a set that never varies, shows nothing.
      double least = Regressors.COLLINEAR * size / (end - start);
      float[] statistics = new float[found.length];
      for (int b = 0; b < found.length; b++) {
        statistics[b] = expected[b] > least ? (float) Math.cbrt(found[b] / expected[b]) : 0;
      }
      return statistics;
    }
  }

  /** The values of one set that lie in the shard, which were divided by √{@code unit}. */
  private record Stretch(int set, int from, int to, double unit) {}

  private final int n;
  private final int first;
  private final List<Stretch> ranges = new ArrayList<>();

  /** Value after value, with the rows running fastest. */
  private final float[] values;

  /** Each range's D, likewise. */
  private final float[] variances;

  SetSums(SetTests tests, SplitValues.Slab slab) {
    FamilyRows design = tests.ways().design();
    n = design.rows().size();
    first = slab.first();
    values = new float[slab.width() * n];
    List<double[]> own = new ArrayList<>();
    int[] starts = tests.starts();
    for (int set = 0; set + 1 < starts.length; set++) {
      int from = Math.max(0, starts[set] - first);
      int to = Math.min(slab.width(), starts[set + 1] - first);
      if (from < to) {
        double[] lengths = new double[to - from];
        for (int value = from; value < to; value++) {
          double[] left = Span.residual(slab.column(value), design.otherTerms());
          System.arraycopy(Vectors.toFloats(left), 0, values, value * n, n);
          lengths[value - from] = Math.sqrt(Vectors.dot(left, left) + n * Effect.LEAST_VARIANCE);
        }
        double unit = tests.skewed() ? Vectors.dot(lengths, lengths) / lengths.length : 1;
        if (tests.skewed()) {
          Arrays.fill(lengths, Math.sqrt(unit));
        }
        ranges.add(new Stretch(set, from, to, unit));
        own.add(unbiased(design, divide(from, lengths)));
      }
    }
    variances = Vectors.toFloats(Columns.of(n, own.size(), own::get).values());
  }

  /** Divides some values by their lengths, and returns each row's sum of their squares. */
  private double[] divide(int from, double[] lengths) {
    double[] squares = new double[n];
    for (int value = 0; value < lengths.length; value++) {
      double factor = 1 / lengths[value];
      for (int i = 0, at = (from + value) * n; i < n; i++, at++) {
        values[at] = (float) (values[at] * factor);
        squares[i] += (double) values[at] * values[at];
      }
    }
    return squares;
  }

  /**
   * With M the projection that removes the other terms, the squares have the mean (M ∘ M) D. That
   * is solved for D by Jacobi's steps, from HC2's estimate.
   */
  private static double[] unbiased(FamilyRows design, double[] squares) {
    List<double[]> terms = design.otherTerms();
    int n = squares.length;
    double[] left = Vectors.of(n, i -> Math.max(Regressors.COLLINEAR, 1 - Span.leverage(terms, i)));
    double[] variances = Vectors.of(n, i -> squares[i] / left[i]);
    for (int step = 0; step < UNBIASING_STEPS; step++) {
      double[] gram = FamilyRows.gram(terms, variances);
      double[] means = Vectors.of(n, i -> (2 * left[i] - 1) * variances[i]);
      for (int a = 0; a < terms.size(); a++) {
        double[] fitted = new double[n];
        for (int b = 0; b < terms.size(); b++) {
          Vectors.addMultiple(gram[a * terms.size() + b], terms.get(b), fitted);
        }
        double[] term = terms.get(a);
        for (int i = 0; i < n; i++) {
          means[i] += term[i] * fitted[i];
        }
      }
      for (int i = 0; i < n; i++) {
        variances[i] = Math.max(squares[i] / 2, variances[i] + (squares[i] - means[i]) / left[i]);
      }
    }
    return variances;
  }

  /** Returns the sums along so many directions. */
  Portion[] along(int count, IntFunction<Direction> direction) {
    Portion[] portions =
        ranges.stream().map(range -> portion(range, count)).toArray(Portion[]::new);
    List<Optional<float[]>> grams = ranges.stream().map(range -> gram(range, count)).toList();
    int most = Math.min(BLOCK, count);
    float[] directions = new float[most * n];
    float[] squares = new float[most * n];
    float[] expected = new float[most * ranges.size()];
    float[] products = new float[most * TILE];
    for (int start = 0; start < count; start += BLOCK) {
      int size = Math.min(BLOCK, count - start);
      for (int b = 0; b < size; b++) {
        write(direction.apply(start + b), b, directions, squares);
      }
      FloatProducts.ofColumns(n, squares, size, variances, ranges.size(), expected);
      for (int r = 0; r < portions.length; r++) {
        Stretch range = ranges.get(r);
        double[] found =
            grams.get(r).isPresent()
                ? byGram(grams.get(r).get(), directions, size, products)
                : byValues(range, directions, size, products);
        for (int b = 0; b < size; b++) {
          portions[r].found[start + b] = range.unit * found[b];
          portions[r].expected[start + b] = range.unit * expected[r * size + b];
        }
      }
    }
    return portions;
  }

  private Portion portion(Stretch range, int count) {
    return new Portion(
        range.set,
        first + range.from,
        first + range.to,
        range.unit * (range.to - range.from),
        new double[count],
        new double[count]);
  }

  private void write(Direction direction, int b, float[] directions, float[] squares) {
    double[] u = direction.u;
    double[] weights = direction.squares;
    for (int i = 0; i < n; i++) {
      directions[b * n + i] = (float) u[i];
      squares[b * n + i] = (float) (weights == null ? u[i] * u[i] : weights[i]);
    }
  }

  /** Returns G = YYᵀ for a range's values Y, if ‖Yᵀu‖² takes fewer operations as uᵀGu. */
  private Optional<float[]> gram(Stretch range, int count) {
    int width = range.to - range.from;
    if (n > TILE || (long) n * (width + count) >= (long) count * width) {
      return Optional.empty();
    }
    float[] gram = new float[n * n];
    int at = range.from * n;
    Blas.get().sgemm("N", "T", n, n, width, 1, values, at, n, values, at, n, 0, gram, 0, n);
    return Optional.of(gram);
  }

  private double[] byGram(float[] gram, float[] directions, int size, float[] products) {
    FloatProducts.ofColumns(n, gram, n, directions, size, products);
    return Vectors.of(
        size, b -> Math.max(0, Blas.get().sdot(n, products, b * n, 1, directions, b * n, 1)));
  }

  private double[] byValues(Stretch range, float[] directions, int size, float[] products) {
    double[] sums = new double[size];
    for (int start = range.from; start < range.to; start += TILE) {
      int width = Math.min(TILE, range.to - start);
      new FloatProducts(n, values, width, directions, size, products).from(start);
      for (int b = 0; b < size; b++) {
        sums[b] += Blas.get().sdot(width, products, b * width, 1, products, b * width, 1);
      }
    }
    return sums;
  }
}

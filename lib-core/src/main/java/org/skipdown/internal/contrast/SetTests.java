package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.FloatProducts;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Choice;

/**
 * Tests whether anything in a set of values follows the contrast, for several sets at once.
 *
 * <p>Each value's rows are freed of the other terms, and scaled to one size. With u the contrast's
 * direction over the rows and yᵢ row i's values in a set, the statistic is ‖Σ uᵢyᵢ‖² / Σ uᵢ²Dᵢ,
 * where Dᵢ estimates E‖yᵢ‖² without bias. Under the null its two sums have the same mean, however
 * the rows' variances differ. That matters: a sum over thousands of values varies so little that a
 * bias of a few percent would pass for an effect.
 *
 * <p>A replicate permutes u or flips its signs, and frees it of the other terms again, as Hemerik,
 * Goeman and Finos (2020) do for one score. A p-value must hold under both laws, for the reasons
 * that {@link Replicates} gives.
 *
 * <p>Where values may be very skewed, a value's size goes with its error, so that scaling by it
 * would bias the ratio. They then keep their own sizes, and must also hold under a third law, which
 * resamples the rows within each group.
 *
 * @param sets each one's values, one after another with their rows running fastest
 * @param variances D, indexed {@code [set][row]}
 */
record SetTests(Rearrangements ways, List<float[]> sets, double[][] variances, int count, long seed)
    implements Serializable {
  /** Replicates in a task, and values in a product: enough for BLAS to reach its rate. */
  private static final int BLOCK = 250;

  private static final int TILE = 512;

  /**
   * A replicate that ties with the data must count as reaching them, in spite of single precision.
   */
  private static final double TIE = 1e-3;

  /** Each step lowers the bias of D by a factor of about the leverage. */
  private static final int UNBIASING_STEPS = 4;

  private enum Law implements Choice {
    PERMUTED,
    FLIPPED,
    RESAMPLED
  }

  /** One replicate's u, and the weight of each row's D beside it. */
  private record Direction(double[] u, double[] squares) {
    static Direction of(double[] u) {
      return new Direction(u, Vectors.of(u.length, i -> u[i] * u[i]));
    }
  }

  /** A row's values for all the sets of a family. */
  @FunctionalInterface
  interface Rows {
    List<double[]> of(int row);
  }

  /** Returns each set's p-value, adjusted over all of them. */
  static double[] pValues(
      Measurable comparison, Rearrangements ways, Rows rows, long seed, Engine engine) {
    FamilyRows design = ways.design();
    int n = design.rows().size();
    List<float[]> sets = new ArrayList<>();
    for (int row = 0; row < n; row++) {
      List<double[]> own = rows.of(row);
      for (int set = 0; set < own.size(); set++) {
        if (row == 0) {
          sets.add(new float[Math.multiplyExact(n, own.get(set).length)]);
        }
        for (int value = 0; value < own.get(set).length; value++) {
          sets.get(set)[value * n + row] = (float) own.get(set)[value];
        }
      }
    }
    double[][] variances =
        sets.stream()
            .map(set -> unbiased(design, prepare(design, set, !comparison.mayBeSkewed())))
            .toArray(double[][]::new);
    SetTests tests =
        new SetTests(ways, sets, variances, comparison.contrast().permutations(), seed);
    float[] observed = tests.statistics(List.of(Direction.of(design.tested())))[0];
    List<double[]> pValues =
        Stream.of(Law.values())
            .filter(law -> law != Law.RESAMPLED || comparison.mayBeSkewed())
            .map(law -> stepDown(observed, tests.draw(law, engine)))
            .toList();
    return Vectors.of(
        sets.size(), set -> pValues.stream().mapToDouble(own -> own[set]).max().orElseThrow());
  }

  private static List<double[]> otherTerms(FamilyRows design) {
    return design.basis().subList(0, design.basis().size() - 1);
  }

  /**
   * Frees each value of the other terms and scales it, in place. Returns each row's sum of squares.
   *
   * @param alike whether each value gets the length 1, and not only all of them on average
   */
  private static double[] prepare(FamilyRows design, float[] set, boolean alike) {
    int n = design.rows().size();
    double[] lengths =
        Vectors.of(
            set.length / n,
            value -> {
              double[] left =
                  Span.residual(Vectors.of(n, i -> set[value * n + i]), otherTerms(design));
              System.arraycopy(Vectors.toFloats(left), 0, set, value * n, n);
              return Math.sqrt(Vectors.dot(left, left) + n * Effect.LEAST_VARIANCE);
            });
    double usual = Math.sqrt(Vectors.dot(lengths, lengths) / lengths.length);
    double[] squares = new double[n];
    for (int at = 0; at < set.length; at++) {
      set[at] = (float) (set[at] / (alike ? lengths[at / n] : usual));
      squares[at % n] += (double) set[at] * set[at];
    }
    return squares;
  }

  /**
   * With M the projection that removes the other terms, the squares have the mean (M ∘ M) D. That
   * is solved for D by Jacobi's steps, from HC2's estimate.
   */
  private static double[] unbiased(FamilyRows design, double[] squares) {
    List<double[]> terms = otherTerms(design);
    int n = squares.length;
    double[] left = Vectors.of(n, i -> Math.max(Regressors.COLLINEAR, 1 - Span.leverage(terms, i)));
    double[] variances = Vectors.of(n, i -> squares[i] / left[i]);
    for (int step = 0; step < UNBIASING_STEPS; step++) {
      double[] gram = FamilyRows.gram(terms, variances);
      for (int i = 0; i < n; i++) {
        double mean = (2 * left[i] - 1) * variances[i];
        for (int cell = 0; cell < gram.length; cell++) {
          mean +=
              gram[cell] * terms.get(cell / terms.size())[i] * terms.get(cell % terms.size())[i];
        }
        variances[i] = Math.max(squares[i] / 2, variances[i] + (squares[i] - mean) / left[i]);
      }
    }
    return variances;
  }

  /** Returns the statistics, indexed {@code [replicate][set]}. */
  private float[][] draw(Law law, Engine engine) {
    return engine
        .map(
            "Testing sums",
            this,
            (count + BLOCK - 1) / BLOCK,
            (tests, block) -> tests.block(law, block))
        .stream()
        .flatMap(Stream::of)
        .toArray(float[][]::new);
  }

  private float[][] block(Law law, int block) {
    return statistics(
        IntStream.range(block * BLOCK, Math.min(count, (block + 1) * BLOCK))
            .mapToObj(b -> direction(law, Streams.of(seed, law.label() + " sums", b)))
            .toList());
  }

  private Direction direction(Law law, UniformRandomProvider random) {
    double[] tested = ways.design().tested();
    if (law == Law.RESAMPLED) {
      // The rows still hold any real effect, so a replicate's is taken from the data's own.
      double[] u = Vectors.of(tested.length, i -> -tested[i]);
      double[] squares = new double[tested.length];
      int[] sources = ways.resampled(random);
      for (int i = 0; i < tested.length; i++) {
        u[sources[i]] += tested[i];
        squares[sources[i]] += tested[i] * tested[i];
      }
      return new Direction(u, squares);
    }
    int[] place =
        law == Law.FLIPPED ? IntStream.range(0, tested.length).toArray() : ways.shuffled(random);
    double[] signs = law == Law.FLIPPED ? ways.signs(random) : ways.turns(random);
    return Direction.of(
        Span.residual(
            Vectors.of(place.length, i -> Math.signum(signs[i]) * tested[place[i]]),
            otherTerms(ways.design())));
  }

  /**
   * Returns the cube roots of the ratios, which are near normal, indexed {@code [direction][set]}.
   */
  private float[][] statistics(List<Direction> directions) {
    int size = directions.size();
    int n = directions.get(0).u.length;
    float[] left = new float[size * n];
    for (int i = 0; i < left.length; i++) {
      left[i] = (float) directions.get(i / n).u[i % n];
    }

    float[][] statistics = new float[size][sets.size()];
    float[] tile = new float[TILE * n];
    float[] products = new float[TILE * size];
    for (int set = 0; set < sets.size(); set++) {
      float[] values = sets.get(set);
      double[] sums = new double[size];
      for (int start = 0; start < values.length; start += tile.length) {
        int width = Math.min(tile.length, values.length - start) / n;
        System.arraycopy(values, start, tile, 0, width * n);
        FloatProducts.ofColumns(n, left, size, tile, width, products);
        for (int value = 0; value < width; value++) {
          for (int b = 0; b < size; b++) {
            sums[b] += products[value * size + b] * products[value * size + b];
          }
        }
      }
      for (int b = 0; b < size; b++) {
        // A direction that the other terms explain, like a set that never varies, shows nothing.
        double expected = Vectors.dot(directions.get(b).squares, variances[set]);
        statistics[b][set] =
            expected > Regressors.COLLINEAR ? (float) Math.cbrt(sums[b] / expected) : 0;
      }
    }
    return statistics;
  }

  /**
   * Westfall and Young's step-down, with each set's statistic measured against its own replicates.
   */
  private static double[] stepDown(float[] observed, float[][] replicates) {
    int sets = observed.length;
    double[] means = new double[sets];
    double[] deviations = new double[sets];
    for (int set = 0; set < sets; set++) {
      int own = set;
      double[] all =
          Vectors.of(replicates.length + 1, b -> b == 0 ? observed[own] : replicates[b - 1][own]);
      double mean = DoubleStream.of(all).average().orElseThrow();
      means[set] = mean;
      deviations[set] =
          Math.sqrt(
              Effect.LEAST_VARIANCE
                  + DoubleStream.of(all).map(x -> (x - mean) * (x - mean)).sum() / all.length);
    }
    double[] scores = Vectors.of(sets, set -> (observed[set] - means[set]) / deviations[set]);
    int[] order = Indices.ascending(sets, set -> true, set -> scores[set]).toArray();
    double[] largest = Vectors.of(replicates.length, b -> Double.NEGATIVE_INFINITY);
    double[] pValues = new double[sets];
    for (int set : order) {
      int rank = 1;
      for (int b = 0; b < largest.length; b++) {
        largest[b] = Math.max(largest[b], (replicates[b][set] - means[set]) / deviations[set]);
        rank += largest[b] >= scores[set] - TIE ? 1 : 0;
      }
      pValues[set] = RankTail.pValue(rank, largest.length);
    }
    for (int i = sets - 2; i >= 0; i--) {
      pValues[order[i]] = Math.max(pValues[order[i]], pValues[order[i + 1]]);
    }
    return pValues;
  }
}

package org.skipdown.internal.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skipdown.Synthetic;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.bootstrap.Scores.Scaling;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.ThreadEngine;
import org.skipdown.internal.numeric.Columns;

/** Holds the tiled bootstrap against a dense one, in double precision, on the same multipliers. */
class BootstrapTest {
  private static final int ROWS = 50;
  private static final int REPLICATES = 200;
  private static final long SEED = 7;
  private static final double ROUNDING = 1e-4;

  private record Scaled(ProductScores products, Scaling scaling) implements Scores {
    @Override
    public int nodes() {
      return products.nodes();
    }

    @Override
    public int rows() {
      return products.rows();
    }

    @Override
    public void fill(int from, int to, float[] scores) {
      products.fill(from, to, scores);
    }
  }

  private static double[][] residuals(int rows, int nodes) {
    return Synthetic.chains(Synthetic.noise(rows, nodes, new Random(nodes)), 5, 0.6);
  }

  private static Scores scores(double[][] y, Scaling scaling) {
    ProductScores products =
        new ProductScores(Columns.of(y[0].length, y.length, j -> y[j]).toFloats());
    return scaling == Scaling.STUDENTISED ? products : new Scaled(products, scaling);
  }

  private static double[] denseMaxima(double[][] y, Scaling scaling, EdgeFilter edges) {
    double[] maxima = new double[REPLICATES];
    for (int b = 0; b < REPLICATES; b++) {
      double[] multipliers = Bootstrap.multipliers(SEED, b, ROWS);
      for (int j = 0; j < y.length; j++) {
        for (int k = j + 1; k < y.length; k++) {
          if (edges.contains(j, k)) {
            maxima[b] = Math.max(maxima[b], Math.abs(statistic(y[j], y[k], multipliers, scaling)));
          }
        }
      }
      if (scaling == Scaling.STUDENTISED) {
        double t = maxima[b] * Math.sqrt((ROWS - 2) / (1 - maxima[b] * maxima[b]));
        maxima[b] =
            NormalDistribution.of(0, 1)
                .inverseSurvivalProbability(TDistribution.of(ROWS - 2).survivalProbability(t));
      }
    }
    Arrays.sort(maxima);
    return maxima;
  }

  private static double statistic(double[] first, double[] second, double[] x, Scaling scaling) {
    double sx = 0;
    double sy = 0;
    double sxx = 0;
    double syy = 0;
    double sxy = 0;
    for (int i = 0; i < ROWS; i++) {
      double score = first[i] * second[i];
      sx += x[i];
      sy += score;
      sxx += x[i] * x[i];
      syy += score * score;
      sxy += x[i] * score;
    }
    return scaling == Scaling.RAW
        ? sxy / Math.sqrt(ROWS)
        : (sxy - sx * sy / ROWS) / Math.sqrt((sxx - sx * sx / ROWS) * (syy - sy * sy / ROWS));
  }

  @ParameterizedTest
  @EnumSource
  void everyMaximumAgreesWhenAllEdgesAreKept(Scaling scaling) {
    double[][] y = residuals(ROWS, 12);
    Maxima maxima = Bootstrap.run(scores(y, scaling), REPLICATES, SEED, Engine.LOOP);
    for (EdgeFilter edges :
        List.<EdgeFilter>of(EdgeFilter.ALL, (j, k) -> j == 3, (j, k) -> j == 0 && k == 1)) {
      assertThat(maxima.cursor().narrowTo(edges))
          .containsExactly(denseMaxima(y, scaling, edges), within(ROUNDING));
    }
  }

  @ParameterizedTest
  @EnumSource
  void criticalValuesAgreeAndAreNeverSmallerWhenMostEdgesAreDropped(Scaling scaling) {
    double[][] y = residuals(ROWS, 60);
    // Ragged tiles, stripes and blocks: 1770 edges, 200 replicates.
    Tiling tiling = new Tiling(ROWS, 60, REPLICATES, 64, 3, 17, 700);
    Maxima.Cursor cursor = Bootstrap.run(scores(y, scaling), tiling, 0, SEED, Engine.LOOP).cursor();
    List<EdgeFilter> shrinking =
        List.of(
            EdgeFilter.ALL,
            (j, k) -> j / 4 != k / 4,
            (j, k) -> j == 0 && k > 3,
            (j, k) -> j == 0 && k > 55);
    for (EdgeFilter edges : shrinking) {
      double[] tiled = cursor.narrowTo(edges);
      double[] dense = denseMaxima(y, scaling, edges);
      for (int b = 0; b < REPLICATES; b++) {
        assertThat(tiled[b]).isGreaterThan(dense[b] - ROUNDING);
      }
      for (int b = REPLICATES * 9 / 10; b < REPLICATES; b++) {
        assertThat(tiled[b]).isCloseTo(dense[b], within(ROUNDING));
      }
    }
  }

  @Test
  void theOrderOfTasksChangesNothing() {
    Scores scores = scores(residuals(ROWS, 60), Scaling.RAW);
    Tiling tiling = new Tiling(ROWS, 60, REPLICATES, 64, 3, 17, 100);
    Maxima loop = Bootstrap.run(scores, tiling, 0, SEED, Engine.LOOP);
    Maxima threads = Bootstrap.run(scores, tiling, 0, SEED, new ThreadEngine(5));
    for (int b = 0; b < REPLICATES; b++) {
      assertThat(threads.kept(b)).isEqualTo(loop.kept(b)).isLessThan(1770 / 2);
      for (int rank = 0; rank < loop.kept(b); rank++) {
        assertThat(threads.value(b, rank)).isEqualTo(loop.value(b, rank));
      }
    }
  }

  /**
   * Nearly independent statistics have Šidák's critical value, 4.08 for 1,128 edges. The quantile
   * of 4,000 replicates has a standard error of 0.017, so a margin of 0.08 errs once in 10^5. A
   * bootstrap that does not studentise its multipliers gives about 3.9 with so few rows.
   */
  @Test
  void fewRowsDoNotLowerTheCriticalValue() {
    Scores scores = scores(Synthetic.noise(20, 48, new Random(3)), Scaling.STUDENTISED);
    double[] maxima =
        Bootstrap.run(scores, 4000, SEED, Engine.LOOP).cursor().narrowTo(EdgeFilter.ALL);
    double sidak =
        NormalDistribution.of(0, 1)
            .inverseSurvivalProbability((1 - Math.pow(0.95, 1 / 1128.0)) / 2);
    assertThat(maxima[3800]).isCloseTo(sidak, within(0.08));
  }

  @Test
  void scoresThatAreFormedGiveWhatProductsGive() {
    ProductScores products = (ProductScores) scores(residuals(ROWS, 60), Scaling.STUDENTISED);
    Maxima formed = Bootstrap.run(products, REPLICATES, SEED, Engine.LOOP);
    Tiling stacked = new Tiling(ROWS, 60, REPLICATES, 64, 7, 17, 700);
    assertThat(formed.cursor().narrowTo(EdgeFilter.ALL))
        .containsExactly(
            Bootstrap.run(products, stacked, 0, SEED, Engine.LOOP)
                .cursor()
                .narrowTo(EdgeFilter.ALL),
            within(ROUNDING));
  }

  @Test
  void entriesAreSortedWhateverTheirSpread() {
    Random random = new Random(1);
    for (int count = 0; count < 400; count++) {
      int kind = count % 3;
      long[] entries =
          IntStream.range(0, count)
              .mapToLong(
                  i ->
                      Largest.pack(
                          kind == 0
                              ? 2
                              : (float) Math.pow(random.nextExponential(), 20 * kind - 19),
                          random.nextInt(1000)))
              .toArray();
      assertThat(Largest.sorted(entries)).isEqualTo(LongStream.of(entries).sorted().toArray());
    }
  }
}

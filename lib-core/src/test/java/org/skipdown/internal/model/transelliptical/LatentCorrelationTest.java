package org.skipdown.internal.model.transelliptical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.skipdown.internal.numeric.Streams;

class LatentCorrelationTest {
  private static double[] draw(long seed, String name, int rows, int values) {
    return Streams.of(seed, name).ints(rows, 0, values).asDoubleStream().toArray();
  }

  @Property(tries = 100, seed = "1")
  void concordancesMatchTheSumOverAllPairs(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 330) int rows,
      @ForAll @IntRange(min = 1, max = 2000) int valuesOfX,
      @ForAll @IntRange(min = 1, max = 2000) int valuesOfY) {
    double[] x = draw(seed, "x", rows, valuesOfX);
    double[] y = draw(seed, "y", rows, valuesOfY);
    int[] expected = new int[rows];
    for (int i = 0; i < rows; i++) {
      for (int l = 0; l < rows; l++) {
        expected[i] += (int) (Math.signum(x[i] - x[l]) * Math.signum(y[i] - y[l]));
      }
    }
    assertThat(Ranking.of(x).concordances(Ranking.of(y))).isEqualTo(expected);
  }

  @Test
  void zerosOfEitherSignAreTied() {
    assertThat(Ranking.of(new double[] {0.0, -1, -0.0, 5}).midranks())
        .containsExactly(2.5, 1, 2.5, 4);
  }

  /** Returns sin(πτ/2) from the definition of τ-b, with a weight for each row. */
  private static double weighted(double[] x, double[] y, double[] weights) {
    double both = 0;
    double untiedX = 0;
    double untiedY = 0;
    for (int i = 0; i < x.length; i++) {
      for (int l = 0; l < i; l++) {
        double weight = weights[i] * weights[l];
        both += weight * Math.signum(x[i] - x[l]) * Math.signum(y[i] - y[l]);
        untiedX += x[i] == x[l] ? 0 : weight;
        untiedY += y[i] == y[l] ? 0 : weight;
      }
    }
    return Math.sin(Math.PI / 2 * both / Math.sqrt(untiedX * untiedY));
  }

  @Test
  void anInfluenceIsTheDerivativeByTheRowsWeight() {
    int n = 60;
    double[] x = draw(1, "x", n, 5);
    double[] noise = draw(1, "y", n, 8);
    double[] y = IntStream.range(0, n).mapToDouble(i -> x[i] + noise[i]).toArray();
    LatentCorrelation latent = new LatentCorrelation(List.of(Ranking.of(x), Ranking.of(y)));
    double[] weights = new double[n];
    Arrays.fill(weights, 1);
    double correlation = weighted(x, y, weights);
    assertThat(latent.column(1)).containsExactly(new double[] {correlation, 1}, within(1e-12));
    float[] influence = latent.influence(1, 0);
    for (int i = 0; i < n; i++) {
      weights[i] += 1e-6;
      double derivative = (weighted(x, y, weights) - correlation) / 1e-6;
      weights[i] = 1;
      assertThat((double) influence[i]).isCloseTo(n * derivative, within(1e-4));
    }
  }

  /** With 9,000 rows the cache has 932 slots for these 1,225 pairs. */
  @Test
  void pairsThatShareASlotOfTheCacheKeepTheirOwnValues() {
    List<Ranking> rankings =
        IntStream.range(0, 50).mapToObj(j -> Ranking.of(draw(j, "x", 9000, 100))).toList();
    LatentCorrelation all = new LatentCorrelation(rankings);
    for (int k : new int[] {1, 2, 3, 4, 5, 43, 44, 1, 2}) {
      for (int j = 0; j < k; j++) {
        LatentCorrelation two = new LatentCorrelation(List.of(rankings.get(j), rankings.get(k)));
        assertThat(all.get(j, k)).isEqualTo(two.get(0, 1));
      }
    }
  }
}

package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.MatrixR064;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.LevelScale;

class PrecisionTest {
  /** A cycle with a chord, so that factoring fills in entries. */
  private static final Precision MATRIX =
      Precision.exactly(
          new double[] {1, 2, 1.5, 4, 1},
          Map.of(
              new Edge(0, 1), 0.6,
              new Edge(1, 2), -0.5,
              new Edge(2, 3), 0.9,
              new Edge(3, 4), 0.3,
              new Edge(0, 4), -0.4,
              new Edge(0, 2), 0.2));

  private static MatrixR064 inverseByOjAlgo() {
    MatrixR064.DenseReceiver dense = MatrixR064.FACTORY.newDenseBuilder(5, 5);
    for (int j = 0; j < 5; j++) {
      dense.set(j, j, MATRIX.diagonal(j));
    }
    MATRIX
        .entries()
        .forEach(
            (edge, value) -> {
              dense.set(edge.from(), edge.to(), value.doubleValue());
              dense.set(edge.to(), edge.from(), value.doubleValue());
            });
    return dense.get().invert();
  }

  /** Fifteen entries, each within 5 standard errors: a false alarm 1 time in 100,000. */
  @Test
  void normalRowsHaveTheInverseAsTheirCovariance() {
    int n = 100_000;
    double[][] columns = MATRIX.normalColumns(n, Streams.of(1, "test"));
    MatrixR064 sigma = inverseByOjAlgo();
    for (int j = 0; j < 5; j++) {
      assertThat(MATRIX.variances()[j]).isCloseTo(sigma.doubleValue(j, j), within(1e-12));
      for (int k = 0; k <= j; k++) {
        double expected = sigma.doubleValue(j, k);
        double variance = sigma.doubleValue(j, j) * sigma.doubleValue(k, k) + expected * expected;
        assertThat(Vectors.dot(columns[j], columns[k]) / n)
            .isCloseTo(expected, within(5 * Math.sqrt(variance / n)));
      }
    }
  }

  /** The adjacency matrix of a chain of four has the least eigenvalue −2 cos(π/5). */
  @Test
  void onlyAMatrixThatIsNotPositiveDefiniteIsRepaired() {
    double limit = 1 / (2 * Math.cos(Math.PI / 5));
    Precision inside = chain(limit - 1e-4);
    assertThat(inside.repaired()).isFalse();
    assertThat(inside.diagonal(0)).isEqualTo(1);
    Precision outside = chain(0.8);
    assertThat(outside.repaired()).isTrue();
    assertThat(outside.diagonal(0) - 0.8 / limit).isCloseTo(0.1, within(1e-7));
    assertThat(outside.entries().values()).containsOnly(0.8);
  }

  @Test
  void aSingularMatrixIsRepaired() {
    Precision pair = Precision.of(2, Map.of(new Edge(0, 1), 1.0), Set.of());
    assertThat(pair.diagonal(0)).isCloseTo(1.1, within(1e-7));
  }

  /** A pair with the entry r has the standardised precision r / (1 − r²). */
  @Test
  void aLevelKeepsTheEdgesThatAreStrongerOnItsScale() {
    Precision pair = Precision.exactly(new double[] {4, 9}, Map.of(new Edge(0, 1), -3.6));
    assertThat(pair.graph(0.59, LevelScale.PARTIAL_CORRELATION).edges()).hasSize(1);
    assertThat(pair.graph(0.6, LevelScale.PARTIAL_CORRELATION).edges()).isEmpty();
    assertThat(pair.graph(0.937, LevelScale.PRECISION).edges()).hasSize(1);
    assertThat(pair.graph(0.938, LevelScale.PRECISION).edges()).isEmpty();
  }

  private static Precision chain(double strength) {
    return Scenarios.chains(4, strength, 4).drawing().draw(0, Streams.of(1, "unused"));
  }
}

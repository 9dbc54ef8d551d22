package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Recording;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.result.Differences;
import org.skipdown.result.Result;

/** Two groups of rows. The second has a hub, whose leaves are its value plus noise. */
class CompareTest {
  private static final int NODES = 8;
  private static final int LEAVES = 4;
  private static final Contrast GROUP = Contrast.of("group").withPermutations(199);

  /** Rows of Student's t₅, in the given unit. */
  private static double[][] draw(int rows, double weight, double unit, Random random) {
    double[][] columns = Synthetic.noise(rows, NODES, random);
    IntStream.rangeClosed(1, LEAVES)
        .forEach(leaf -> Vectors.addMultiple(weight, columns[0], columns[leaf]));
    double[][] squares = Synthetic.noise(5, rows, random);
    double[] sizes =
        Vectors.of(rows, i -> unit / Math.sqrt(Vectors.dot(squares[i], squares[i]) / 5));
    return Synthetic.each(columns, column -> Vectors.of(rows, i -> column[i] * sizes[i]));
  }

  private static Differences compare(
      Recording first, Recording second, Contrast contrast, double alpha) {
    return Skipdown.compare(
            Map.of("a", first, "b", second), contrast, Contrast.settings().withAlpha(alpha))
        .get(0);
  }

  private static Recording rows(double[][] columns) {
    return Recording.of(Synthetic.table(columns));
  }

  private static boolean isOfHub(Edge edge) {
    return edge.from() == 0 && edge.to() <= LEAVES;
  }

  /** At a true rate of 0.05, this fails less than once in 1,000 times. */
  @Test
  void aHubInTheSmallerGroupIsFoundAndNothingBesideIt() {
    int wrong = 0;
    long found = 0;
    for (int run = 0; run < 40; run++) {
      Random random = new Random(Streams.key(run, "groups"));
      Result result =
          compare(rows(draw(2000, 0, 1, random)), rows(draw(200, 1, 100, random)), GROUP, 0.05)
              .result();
      long own = result.certifiedEdges().stream().filter(each -> isOfHub(each.edge())).count();
      found += own;
      wrong +=
          own < result.certifiedEdges().size() || result.bound(Invariants.EDGES).lower() > LEAVES
              ? 1
              : 0;
    }
    assertThat(wrong).isLessThanOrEqualTo(7);
    assertThat(found).isGreaterThan(40 * LEAVES * 3 / 4);
  }

  /** The errors of a difference between two matrices have a closed form. */
  @Test
  void matricesGiveTheDifferenceOfTheirPartialCorrelationsWithItsKnownError() {
    List<String> names = List.of("x", "y", "z");
    double r = 0.612345;
    CorrelationMatrix none =
        CorrelationMatrix.of(
            names, new double[][] {{1, 1e-7, 1e-7}, {1e-7, 1, 1e-7}, {1e-7, 1e-7, 1}});
    CorrelationMatrix chain =
        CorrelationMatrix.of(names, new double[][] {{1, r, r * r}, {r, 1, r}, {r * r, r, 1}});

    Result result =
        compare(
                Recording.ofMatrix(none.withSamples(300)),
                Recording.ofMatrix(chain.withSamples(5000)),
                GROUP.withPermutations(1999),
                0.05)
            .result();

    double effect = Tails.fisher(r / Math.sqrt(1 + r * r));
    double error = Math.sqrt(1.0 / 296 + 1.0 / 4996);
    assertThat(result.certifiedEdges())
        .hasSize(2)
        .allSatisfy(edge -> assertThat(edge.partialCorrelation()).isCloseTo(effect, within(1e-3)));
    // Šidák's value for three pairs, at two thirds of alpha, is 2.5.
    assertThat(result.pairs().all())
        .allSatisfy(
            pair -> assertThat((pair.upper() - pair.lower()) / 2 / error).isBetween(2.3, 3.3));
  }

  @Test
  void theReferenceTurnsTheSignsAlone() {
    Random random = new Random(1);
    Recording first = rows(draw(300, 0, 1, random));
    Recording second = rows(draw(300, 1, 1, random));

    Differences usual = compare(first, second, GROUP, 0.05);
    Differences turned = compare(first, second, GROUP.withReference("group", "b"), 0.05);

    assertThat(turned.overview().pValue()).isEqualTo(usual.overview().pValue());
    assertThat(turned.result().pairs().all())
        .isNotEmpty()
        .zipSatisfy(
            usual.result().pairs().all(),
            (own, other) -> assertThat(own.lower()).isCloseTo(-other.upper(), within(1e-4)));
  }

  @Test
  void whatCannotBeComparedIsRefusedWithItsRemedy() {
    Random random = new Random(1);
    Recording many = rows(draw(300, 0, 1, random));
    Recording few = rows(draw(24, 0, 1, random));

    assertThatThrownBy(() -> compare(many, few, GROUP, 0.05))
        .hasMessageContainingAll("'b'", "take 28", "withMeasure(Measure.CORRELATION)");
    assertThat(
            compare(many, few, GROUP.withMeasure(Measure.CORRELATION), 0.05).result().pairs().all())
        .hasSize(28);
    assertThatThrownBy(() -> compare(many, rows(draw(15, 0, 1, random)), GROUP, 0.05))
        .hasMessageContainingAll("'b'", "at least 20");
    assertThatThrownBy(() -> compare(many, many, GROUP.withCovariates(List.of("age")), 0.05))
        .hasMessageContaining("no covariates");
  }
}

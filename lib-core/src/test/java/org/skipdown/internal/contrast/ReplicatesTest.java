package org.skipdown.internal.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Contrast;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;

class ReplicatesTest {
  private static final Contrast CONTRAST = Contrast.of("x").withMeasure(Measure.CORRELATION);

  private static Replicates replicates(MadeUp people, Contrast contrast) {
    Comparison comparison = people.comparison(contrast);
    return Replicates.of(comparison, Measurements.of(comparison, Engine.LOOP).values(), 1);
  }

  @Test
  void aFlipsStatisticIsThatOfAWholeRefit() {
    Random random = new Random(1);
    MadeUp people =
        new MadeUp(20, i -> i < 8 ? i % 4 : i, i -> new double[] {random.nextDouble(-0.5, 0.5)})
            .with("x", i -> i < 4 || i > 14 ? 1 : 0)
            .with("age", i -> i * 7 % 11);
    Replicates replicates = replicates(people, CONTRAST.withCovariates(List.of("age")));
    Maxima drawn = replicates.flips(150, Engine.LOOP);
    for (int b = 0; b < 150; b++) {
      double[] signs = replicates.signs(Streams.of(1, "signs", b));
      Effect refit =
          replicates
              .design()
              .fit(Vectors.of(signs.length, i -> signs[i] * replicates.residuals()[i]));
      assertThat(drawn.value(b, 0))
          .isCloseTo(refit.z(0, LevelScale.PARTIAL_CORRELATION), within(2e-5));
    }
  }

  /**
   * Of 780 independent pairs, a tenth of the null runs should pass the replicates' upper tenth.
   * More than 38 or fewer than 3 in 200 happen under once in 10,000 times; with flips alone over 60
   * do.
   */
  @Test
  void skewedValuesInASmallGroupKeepTheLevel() {
    long passed =
        IntStream.range(0, 200)
            .parallel()
            .filter(
                run -> {
                  Random random = new Random(Streams.key(run, "skewed"));
                  MadeUp people =
                      new MadeUp(
                              60,
                              i -> i,
                              i ->
                                  Vectors.of(
                                      780, pair -> Math.tanh(0.1 * random.nextExponential())))
                          .with("x", i -> i < 12 ? 1 : 0);
                  ContrastEvidence evidence =
                      ContrastEvidence.of(
                          people.comparison(CONTRAST.withPermutations(99)),
                          Settings.defaults().withSeed(run),
                          Engine.LOOP,
                          Terms.library());
                  double critical =
                      evidence.allPairs().resampling().cursor().narrowTo(EdgeFilter.ALL)[89];
                  return evidence.allPairs().effects().stream()
                      .anyMatch(each -> each.z(0, LevelScale.PARTIAL_CORRELATION) > critical);
                })
            .count();
    assertThat(passed).isBetween(3L, 38L);
  }

  @Test
  void raisedValuesFollowTheHeaviestTail() {
    TailCounts narrow = new TailCounts(100_000);
    TailCounts wide = new TailCounts(100_000);
    for (int i = 0; i < 100_000; i++) {
      double z = Tails.twoSidedQuantile((i + 0.5) / 100_000);
      narrow.add(0.8 * z);
      wide.add(1.3 * z);
    }
    assertThat(narrow.raisedTo(narrow, 0).applyAsDouble(2)).isCloseTo(2.5, within(0.01));
    assertThat(narrow.raisedTo(wide, 0).applyAsDouble(2)).isCloseTo(3.25, within(0.01));
    assertThat(wide.raisedTo(narrow, 0).applyAsDouble(3)).isCloseTo(3, within(0.01));
  }
}

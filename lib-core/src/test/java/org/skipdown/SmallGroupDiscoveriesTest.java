package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.skipdown.data.Recording;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.result.PairFinding;

/** At a true rate of 0.05, this errs once in 1,000 times. */
@Tag("slow")
class SmallGroupDiscoveriesTest {
  private static final int RUNS = 80;

  private static List<PairFinding> pairs(int run) {
    Random random = new Random(Streams.key(run, "small group"));
    List<Recording> people =
        IntStream.range(0, 36)
            .mapToObj(
                i ->
                    Recording.of(
                            Synthetic.table(
                                IntStream.range(0, 40)
                                    .mapToObj(j -> Vectors.of(60, row -> random.nextGaussian()))
                                    .toArray(double[][]::new)))
                        .withPerson("p" + i)
                        .with("group", i < 6 ? "few" : "many"))
            .toList();
    Contrast contrast = Contrast.of("group").withMeasure(Measure.CORRELATION).withPermutations(199);
    return Skipdown.differences(people, contrast, Contrast.settings().withSeed(run).withPairs(true))
        .get(0)
        .result()
        .pairs()
        .all();
  }

  /** With no difference, the false discovery rate is the chance of any discovery. */
  @Test
  void qValuesHoldWhereStudentsTailDoesNot() {
    List<List<PairFinding>> runs =
        IntStream.range(0, RUNS).parallel().mapToObj(SmallGroupDiscoveriesTest::pairs).toList();
    int most = BinomialDistribution.of(RUNS, 0.05).inverseSurvivalProbability(1e-3);
    assertThat(
            runs.stream()
                .filter(all -> all.stream().anyMatch(pair -> pair.pValue() * all.size() <= 0.05))
                .count())
        .isGreaterThan(most);
    assertThat(
            runs.stream()
                .filter(all -> all.stream().anyMatch(pair -> pair.qValue() <= 0.05))
                .count())
        .isLessThanOrEqualTo(most);
  }
}

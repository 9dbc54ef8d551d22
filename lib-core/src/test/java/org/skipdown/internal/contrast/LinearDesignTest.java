package org.skipdown.internal.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.people.ScanName;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Measure;

/** The reference values are from R 4.2, for the vectors y, g, age and site below. */
class LinearDesignTest {
  private static final double[] Y = {.31, .12, .45, .27, .38, .05, .52, .61, .33, .79, .41, .95};
  private static final double[] AGE = {8, 11, 9.5, 12, 10, 8.5, 13, 9, 12.5, 10.5, 11.5, 14};
  private static final double[] SITE = {0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0};

  private static LinearDesign design(IntFunction<Unit> unit, boolean labelled, String... terms) {
    return LinearDesign.of(
        IntStream.range(0, 12).mapToObj(unit).toList(), labelled, "x", List.of(terms));
  }

  private static Effect fit(LinearDesign design) {
    return design.fit(design.adjusted(i -> Y[i]));
  }

  private static Unit unit(Object person, double contrast, double... covariates) {
    return new Unit(person.toString(), contrast, covariates);
  }

  private static double[] test(Effect effect) {
    return new double[] {
      effect.estimate(),
      effect.t(),
      effect.freedom(),
      Tails.twoSided(effect.z(0, LevelScale.PARTIAL_CORRELATION))
    };
  }

  @Test
  void twoGroupsGiveWelchsTest() {
    // t.test(y[8:12], y[1:7])
    assertThat(test(fit(design(i -> unit(i, i < 7 ? 0 : 1), true))))
        .containsExactly(
            new double[] {0.318, 2.4088275946, 6.450861952, 0.0498041307}, within(1e-6));
  }

  @Test
  void pairsGiveThePairedTest() {
    // t.test(y[7:12], y[1:6], paired = TRUE)
    assertThat(test(fit(design(i -> unit(i % 6, i < 6 ? 0 : 1), true))))
        .containsExactly(new double[] {0.3383333333, 2.2259360708, 5, 0.0765549183}, within(1e-6));
  }

  @Test
  void covariatesGiveTheCoefficientOfLmAndItsHc2Error() {
    // lm(y ~ g + age + site) and lm(y ~ age + site), with weights resid^2 / (1 - hatvalues).
    Effect label = fit(design(i -> unit(i, i < 7 ? 0 : 1, AGE[i], SITE[i]), true, "age", "site"));
    Effect slope = fit(design(i -> unit(i, AGE[i], SITE[i], 1 - SITE[i]), false, "site", "site"));
    assertThat(new double[] {label.estimate(), label.error(), slope.estimate(), slope.error()})
        .containsExactly(
            new double[] {0.331281935, 0.103908421, 0.0514254144, 0.0376777099}, within(1e-8));
  }

  @Test
  void somePairsAmongOthersGetATermEach() {
    // lm(y ~ rep(0:1, each = 6) + age + factor(rep(c(1, 2, 3, 0, 0, 0), 2)))
    assertThat(
            fit(design(i -> unit(i % 6 < 3 ? i % 6 : i, i < 6 ? 0 : 1, AGE[i]), true, "age"))
                .estimate())
        .isCloseTo(0.331089484, within(1e-8));
  }

  @Test
  void aContrastThatCovariatesExplainIsRefusedWithTheirNames() {
    assertThatThrownBy(
            () -> design(i -> unit(i, SITE[i], AGE[i], 3 * SITE[i]), true, "age", "site"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("explained entirely by 'site',");
    assertThatThrownBy(() -> design(i -> unit(i, 7.1), false))
        .hasMessageContaining("same value for everyone");
  }

  /**
   * Reordering the values as the design was reordered must give the same statistic from scratch.
   */
  @Test
  void thePermutationsStatisticsAreThoseOfWholeRefits() {
    LinearDesign design =
        design(i -> unit(i % 6 < 3 ? i % 6 : i, i < 6 ? 0 : 1, AGE[i]), true, "age");
    double[] adjusted = design.adjusted(i -> Y[i]);
    Maxima maxima =
        new Permutations(design, 2, new Columns(adjusted, 9, 1).toFloats()[0], 150, 1)
            .run(Engine.LOOP);
    DoubleStream.Builder all = DoubleStream.builder();
    for (int code = 0; code < 8 * 720; code++) {
      List<Integer> left = new ArrayList<>(List.of(3, 4, 5, 6, 7, 8));
      double[] moved = new double[9];
      for (int i = 0, rest = code / 8; i < 9; i++) {
        int choices = left.size();
        moved[i] =
            i < 3 ? adjusted[i] * (1 - 2 * (code >> i & 1)) : adjusted[left.remove(rest % choices)];
        rest /= i < 3 ? 1 : choices;
      }
      all.add(
          design
              .fit(LinearDesign.residual(moved, design.basis().subList(0, 2)))
              .z(0, LevelScale.PARTIAL_CORRELATION));
    }
    double[] possible = all.build().toArray();
    double[] drawn = IntStream.range(0, 150).mapToDouble(b -> maxima.value(b, 0)).toArray();
    assertThat(DoubleStream.of(drawn).distinct().count()).isGreaterThan(140);
    for (double z : drawn) {
      assertThat(DoubleStream.of(possible).map(other -> Math.abs(other - z)).min().orElseThrow())
          .isLessThan(5e-6);
    }
  }

  @Test
  void theMeanPersonsValueIsThePartialCorrelation() {
    // Three variables that all correlate at 0.5 have the partial correlation 1/3.
    ScanMatrix scan =
        new ScanMatrix(List.of("a", "b", "c"), new double[] {0.5, 0.5, 0.5}, 100, 100);
    Members members =
        new Members(
            Person.all(List.of(PooledScan.of(new ScanName("p", "", "p"), scan, 0))), scan.nodes());
    assertThat(Math.tanh(PairValues.of(members, Measure.PARTIAL, Engine.LOOP)[0][2]))
        .isCloseTo(1 / 3.0, within(1e-6));
    assertThat(Math.tanh(PairValues.of(members, Measure.CORRELATION, Engine.LOOP)[0][2]))
        .isCloseTo(0.5, within(1e-6));
  }
}

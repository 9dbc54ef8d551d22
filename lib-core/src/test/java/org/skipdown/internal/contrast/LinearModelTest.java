package org.skipdown.internal.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.Contrast;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Measure;

/**
 * One pair's plain correlation, with y on Fisher's scale. The reference values are from R 4.2; an
 * error is the sandwich with the weights resid^2 / (1 - hatvalues).
 */
class LinearModelTest {
  private static final double[] Y = {
    .31, .12, .45, .27, .38, .05, .52, .61, .33, .79, .41, .95, .22, .58, .16, .47, .69, .35, .84,
    .09, .51, .73, .28, .64
  };
  private static final double[] AGE = {
    8, 11, 9.5, 12, 10, 8.5, 13, 9, 12.5, 10.5, 11.5, 14, 9, 13.5, 10, 15, 12, 9.5, 14.5, 12, 13,
    13, 12.5, 17
  };
  private static final double[] SITE = {0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0};

  private static MadeUp people(int scans, IntUnaryOperator person) {
    return new MadeUp(scans, person, i -> new double[] {Math.tanh(Y[i])})
        .with("age", i -> AGE[i])
        .with("site", i -> SITE[i % 12])
        .with("fd", i -> i * 7 % 10 / 10.0)
        .with("ses", i -> i < scans / 2 ? 0 : 1)
        .with("arm", i -> i % 12 < 5 ? 1 : 0)
        .with("g", i -> i % 3 == 0 ? 1 : 0);
  }

  private static Effect fit(MadeUp people, Contrast contrast, String... covariates) {
    return people
        .effects(contrast.withMeasure(Measure.CORRELATION).withCovariates(List.of(covariates)))
        .get(0);
  }

  private static void assertTest(Effect effect, double estimate, double t, double freedom) {
    assertThat(new double[] {effect.estimate(), effect.t(), effect.freedom()})
        .containsExactly(new double[] {estimate, t, freedom}, within(2e-6));
  }

  private static void assertFit(Effect effect, double estimate, double error) {
    assertThat(new double[] {effect.estimate(), effect.error()})
        .containsExactly(new double[] {estimate, error}, within(1e-7));
  }

  @Test
  void twoGroupsGiveWelchsTest() {
    // t.test(y[8:12], y[1:7])
    MadeUp people = people(12, i -> i).with("x", i -> i < 7 ? 0 : 1);
    Effect effect = fit(people, Contrast.of("x"));
    assertTest(effect, 0.318, 2.4088275946, 6.450861952);
    assertThat(Tails.twoSided(effect.z(0, LevelScale.PARTIAL_CORRELATION)))
        .isCloseTo(0.0498041307, within(1e-6));
    assertTest(
        fit(people, Contrast.of("x").withReference("x", "1")), -0.318, -2.4088275946, 6.450861952);
  }

  @Test
  void pairsGiveThePairedTest() {
    // t.test(y[7:12], y[1:6], paired = TRUE)
    assertTest(fit(people(12, i -> i % 6), Contrast.of("ses")), 0.3383333333, 2.2259360708, 5);
  }

  @Test
  void covariatesGiveTheCoefficientOfLmAndItsHc2Error() {
    // lm(y ~ x + age + site) and lm(y ~ age + site)
    MadeUp people =
        people(12, i -> i).with("x", i -> i < 7 ? 0 : 1).with("other", i -> 1 - SITE[i]);
    assertFit(fit(people, Contrast.of("x"), "age", "site"), 0.331281935, 0.103908421);
    assertFit(fit(people, Contrast.of("age"), "site", "other"), 0.0514254144, 0.0376777099);
  }

  @Test
  void somePairsAmongOthersGetATermEach() {
    // lm(y ~ ses + age + factor(rep(c(1, 2, 3, 0, 0, 0), 2)))
    assertThat(fit(people(12, i -> i % 6 < 3 ? i % 6 : i), Contrast.of("ses"), "age").estimate())
        .isCloseTo(0.331089484, within(1e-7));
  }

  @Test
  void interactionsBetweenPeopleAreThoseOfLm() {
    // lm(y ~ g * age + fd), lm(y ~ g * ses) and lm(y ~ age * fd)
    assertFit(
        fit(people(24, i -> i), Contrast.of("g", "age"), "fd"), -0.03361275987, 0.05046323211);
    assertFit(fit(people(24, i -> i), Contrast.of("g", "ses")), 0.0925, 0.2229182799);
    assertFit(fit(people(24, i -> i), Contrast.of("age", "fd")), 0.06348126409, 0.06535899569);
  }

  @Test
  void aTrialsInteractionIsWelchsTestOfTheChanges() {
    // t.test(change[1:5], change[6:12]), and lm(y ~ person + ses + arm:ses + fd)
    assertTest(
        fit(people(24, i -> i % 12), Contrast.of("arm", "ses")),
        0.1494285714,
        0.8236256218,
        9.009222647);
    assertThat(fit(people(24, i -> i % 12), Contrast.of("arm", "ses"), "fd").estimate())
        .isCloseTo(0.1492156863, within(1e-7));
  }

  @Test
  void aNumberThatChangesGivesTheSlopeWithinPeopleUnlessItIsAveraged() {
    // lm(y ~ person + age + fd), lm(y ~ person + age * arm), and the line through the people's
    // means
    MadeUp people = people(24, i -> i % 12);
    assertThat(
            List.of(
                fit(people, Contrast.of("age"), "fd").estimate() - 0.005457442955,
                fit(people, Contrast.of("age", "arm")).estimate() - 0.170233298,
                fit(people, Contrast.of("age").withAveragedSessions(true)).estimate()
                    - 0.06635426186))
        .allMatch(error -> Math.abs(error) < 1e-7);
  }

  @Test
  void aFewRepeatedPeopleAreAveragedWithAWarning() {
    Comparison comparison = people(24, i -> i % 21).comparison(Contrast.of("age"));
    assertThat(comparison.paired()).isZero();
    assertThat(comparison.warnings())
        .extracting(Warning::code)
        .containsExactly("averaged-sessions");
  }

  @Test
  void twinsGiveWelchsTestOfTheirMeansAndAnyFamiliesTheCoefficientOfLm() {
    // t.test of the families' means, 1:5 against 6:12, and lm(y ~ g + age)
    MadeUp twins = people(24, i -> i).inFamilies(i -> i / 2).with("x", i -> i < 10 ? 1 : 0);
    Effect effect = fit(twins, Contrast.of("x"));
    assertTest(effect, 0.383 - 6.92 / 14, -1.220776472, 6.870741863);
    assertThat(
            fit(twins.inFamilies(i -> (int) Math.sqrt(5 * i)), Contrast.of("g"), "age").estimate())
        .isCloseTo(0.09128790398, within(1e-7));
  }

  @Test
  void aFarNumberAndATinyGroupAreNamed() {
    assertThat(
            people(24, i -> i)
                .with("iq", i -> i == 3 ? -999 : 90 + i)
                .comparison(Contrast.of("iq").withMeasure(Measure.CORRELATION))
                .outlier())
        .get()
        .asString()
        .startsWith("'p003' has 'iq' = -999");
    assertThat(people(24, i -> i).comparison(Contrast.of("age")).outlier()).isEmpty();
    assertThat(
            people(24, i -> i)
                .with("x", i -> i < 3 ? 1 : 0)
                .comparison(Contrast.of("x"))
                .warnings())
        .extracting(Warning::code)
        .containsExactly("few-people");
  }

  @Test
  void aCovariateThatPairingRemovesIsNotSaidToBeAllowedFor() {
    Comparison comparison =
        people(24, i -> i % 12)
            .comparison(Contrast.of("ses").withCovariates(List.of("site", "fd")));
    assertThat(comparison.needless()).containsExactly("site");
    assertThat(comparison.people()).endsWith("allowing for fd (a number)");
  }

  @Test
  void aContrastThatCovariatesExplainIsRefusedWithTheirNames() {
    MadeUp people = people(12, i -> i).with("x", i -> 3 * SITE[i]);
    assertThatThrownBy(() -> fit(people, Contrast.of("x"), "age", "site"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("explained entirely by 'site',");
    assertThatThrownBy(() -> fit(people, Contrast.of("x", "site")))
        .hasMessageContaining("the label '0' in 'x' and the label '1' in 'site'");
    assertThatThrownBy(() -> fit(people.inFamilies(i -> (int) SITE[i]), Contrast.of("x")))
        .hasMessageContaining("Fewer than two families");
  }
}

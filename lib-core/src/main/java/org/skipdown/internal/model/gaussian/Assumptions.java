package org.skipdown.internal.model.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.skipdown.internal.check.ColumnTally;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/** Warns where a table is plainly not Gaussian, and names the model that suits it. */
public final class Assumptions {

  /**
   * A shape is far from normal if it passes both a size that matters, and so many standard errors
   * that thousands of Gaussian columns rarely reach them. These four are judgements, and decide
   * only a warning.
   */
  private static final double NOTABLE_SKEWNESS = 1;

  private static final double SKEWNESS_ERRORS = 7;
  private static final double NOTABLE_KURTOSIS = 3;
  private static final double KURTOSIS_ERRORS = 20;

  private Assumptions() {}

  static void check(GaussianRows sample, Settings settings, Caller caller) {
    check(
        sample.names(),
        Indices.map(sample.names().size(), sample::shape),
        sample.count(),
        sample.rowModel().effectiveSize(),
        model -> advice(model, sample, settings, caller.terms()),
        caller);
  }

  /** Checks the cells of a table that lacks some, which only the ordinal model takes too. */
  public static void checkIncomplete(
      List<String> names, List<GaussianRows.Shape> shapes, int rows, Caller caller) {
    String advice = "Use " + caller.terms().setting(Options.MODEL, ModelKind.ORDINAL);
    check(names, shapes, rows, rows, model -> Optional.of(advice), caller);
  }

  private static void check(
      List<String> names,
      List<GaussianRows.Shape> shapes,
      int rows,
      double size,
      Function<ModelKind, Optional<String>> advice,
      Caller caller) {
    int[] levels = shapes.stream().mapToInt(GaussianRows.Shape::values).toArray();
    int few = Math.max(2, Math.min(ColumnTally.FEW_VALUES, rows / 5));
    int[] discrete = Indices.where(levels.length, j -> levels[j] <= few);
    if (discrete.length > 0) {
      ModelKind model =
          Arrays.stream(levels).allMatch(count -> count == 2) ? ModelKind.ISING : ModelKind.ORDINAL;
      caller.warn(
          "discrete",
          "There are %d or fewer distinct values in %s, so the Gaussian model may give false edges. %s.",
          Arrays.stream(discrete).map(j -> levels[j]).max().orElse(few),
          Words.columns(names, discrete),
          advice
              .apply(model)
              .orElse(
                  "No other model takes these rows and options, so leave those columns out"
                      + caller.terms().byExcluding()));
    }
    int[] heavy =
        Indices.where(levels.length, j -> levels[j] > few && isFarFromNormal(shapes.get(j), size));
    if (heavy.length > 0) {
      caller.warn(
          "heavy-tails",
          "There is strong skew or there are heavy tails in %s, so the Gaussian model may give false edges. %s.",
          Words.columns(names, heavy),
          advice
              .apply(ModelKind.TRANSELLIPTICAL)
              .orElse(
                  "Transform those columns, as by a logarithm, or leave them out"
                      + caller.terms().byExcluding()));
    }
  }

  /** Names those of the models for columns of a few values that pass a test, if any does. */
  public static Optional<String> forDiscrete(Predicate<ModelKind> suits, Terms terms) {
    String ordinal = terms.setting(Options.MODEL, ModelKind.ORDINAL);
    String mixed = terms.setting(Options.MODEL, ModelKind.MIXED);
    if (!suits.test(ModelKind.ORDINAL)) {
      return Optional.of(mixed).filter(unused -> suits.test(ModelKind.MIXED));
    }
    return Optional.of(
        suits.test(ModelKind.MIXED)
            ? ordinal + " for ratings, or " + mixed + " for counts and unordered categories"
            : ordinal);
  }

  private static Optional<String> advice(
      ModelKind model, GaussianRows sample, Settings settings, Terms terms) {
    Predicate<ModelKind> suits = each -> suits(each, sample, settings);
    String use =
        sample.isTimeSeries()
            ? "If the rows are no time series, add "
                + terms.setting(Options.ROWS, Rows.INDEPENDENT)
                + " and use "
            : "Use ";
    return (model == ModelKind.ORDINAL
            ? forDiscrete(suits, terms)
            : Optional.of(model).filter(suits).map(each -> terms.setting(Options.MODEL, each)))
        .map(use::concat);
  }

  public static boolean isFarFromNormal(GaussianRows.Shape shape, double size) {
    return Math.abs(shape.skewness())
            > Math.max(NOTABLE_SKEWNESS, SKEWNESS_ERRORS * Math.sqrt(6 / size))
        || shape.kurtosis() > Math.max(NOTABLE_KURTOSIS, KURTOSIS_ERRORS * Math.sqrt(24 / size));
  }

  /** Returns whether another model would take these rows with the other settings as they are. */
  private static boolean suits(ModelKind model, GaussianRows sample, Settings settings) {
    boolean takesConfounds =
        model == ModelKind.TRANSELLIPTICAL
            ? sample.rowModel().confounds() == 0
            : sample.hasLongRuns();
    return (!sample.isTimeSeries()
            || Sample.isOnlySorted(sample.rowModel(), sample.count(), settings.rows()))
        && takesConfounds
        && (model != ModelKind.ORDINAL
            || sample.count() > SparsityCheck.ROWS_PER_COLUMN * sample.names().size())
        && Combinations.allow(settings.withModel(model));
  }
}

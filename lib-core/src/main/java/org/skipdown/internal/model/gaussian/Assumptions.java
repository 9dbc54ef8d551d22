package org.skipdown.internal.model.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.skipdown.internal.check.ColumnTally;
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
        model ->
            Optional.of(use(model, sample, caller.terms()))
                .filter(unused -> suits(model, sample, settings)),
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

  /** Names the models for columns of a few values. */
  public static String forDiscrete(Terms terms) {
    return Words.format(
        "%s for ratings, or %s for counts and unordered categories",
        terms.setting(Options.MODEL, ModelKind.ORDINAL),
        terms.setting(Options.MODEL, ModelKind.MIXED));
  }

  private static String use(ModelKind model, GaussianRows sample, Terms terms) {
    String setting =
        model == ModelKind.ORDINAL ? forDiscrete(terms) : terms.setting(Options.MODEL, model);
    return sample.isTimeSeries()
        ? Words.format(
            "If the rows are no time series, use %s with %s",
            setting, terms.setting(Options.ROWS, Rows.INDEPENDENT))
        : "Use " + setting;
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
        && Combinations.allow(settings.withModel(model));
  }
}

package org.skipdown.internal.model.gaussian;

import java.util.Arrays;
import java.util.List;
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
final class Assumptions {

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
    List<GaussianRows.Shape> shapes = Indices.map(sample.names().size(), sample::shape);
    int[] levels = shapes.stream().mapToInt(GaussianRows.Shape::values).toArray();
    int few = Math.max(2, Math.min(ColumnTally.FEW_VALUES, sample.count() / 5));
    int[] discrete = Indices.where(levels.length, j -> levels[j] <= few);
    if (discrete.length > 0) {
      ModelKind model =
          Arrays.stream(levels).allMatch(count -> count == 2) ? ModelKind.ISING : ModelKind.MIXED;
      caller.warn(
          "discrete",
          "There are %d or fewer distinct values in %s, so the Gaussian model may give false edges. %s.",
          Arrays.stream(discrete).map(j -> levels[j]).max().orElse(few),
          Words.columns(sample.names(), discrete),
          suits(model, sample, settings)
              ? use(model, sample, caller.terms())
              : "No other model takes these rows and options, so leave those columns out"
                  + caller.terms().byExcluding());
    }
    double size = sample.rowModel().effectiveSize();
    int[] heavy =
        Indices.where(levels.length, j -> levels[j] > few && isFarFromNormal(shapes.get(j), size));
    if (heavy.length > 0) {
      caller.warn(
          "heavy-tails",
          "There is strong skew or there are heavy tails in %s, so the Gaussian model may give false edges. %s.",
          Words.columns(sample.names(), heavy),
          suits(ModelKind.TRANSELLIPTICAL, sample, settings)
              ? use(ModelKind.TRANSELLIPTICAL, sample, caller.terms())
              : "Transform those columns, as by a logarithm, or leave them out"
                  + caller.terms().byExcluding());
    }
  }

  private static String use(ModelKind model, GaussianRows sample, Terms terms) {
    String setting = terms.setting(Options.MODEL, model);
    return sample.isTimeSeries()
        ? Words.format(
            "If the rows are no time series, use %s with %s",
            setting, terms.setting(Options.ROWS, Rows.INDEPENDENT))
        : "Use " + setting;
  }

  static boolean isFarFromNormal(GaussianRows.Shape shape, double size) {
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

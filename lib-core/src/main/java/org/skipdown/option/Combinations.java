package org.skipdown.option;

import org.skipdown.data.BadInputException;

/** The settings that some models cannot honour. */
final class Combinations {
  private Combinations() {}

  static void check(Settings settings) {
    ModelKind model = settings.model();
    boolean gaussian = model == ModelKind.GAUSSIAN;
    refuse(
        !gaussian && settings.method() == Method.PUBLISHED,
        model,
        "--method published: the published formulas are for Gaussian data. Leave out --method.");
    refuse(
        !gaussian && settings.rows() == Rows.TIME_SERIES,
        model,
        "--rows time-series: only --model gaussian has a time-series correction. Use that, or keep"
            + " only rows far enough apart to be independent.");
    refuse(
        model.regresses() && settings.estimator() != EstimatorKind.NODEWISE,
        model,
        "--estimator "
            + settings.estimator().label()
            + ": it fits nodewise regressions. Leave out --estimator.");
    refuse(
        model.regresses() && settings.lambda() instanceof Lambda.CrossValidated,
        model,
        "--lambda cv: the cross-validated risk is that of a precision matrix. Give --lambda a"
            + " number, or leave it out.");
    refuse(
        model == ModelKind.MIXED && settings.levelScale() == LevelScale.PRECISION,
        model,
        "--level-scale precision: its columns share no such scale. Leave out --level-scale.");
    refuse(
        model != ModelKind.MIXED && !settings.columnTypes().isEmpty(),
        model,
        "--types. Use --model mixed, or leave out --types.");
  }

  private static void refuse(boolean invalid, ModelKind model, String what) {
    if (invalid) {
      throw new BadInputException("--model " + model.label() + " does not take " + what);
    }
  }
}

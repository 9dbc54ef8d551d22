package org.skipdown.internal.option;

import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/** Refuses settings that contradict each other. */
public final class Combinations {
  private Combinations() {}

  public static void check(Settings settings, Terms terms) {
    PublishedLimits.check(settings, terms);
    checkModel(settings, terms);
    checkFull(settings, terms);
    if (settings.model() == ModelKind.ORDINAL) {
      checkSampled(settings, terms.setting(Options.MODEL, ModelKind.ORDINAL), terms);
    }
    if (settings.bound() == BoundKind.COUNTED) {
      checkRanks(settings, terms);
    }
    double top = settings.levels().get(settings.levels().size() - 1);
    refuse(
        settings.levelScale() == LevelScale.PARTIAL_CORRELATION && top >= 1,
        "Level %s is not below 1, as a partial correlation is. See %s.",
        top,
        terms.name(Options.LEVEL_SCALE));
    for (String name : settings.ranges().keySet()) {
      refuse(
          settings.invariants().stream().noneMatch(invariant -> invariant.name().equals(name)),
          "There is a range for %s, which is not asked for. Add it to %s.",
          name,
          terms.name(Options.INVARIANTS));
    }
  }

  /** Refuses too few replicates for p-values that are ranks among them. */
  static void checkRanks(Settings settings, Terms terms) {
    long needed = (long) Math.ceil(1 / settings.alpha() - 1 - 1e-9);
    refuse(
        settings.bootstrap() < needed,
        "With alpha %s, %d bootstrap replicates can never reject. Raise %s to at least %d.",
        settings.alpha(),
        settings.bootstrap(),
        terms.name(Options.BOOTSTRAP),
        needed);
  }

  private static void checkModel(Settings settings, Terms terms) {
    ModelKind kind = settings.model();
    String model = terms.setting(Options.MODEL, kind);
    boolean gaussian = kind == ModelKind.GAUSSIAN;
    boolean regresses = kind == ModelKind.ISING || kind == ModelKind.MIXED;

    refuse(
        !gaussian && settings.rows() == Rows.TIME_SERIES,
        "%s does not take %s: only %s has a time-series correction. Use that, or keep only rows far enough apart to be independent.",
        model,
        terms.setting(Options.ROWS, Rows.TIME_SERIES),
        terms.setting(Options.MODEL, ModelKind.GAUSSIAN));
    refuse(
        regresses && settings.estimator() != EstimatorKind.NODEWISE,
        "%s does not take %s: it fits nodewise regressions. Leave out %s.",
        model,
        terms.setting(Options.ESTIMATOR, settings.estimator()),
        terms.name(Options.ESTIMATOR));
    refuse(
        regresses && settings.lambda() instanceof Lambda.CrossValidated,
        "%s does not take cross-validation, whose risk is that of a precision matrix. Give %s a number, or leave it out.",
        model,
        terms.name(Options.LAMBDA));
    refuse(
        kind == ModelKind.MIXED && settings.levelScale() == LevelScale.PRECISION,
        "%s does not take %s: its columns share no such scale. Leave out %s.",
        model,
        terms.setting(Options.LEVEL_SCALE, LevelScale.PRECISION),
        terms.name(Options.LEVEL_SCALE));
    refuse(
        kind == ModelKind.MIXED && settings.columnTypes().containsValue(ColumnType.ORDINAL),
        "%s has no ordinal type. Use %s.",
        model,
        terms.setting(Options.MODEL, ModelKind.ORDINAL));
    refuse(
        kind != ModelKind.MIXED && kind != ModelKind.ORDINAL && !settings.columnTypes().isEmpty(),
        "%1$s does not take %2$s. Use %3$s, or leave out %2$s.",
        model,
        terms.name(Options.TYPES),
        terms.setting(Options.MODEL, ModelKind.MIXED));
  }

  /** Refuses what cannot go with a table whose missing cells are to be imputed. */
  public static void checkImputing(Settings settings, Terms terms) {
    refuse(
        settings.model() != ModelKind.GAUSSIAN && settings.model() != ModelKind.ORDINAL,
        "%s does not take %s. Use %s, which takes ratings, binary and skewed columns, or %s.",
        terms.setting(Options.MODEL, settings.model()),
        terms.imputing(),
        terms.setting(Options.MODEL, ModelKind.ORDINAL),
        terms.dropIncomplete());
    refuse(
        settings.rows() == Rows.TIME_SERIES,
        "%s does not take %s, which is for independent rows. For a series, %s.",
        terms.setting(Options.ROWS, Rows.TIME_SERIES),
        terms.imputing(),
        terms.dropIncomplete());
    PublishedLimits.checkImputing(settings, terms);
    checkSampled(settings, terms.imputing(), terms);
  }

  /**
   * Refuses what the sampler of unseen values has no use for. The usual estimator is passed over.
   */
  private static void checkSampled(Settings settings, String choice, Terms terms) {
    EstimatorKind usual = Settings.defaults().withModel(settings.model()).estimator();
    refuse(
        (settings.estimator() != usual && settings.estimator() != EstimatorKind.FULL)
            || !(settings.lambda() instanceof Lambda.Own),
        "With %s, each pair is tested given all other columns, with no penalty. Leave out %s, %s and %s.",
        choice,
        terms.name(Options.ESTIMATOR),
        terms.name(Options.LAMBDA),
        terms.name(Options.LAMBDA_GRID));
    refuse(
        settings.levelScale() == LevelScale.PRECISION,
        "With %s, levels are partial correlations. Leave out %s.",
        choice,
        terms.name(Options.LEVEL_SCALE));
  }

  private static void checkFull(Settings settings, Terms terms) {
    if (settings.estimator() != EstimatorKind.FULL || settings.model() == ModelKind.ORDINAL) {
      return;
    }
    String full = terms.setting(Options.ESTIMATOR, EstimatorKind.FULL);
    refuse(
        settings.model() != ModelKind.GAUSSIAN,
        "%s is for %s alone. Leave out %s.",
        full,
        terms.setting(Options.MODEL, ModelKind.GAUSSIAN),
        terms.name(Options.ESTIMATOR));

    refuse(
        !(settings.lambda() instanceof Lambda.Own),
        "%s has no penalty. Leave out %s and %s.",
        full,
        terms.name(Options.LAMBDA),
        terms.name(Options.LAMBDA_GRID));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void refuse(boolean invalid, String format, Object... arguments) {
    if (invalid) {
      throw new BadInputException(Words.format(format, arguments));
    }
  }

  public static boolean allow(Settings settings) {
    try {
      check(settings, Terms.library());
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }
}

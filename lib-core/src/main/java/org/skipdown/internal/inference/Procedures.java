package org.skipdown.internal.inference;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.bootstrap.ControlVariate;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.MaximumLaw;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.bound.Margins;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.Screening;
import org.skipdown.internal.bound.SkipDown;
import org.skipdown.internal.bound.SlackTail;
import org.skipdown.internal.counted.CountedBounds;
import org.skipdown.internal.counted.NearPairs;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Settings;
import org.skipdown.result.NullLaw;

/** Chooses among skip-down, step-down and counted bounds. */
public final class Procedures {
  private Procedures() {}

  /**
   * Returns the procedure that the settings name.
   *
   * @param separatesPieces as {@link Evidence#separatesPieces}
   */
  public static Procedure of(Settings settings, Maxima maxima, boolean separatesPieces) {
    Screening screening = Screening.SKIP_DOWN;
    if (settings.simultaneous()) {
      // The certified edges are a statement at level 0, so any other level makes two.
      screening =
          settings.levels().equals(List.of(0.0)) ? Screening.STEP_DOWN : Screening.SINGLE_STEP;
    }
    Supplier<MaximumLaw> laws = () -> RankTail.of(maxima);
    if (!maxima.law().isRanked()) {
      ControlVariate shared = new ControlVariate(maxima);
      laws = () -> shared::over;
    }
    Procedure skipDown = new SkipDown(maxima.nodes(), settings.alpha(), screening, laws);
    if (!counts(settings)) {
      return skipDown;
    }
    boolean mayInvert = separatesPieces && maxima.law() == NullLaw.BOOTSTRAP;
    return settings.simultaneous()
        ? CountedBounds.together(maxima, settings.alpha(), settings.invariants())
        : CountedBounds.oneAtATime(maxima, settings.alpha(), mayInvert, skipDown);
  }

  /**
   * Returns the law behind that procedure's critical values. An envelope for all has only ranks.
   */
  static NullLaw law(Settings settings, Maxima maxima) {
    boolean envelope = counts(settings) && settings.simultaneous();
    return envelope && !maxima.law().isRanked() ? NullLaw.RANKED_BOOTSTRAP : maxima.law();
  }

  /**
   * Returns the procedure that gives both ends at one level. Takes null where nothing was drawn for
   * counting.
   */
  static Procedure bothEnds(Settings settings, Margins margins, @Nullable NearPairs near) {
    SlackTail tail = new SlackTail(margins);
    Procedure certain =
        new SkipDown(
            margins.nodes(), settings.alpha(), Screening.SINGLE_STEP, () -> screened -> tail);
    return near != null && countsNearLevels(settings)
        ? CountedBounds.bothEnds(near, tail, settings.alpha(), certain)
        : certain;
  }

  /** Returns whether a level with both ends will count the errors near it. */
  public static boolean countsNearLevels(Settings settings) {
    return settings.bound() != BoundKind.SKIP_DOWN
        && !settings.simultaneous()
        && settings.levels().stream().anyMatch(level -> Outlook.wanted(level, settings));
  }

  /** Returns whether some finding will come from an envelope. */
  public static boolean counts(Settings settings) {
    return settings.bound() == BoundKind.COUNTED
        && (settings.simultaneous()
            || settings.invariants().stream().anyMatch(CountedBounds::serve));
  }
}

package org.skipdown.jobs.simulate;

import java.util.List;
import java.util.stream.Stream;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Choice;
import org.skipdown.option.Settings;

/** The keys of a study file that say how to analyse the data: the options of infer. */
final class StudySettings {
  /**
   * Procedures choose the method and the bound, the seed is the data's, and columns have no names.
   */
  private static final List<Option<Settings, ?>> NOT_KEYS =
      List.of(Options.METHOD, Options.BOUND, Options.SEED, Options.TYPES, Options.MATRICES);

  static final List<Option<Settings, ?>> OPTIONS =
      Options.ALL.stream().filter(option -> !NOT_KEYS.contains(option)).toList();

  /** The order of these decides how format 1 numbers its cells. */
  static final List<Option<Settings, ?>> FIRST_AXES =
      List.of(
          Options.MODEL,
          Options.ESTIMATOR,
          Options.LAMBDA,
          Options.ROWS,
          Options.ALPHA,
          Options.BOOTSTRAP);

  /** The options that take one value, so that a list gives a cell for each. */
  static final List<Option<Settings, ?>> AXES =
      Stream.concat(
              FIRST_AXES.stream(),
              OPTIONS.stream().filter(option -> option.syntax().shape().isScalar()))
          .distinct()
          .toList();

  /** As infer's, but no property is tested. */
  static final Settings DEFAULTS = Settings.defaults().withProperties(List.of());

  /** Remedies as they are written in a study file. */
  record KeyTerms() implements Terms {
    @Override
    public String name(Option<?, ?> option) {
      return option.name();
    }

    @Override
    public <E extends Enum<E> & Choice> String setting(Option<?, E> option, E value) {
      return NOT_KEYS.contains(option)
          ? "the " + value.label() + " procedure"
          : option.name() + " = " + value.label();
    }

    @Override
    public String imputing() {
      return "missing cells";
    }

    @Override
    public String dropIncomplete() {
      return "leave out missing";
    }
  }

  private StudySettings() {}

  static Settings read(Values values) {
    Settings settings = DEFAULTS;
    for (Option<Settings, ?> option : OPTIONS) {
      Object given = values.find(option.name()).map(Values.Value::raw).orElse(null);
      settings = given == null ? settings : option.read(settings, given, new KeyTerms());
    }
    return settings;
  }
}

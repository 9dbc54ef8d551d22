package org.skipdown.ml;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Syntax;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Settings;

/** Offers the declared {@link Options} as params, and reads them back as {@link Settings}. */
final class ParamSettings {
  /** Remedies as a user of the estimator can follow them. */
  record SetterTerms() implements Terms {
    @Override
    public String name(Option<?, ?> option) {
      return "set" + Words.capitalised(option.property());
    }

    @Override
    public String confounds() {
      return "setConfoundCols";
    }

    @Override
    public String declareRuns() {
      return "Give a column of 0 and 1 for each run to setConfoundCols.";
    }

    @Override
    public String censor() {
      return "give each of those rows a column of its own in setConfoundCols";
    }

    @Override
    public String samples() {
      return "the samples of fitMatrix";
    }

    @Override
    public String transpose() {
      return "transpose the DataFrame";
    }

    @Override
    public String byChoosing() {
      return " with setInputCols";
    }
  }

  private ParamSettings() {}

  /** Returns an option's param. Spark compares params by owner and name. */
  static Param<?> param(Params owner, Option<Settings, ?> option) {
    String name = option.equals(Options.RANGE) ? "ranges" : option.property();
    return switch (option.syntax().shape()) {
      case FLAG -> new BooleanParam(owner, name, option.help());
      case INT -> new IntParam(owner, name, option.help());
      case INT_OR_AUTO -> new IntParam(owner, name, option.help() + " 0 stands for auto.");
      case LONG -> new LongParam(owner, name, option.help());
      case DOUBLE -> new DoubleParam(owner, name, option.help());
      case TEXT -> textParam(owner, option);
      case NUMBERS -> new DoubleArrayParam(owner, name, option.help());
      case WORDS, TEXTS -> new StringArrayParam(owner, name, option.help());
      case EDGES -> new IntArrayParam(owner, name, option.help());
    };
  }

  static Param<String> textParam(Params owner, Option<Settings, ?> option) {
    return new Param<>(owner, option.property(), option.help());
  }

  /** Returns every param of a stage, sorted by name as Spark has them. */
  static Param<?>[] all(SkipdownParams stage) {
    Stream<Param<?>> columns =
        Stream.of(stage.featuresCol(), stage.inputCols(), stage.confoundCols(), stage.orderCol());
    return Stream.concat(columns, Options.ALL.stream().map(option -> param(stage, option)))
        .sorted(Comparator.comparing(Param::name))
        .toArray(Param<?>[]::new);
  }

  static void setDefaults(SkipdownParams params) {
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.confoundCols(), new String[0]);
    for (Option<Settings, ?> option : Options.ALL) {
      // The estimator has no default of its own, since that depends on the model.
      if (!option.equals(Options.ESTIMATOR)) {
        Object printed = Objects.requireNonNullElse(option.print(Settings.defaults()), List.of());
        params.setDefault(untyped(params, option), toParam(option, printed));
      }
    }
  }

  /** Sets an option's param from anything that {@link Syntax#items} takes. */
  static void set(SkipdownParams params, Option<Settings, ?> option, Object printed) {
    params.set(untyped(params, option), toParam(option, printed));
  }

  /** Returns the settings that the params spell, refusing any that cannot be used. */
  static Settings read(SkipdownParams params) {
    Terms terms = new SetterTerms();
    Settings settings = Settings.defaults();
    for (Option<Settings, ?> option : Options.ALL) {
      Param<?> param = param(params, option);
      if (params.isDefined(param)) {
        settings = option.read(settings, fromParam(option, params.getOrDefault(param)), terms);
      }
    }
    Combinations.check(settings, terms);
    return settings;
  }

  @SuppressWarnings("unchecked") // toParam gives the type that the same shape's param takes.
  private static Param<Object> untyped(SkipdownParams params, Option<Settings, ?> option) {
    return (Param<Object>) param(params, option);
  }

  private static Object toParam(Option<Settings, ?> option, Object printed) {
    List<String> items = Syntax.items(printed);
    return switch (option.syntax().shape()) {
      case FLAG, INT, LONG, DOUBLE -> printed;
      case INT_OR_AUTO -> printed instanceof Integer ? printed : (Object) 0;
      case TEXT -> printed.toString();
      case NUMBERS -> items.stream().mapToDouble(Double::parseDouble).toArray();
      case WORDS, TEXTS -> items.toArray(String[]::new);
      case EDGES -> items.stream().mapToInt(Integer::parseInt).toArray();
    };
  }

  private static Object fromParam(Option<Settings, ?> option, Object value) {
    if (option.syntax().shape() == Syntax.Shape.INT_OR_AUTO && value.equals(0)) {
      return "auto";
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof int[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    return value instanceof String[] words ? List.of(words) : value;
  }

  /** Refuses an invariant that its name would not bring back. */
  static <T extends Invariant> List<T> builtIn(List<T> values, Function<String, T> named) {
    for (T value : values) {
      if (named.apply(value.name()).getClass() != value.getClass()) {
        throw Words.refusal(
            "This '%s' is not the built-in one. Use Skipdown.infer for it.", value.name());
      }
    }
    return values;
  }
}

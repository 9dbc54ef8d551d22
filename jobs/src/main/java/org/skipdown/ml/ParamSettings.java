package org.skipdown.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Choice;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/** Translates between params and {@link Settings}. */
final class ParamSettings {
  private static final Pattern RANGE = Pattern.compile("([^=]+)=(\\d{1,9}):(\\d{1,9}|inf)");

  private ParamSettings() {}

  static void setDefaults(SkipdownParams params) {
    Settings defaults = Settings.defaults();
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.confoundCols(), new String[0]);
    params.setDefault(params.invariants(), invariantNames(defaults.invariants()));
    params.setDefault(params.properties(), propertyNames(defaults.properties()));
    params.setDefault(params.pattern(), new int[0]);
    params.setDefault(params.ranges(), new String[0]);
    params.setDefault(params.alpha(), defaults.alpha());
    params.setDefault(params.bootstrap(), defaults.bootstrap());
    params.setDefault(params.seed(), defaults.seed());
    params.setDefault(params.levels(), unboxed(defaults.levels()));
    params.setDefault(params.levelScale(), defaults.levelScale().label());
    params.setDefault(params.simultaneous(), defaults.simultaneous());
    params.setDefault(params.method(), defaults.method().label());
    params.setDefault(params.bound(), defaults.bound().label());
    params.setDefault(params.columnTypes(), new String[0]);
    params.setDefault(params.lambda(), spelling(defaults.lambda()));
    params.setDefault(params.lambdaGrid(), grid(defaults.lambda()));
    params.setDefault(params.model(), defaults.model().label());
    params.setDefault(params.rows(), defaults.rows().label());
    params.setDefault(params.matrices(), defaults.matrices());
  }

  /** Returns the settings that the params spell, refusing any that cannot be used. */
  static Settings read(SkipdownParams params) {
    Settings settings =
        Settings.defaults()
            .withInvariants(
                Stream.of(params.getOrDefault(params.invariants())).map(Invariants::named).toList())
            .withProperties(properties(params))
            .withAlpha((Double) params.getOrDefault(params.alpha()))
            .withBootstrap((Integer) params.getOrDefault(params.bootstrap()))
            .withSeed((Long) params.getOrDefault(params.seed()))
            .withLevels(Arrays.stream(params.getOrDefault(params.levels())).boxed().toList())
            .withLevelScale(choice(params, params.levelScale(), LevelScale.values()))
            .withSimultaneous((Boolean) params.getOrDefault(params.simultaneous()))
            .withMethod(choice(params, params.method(), Method.values()))
            .withBound(choice(params, params.bound(), BoundKind.values()))
            .withColumnTypes(columnTypes(params))
            .withLambda(lambda(params))
            .withModel(choice(params, params.model(), ModelKind.values()))
            .withRows(choice(params, params.rows(), Rows.values()))
            .withMatrices((Boolean) params.getOrDefault(params.matrices()));
    // The estimator has no default of its own, since that depends on the model.
    if (params.isSet(params.estimator())) {
      settings = settings.withEstimator(choice(params, params.estimator(), EstimatorKind.values()));
    }
    for (String range : params.getOrDefault(params.ranges())) {
      settings = withRange(settings, range);
    }
    settings.validate();
    return settings;
  }

  static String[] invariantNames(List<Invariant> invariants) {
    return names(invariants, Invariants::named);
  }

  static String[] propertyNames(List<Property> properties) {
    return names(properties, Invariants::propertyNamed);
  }

  private static <T extends Invariant> String[] names(List<T> values, Function<String, T> builtIn) {
    for (T value : values) {
      if (builtIn.apply(value.name()).getClass() != value.getClass()) {
        throw new BadInputException(
            "This '" + value.name() + "' is not the built-in one. Use Skipdown.infer for it.");
      }
    }
    return values.stream().map(Invariant::name).toArray(String[]::new);
  }

  static String spelling(Lambda lambda) {
    if (lambda instanceof Lambda.Fixed fixed) {
      return Double.toString(fixed.value());
    }
    return lambda instanceof Lambda.Own ? "auto" : "cv";
  }

  static double[] grid(Lambda lambda) {
    return unboxed(lambda instanceof Lambda.CrossValidated cv ? cv.grid() : List.of());
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Lambda lambda(SkipdownParams params) {
    List<Double> grid = Arrays.stream(params.getOrDefault(params.lambdaGrid())).boxed().toList();
    String text = params.getOrDefault(params.lambda());
    if (text.equals("cv")) {
      return new Lambda.CrossValidated(grid);
    }
    if (!grid.isEmpty()) {
      throw new BadInputException("lambdaGrid goes with lambda cv, not lambda " + text + ".");
    }
    try {
      return text.equals("auto") ? new Lambda.Own() : new Lambda.Fixed(Double.parseDouble(text));
    } catch (NumberFormatException e) {
      throw new BadInputException("lambda is '" + text + "'. Give auto, cv or a number.", e);
    }
  }

  static String ends(Range range) {
    return range.low() + ":" + (range.high() == Range.UNBOUNDED ? "inf" : range.high());
  }

  private static Settings withRange(Settings settings, String text) {
    Matcher parts = RANGE.matcher(text);
    if (parts.matches()) {
      int low = Integer.parseInt(parts.group(2));
      int high = parts.group(3).equals("inf") ? Range.UNBOUNDED : Integer.parseInt(parts.group(3));
      if (low <= high) {
        return settings.withRange(Invariants.named(parts.group(1)), new Range(low, high));
      }
    }
    throw new BadInputException(
        "ranges holds '" + text + "'. Write NAME=LOW:HIGH, as in max-degree=0:20.");
  }

  private static Map<String, ColumnType> columnTypes(SkipdownParams params) {
    Map<String, ColumnType> types = new TreeMap<>();
    for (String text : params.getOrDefault(params.columnTypes())) {
      int sign = text.lastIndexOf('=');
      if (sign < 1) {
        throw new BadInputException("columnTypes holds '" + text + "'. Write COLUMN=TYPE.");
      }
      String column = text.substring(0, sign);
      types.put(
          column, choice("The type of " + column, text.substring(sign + 1), ColumnType.values()));
    }
    return types;
  }

  private static List<Property> properties(SkipdownParams params) {
    List<Property> properties = new ArrayList<>();
    for (String name : params.getOrDefault(params.properties())) {
      properties.add(Invariants.propertyNamed(name));
    }
    int[] ends = params.getOrDefault(params.pattern());
    List<Integer> nodes = Arrays.stream(ends).distinct().boxed().toList();
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < ends.length; i += 2) {
      if (i + 1 == ends.length || ends[i] == ends[i + 1]) {
        throw new BadInputException("pattern must hold two different nodes for each edge.");
      }
      edges.add(Edge.between(nodes.indexOf(ends[i]), nodes.indexOf(ends[i + 1])));
    }
    if (!edges.isEmpty()) {
      properties.add(Invariants.pattern(Graph.of(nodes.size(), edges)));
    }
    return properties;
  }

  private static <T extends Choice> T choice(
      SkipdownParams params, Param<String> param, T[] choices) {
    return choice(param.name(), params.getOrDefault(param), choices);
  }

  private static <T extends Choice> T choice(String what, String label, T[] choices) {
    for (T choice : choices) {
      if (choice.label().equals(label)) {
        return choice;
      }
    }
    String known = String.join(", ", Stream.of(choices).map(Choice::label).toList());
    throw new BadInputException(what + " is '" + label + "'. Choose from " + known + ".");
  }
}

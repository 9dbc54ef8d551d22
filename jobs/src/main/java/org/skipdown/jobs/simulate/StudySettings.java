package org.skipdown.jobs.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.internal.simulation.EdgeList;
import org.skipdown.invariant.Invariants;
import org.skipdown.jobs.simulate.Values.Value;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/** Reads the keys of a study file that say how to analyse the data. Defaults are infer's. */
final class StudySettings {
  private StudySettings() {}

  static Settings read(Values values) {
    Settings usual = Settings.defaults();
    Settings settings =
        usual
            .withInvariants(
                values
                    .find(Key.INVARIANTS)
                    .map(names -> named(names, Invariants.all(), Invariants::named))
                    .orElse(usual.invariants()))
            .withProperties(properties(values))
            .withAlpha(values.get(Key.ALPHA, usual.alpha()).number())
            .withBootstrap(values.get(Key.BOOTSTRAP, usual.bootstrap()).integer())
            .withLevels(values.get(Key.LEVELS, usual.levels()).numbers())
            .withLevelScale(
                values.get(Key.LEVEL_SCALE, usual.levelScale().label()).choice(LevelScale.values()))
            .withModel(values.get(Key.MODEL, usual.model().label()).choice(ModelKind.values()))
            .withRows(values.get(Key.ROWS, usual.rows().label()).choice(Rows.values()))
            .withLambda(lambda(values.get(Key.LAMBDA, "own")));
    settings =
        settings.withEstimator(
            values.get(Key.ESTIMATOR, settings.estimator().label()).choice(EstimatorKind.values()));
    List<Value> ranges =
        values.find(Key.RANGE).map(all -> all.fields("{max-degree = [0, 20]}")).orElse(List.of());
    for (Value range : ranges) {
      settings = settings.withRange(Invariants.named(range.name()), range(range));
    }
    return settings;
  }

  private static List<Property> properties(Values values) {
    Value names = values.get(Key.PROPERTIES, List.of());
    List<Property> properties =
        new ArrayList<>(named(names, Invariants.properties(), Invariants::propertyNamed));
    values
        .find(Key.PATTERN)
        .ifPresent(text -> properties.add(Invariants.pattern(EdgeList.parse(text.text()).graph())));
    return properties;
  }

  private static <T extends Invariant> List<T> named(
      Value names, List<T> all, Function<String, T> lookUp) {
    return names.items().stream()
        .map(Value::text)
        .flatMap(name -> (name.equals("all") ? all : List.of(lookUp.apply(name))).stream())
        .toList();
  }

  private static Lambda lambda(Value value) {
    if (value.raw() instanceof Number) {
      return new Lambda.Fixed(value.number());
    }
    return switch (String.valueOf(value.raw())) {
      case "own" -> new Lambda.Own();
      case "cv" -> new Lambda.CrossValidated(List.of());
      default -> throw value.isNot("a number, cv or own");
    };
  }

  private static Range range(Value value) {
    List<Integer> ends = value.items().stream().map(Value::integer).toList();
    if (ends.size() != 2 || ends.get(0) > ends.get(1)) {
      throw new Value("The range of " + value.name(), value.raw()).isNot("[low, high]");
    }
    return new Range(ends.get(0), ends.get(1));
  }
}

package org.skipdown.jobs.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.simulation.Artefacts;
import org.skipdown.internal.simulation.Butterworth;
import org.skipdown.jobs.simulate.Values.Value;

/** Reads the {@code artefacts} of a study file. */
final class ArtefactKeys {
  private static final String EXAMPLE =
      "none, {spikes = 4} or {butterworth = [0.02, 0.16], order = 2}";
  private static final int MAX_ORDER = 8;
  private static final double MAX_SIZE = 1e6;

  /** Each artefact's key, and then those that refine it. */
  private static final List<List<String>> KEYS =
      List.of(
          List.of("spikes", "spike-rows", "spike-size"),
          List.of("runs", "declared"),
          List.of("gaps", "gap-rows", "fill"),
          List.of("butterworth", "order"));

  private ArtefactKeys() {}

  static Artefacts read(Value value) {
    if ("none".equals(value.raw())) {
      return Artefacts.NONE;
    }
    Map<String, String> refined = new HashMap<>();
    KEYS.forEach(keys -> keys.forEach(key -> refined.put(key, keys.get(0))));
    BiFunction<String, Object, Value> get = value.keyed(EXAMPLE, refined.keySet());
    List<String> given = value.fields(EXAMPLE).stream().map(Value::name).sorted().toList();
    for (String key : given) {
      if (!given.contains(refined.get(key))) {
        throw new BadInputException(
            "In artefacts, " + key + " goes with " + refined.get(key) + ". Add that.");
      }
    }
    Value size = get.apply("spike-size", 5);
    if (!(size.number() > 0 && size.number() <= MAX_SIZE)) {
      throw size.isNot("a factor above 0 and at most a million");
    }
    return new Artefacts(
        get.apply("spikes", 0).integer(),
        get.apply("spike-rows", 1).integer(1, Short.MAX_VALUE),
        size.number(),
        get.apply("runs", 1).integer(1, Integer.MAX_VALUE),
        get.apply("declared", true).flag(),
        get.apply("gaps", 0).integer(),
        get.apply("gap-rows", 12).integer(1, Short.MAX_VALUE),
        get.apply("fill", "censored").choice(Artefacts.Fill.values()),
        given.contains("butterworth")
            ? filter(get.apply("butterworth", 0), get.apply("order", 2))
            : null);
  }

  private static Butterworth filter(Value band, Value order) {
    List<Double> ends = band.numbers();
    if (ends.size() != 2) {
      throw band.isNot("[low, high]");
    }
    return new Butterworth(ends.get(0), ends.get(1), order.integer(1, MAX_ORDER));
  }
}

package org.skipdown.jobs.infer;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Lambda;
import org.skipdown.option.Settings;

/**
 * Everything but the data that determines a result.
 *
 * @param pattern the edges of the pattern among the settings' properties; empty without one
 */
public record Request(Settings settings, List<Edge> pattern, ReadOptions reading)
    implements Serializable {

  /** Returns every setting by its command-line name. */
  public Json.Fields describe() {
    Map<String, Object> lambda = new LinkedHashMap<>();
    if (settings.lambda() instanceof Lambda.CrossValidated validated) {
      lambda.put("lambda", "cv");
      lambda.put("lambda-grid", validated.grid());
    } else {
      lambda.put(
          "lambda", settings.lambda() instanceof Lambda.Fixed fixed ? fixed.value() : "auto");
    }
    Map<String, String> ranges = new TreeMap<>();
    settings.ranges().forEach((name, range) -> ranges.put(name, spelling(range)));
    Map<String, String> types = new TreeMap<>();
    settings.columnTypes().forEach((name, type) -> types.put(name, type.label()));
    return Json.object()
        .put("invariants", settings.invariants().stream().map(Invariant::name).toList())
        .put("properties", settings.properties().stream().map(Invariant::name).toList())
        .put("pattern", pattern.stream().map(edge -> List.of(edge.from(), edge.to())).toList())
        .put("range", ranges)
        .put("alpha", settings.alpha())
        .put("bootstrap", settings.bootstrap())
        .put("seed", settings.seed())
        .put("levels", settings.levels())
        .put("level-scale", settings.levelScale().label())
        .put("simultaneous", settings.simultaneous())
        .put("method", settings.method().label())
        .put("bound", settings.bound().label())
        .put("estimator", settings.estimator().label())
        .putAll(lambda)
        .put("model", settings.model().label())
        .put("types", types)
        .put("rows", settings.rows().label())
        .put("matrices", settings.matrices())
        .putAll(reading.describe());
  }

  private static String spelling(Range range) {
    return range.low() + ":" + (range.high() == Range.UNBOUNDED ? "inf" : range.high());
  }
}

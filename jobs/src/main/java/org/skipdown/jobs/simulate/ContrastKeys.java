package org.skipdown.jobs.simulate;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.simulation.ContrastDesign;
import org.skipdown.option.Measure;

/** Reads the {@code contrast} of a study file, and what it is to {@code compare}. */
final class ContrastKeys {
  private static final String EXAMPLE = "none or {design = groups, share = 0.25, change = hub}";
  private static final List<String> KEYS =
      List.of("design", "share", "change", "effect", "background", "together", "relatives");
  private static final int MOST_RELATIVES = 100;

  private ContrastKeys() {}

  /** Returns null for {@code none}. */
  static @Nullable ContrastDesign read(Values values) {
    Values.Value value = values.get(Key.CONTRAST, "none");
    if ("none".equals(value.raw())) {
      return null;
    }
    BiFunction<String, Object, Values.Value> get = value.keyed(EXAMPLE, KEYS);
    return new ContrastDesign(
        get.apply("design", "groups").choice(ContrastDesign.Kind.values()),
        values.get(Key.COMPARE, "partial").choice(Measure.values()),
        CohortKeys.share(get.apply("share", 0.5)),
        get.apply("change", "hub").choice(ContrastDesign.Change.values()),
        get.apply("effect", 0.2).number(),
        get.apply("background", 0.3).number(),
        CohortKeys.share(get.apply("together", 0)),
        get.apply("relatives", 1).integer(1, MOST_RELATIVES));
  }
}

package org.skipdown.jobs.simulate;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.internal.simulation.CohortDesign;
import org.skipdown.jobs.simulate.Values.Value;

/** Reads the {@code cohort} of a study file. */
final class CohortKeys {
  private static final String EXAMPLE = "none or {subjects = 30, spread = 0.2}";
  private static final List<String> KEYS =
      List.of("subjects", "spread", "heavy-tails", "sessions", "lengths", "ar", "strong", "rows");
  private static final int MOST_SESSIONS = 100;
  static final double MOST_SHARE = 0.95;

  private CohortKeys() {}

  /** Returns the length of a scan, which is n unless the cohort gives its own. */
  static Value rows(Value cohort, Value n) {
    return countsPeople(cohort) ? cohort.keyed(EXAMPLE, KEYS).apply("rows", 0) : n;
  }

  private static boolean countsPeople(Value cohort) {
    return cohort.raw() instanceof Map<?, ?> keys && keys.containsKey("rows");
  }

  /**
   * Returns null for {@code none}. All scans of a repetition, of so many cells each, are held at
   * once.
   */
  static @Nullable CohortDesign read(Value value, Value n, long cells) {
    if ("none".equals(value.raw())) {
      return null;
    }
    BiFunction<String, Object, Value> get = value.keyed(EXAMPLE, KEYS);
    if (countsPeople(value) && get.apply("subjects", "").raw() instanceof Number) {
      throw new BadInputException(
          "Where a cohort has rows, n counts its people. Leave out subjects.");
    }
    int sessions = get.apply("sessions", 1).integer(1, MOST_SESSIONS);
    return new CohortDesign(
        (countsPeople(value) ? n : get.apply("subjects", 30))
            .integer(PoolSize.LEAST_PEOPLE, (int) (Recipes.MAX_NUMBERS / cells / sessions)),
        share(get.apply("spread", 0)),
        get.apply("heavy-tails", false).flag(),
        sessions,
        share(get.apply("lengths", 0)),
        share(get.apply("ar", 0)),
        share(get.apply("strong", 0)),
        countsPeople(value));
  }

  static double share(Value value) {
    if (value.number() < 0 || value.number() > MOST_SHARE) {
      throw value.isNot("from 0 to " + MOST_SHARE);
    }
    return value.number();
  }
}

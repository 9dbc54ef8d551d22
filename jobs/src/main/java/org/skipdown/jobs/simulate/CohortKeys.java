package org.skipdown.jobs.simulate;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.internal.simulation.CohortDesign;
import org.skipdown.jobs.simulate.Values.Value;

/** Reads the {@code cohort} of a study file. */
final class CohortKeys {
  private static final String EXAMPLE = "none or {subjects = 30, spread = 0.2}";
  private static final List<String> KEYS =
      List.of("subjects", "spread", "heavy-tails", "sessions", "lengths", "ar");
  private static final int MOST_SESSIONS = 100;
  private static final double MOST_SHARE = 0.95;

  private CohortKeys() {}

  /**
   * Returns null for {@code none}. All scans of a repetition, of so many cells each, are held at
   * once.
   */
  static @Nullable CohortDesign read(Value value, long cells) {
    if ("none".equals(value.raw())) {
      return null;
    }
    BiFunction<String, Object, Value> get = value.keyed(EXAMPLE, KEYS);
    int sessions = get.apply("sessions", 1).integer(1, MOST_SESSIONS);
    return new CohortDesign(
        get.apply("subjects", 30)
            .integer(PoolSize.LEAST_PEOPLE, (int) (Recipes.MAX_NUMBERS / cells / sessions)),
        share(get.apply("spread", 0)),
        get.apply("heavy-tails", false).flag(),
        sessions,
        share(get.apply("lengths", 0)),
        share(get.apply("ar", 0)));
  }

  static double share(Value value) {
    if (value.number() < 0 || value.number() > MOST_SHARE) {
      throw value.isNot("from 0 to " + MOST_SHARE);
    }
    return value.number();
  }
}

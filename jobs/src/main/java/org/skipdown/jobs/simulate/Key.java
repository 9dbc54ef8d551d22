package org.skipdown.jobs.simulate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.skipdown.data.BadInputException;
import org.skipdown.option.Choice;

/** The keys of a study file that are not options of the analysis. */
enum Key implements Choice {
  SCENARIO,
  MATRIX,
  EDGES,
  COPIES,
  SIZE,
  LEAVES,
  HUBS,
  BANDS,
  DECAY,
  WIDTH,
  DEGREE,
  LINKS,
  FLIPPED,
  REGULATORS,
  D,
  N,
  TRUTH,
  STRONG_TRUTH,
  STRENGTH,
  DISTRIBUTION,
  AUTOCORRELATION,
  ARTEFACTS,
  RATINGS,
  MISSING,
  COHORT,
  CONTRAST,
  COMPARE,
  PROCEDURES(false),
  REPETITIONS(false),
  SEED(false),
  NAME(false),
  DESIGNS(false);

  /** Every key, the options included, and whether a list under it gives a cell for each value. */
  private static final Map<String, Boolean> IS_AXIS = new LinkedHashMap<>();

  static {
    Arrays.stream(values()).forEach(key -> IS_AXIS.put(key.label(), key.axis));
    StudySettings.AXES.forEach(option -> IS_AXIS.put(option.name(), true));
    StudySettings.OPTIONS.forEach(option -> IS_AXIS.putIfAbsent(option.name(), false));
  }

  /** In a grid, a later key varies faster. */
  static final Comparator<String> ORDER =
      Comparator.comparingInt(List.copyOf(IS_AXIS.keySet())::indexOf);

  private final boolean axis;

  Key() {
    this(true);
  }

  Key(boolean axis) {
    this.axis = axis;
  }

  static boolean isAxis(String name) {
    return IS_AXIS.getOrDefault(name, false);
  }

  /** Refuses a name that is no key. */
  static void check(String name) {
    if (!IS_AXIS.containsKey(name)) {
      throw new BadInputException(
          "There is no key '"
              + name
              + "'. The keys are "
              + String.join(", ", new TreeSet<>(IS_AXIS.keySet()))
              + ".");
    }
  }
}

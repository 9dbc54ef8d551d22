package org.skipdown.jobs.cohort;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.option.Settings;

/**
 * An invariant at a level: one number for each subject.
 *
 * @param curve the invariant's position in the settings
 * @param step the level's position in the settings
 */
record Measure(Invariant invariant, double level, int curve, int step) {
  static List<Measure> all(Settings settings) {
    List<Measure> measures = new ArrayList<>();
    for (int curve = 0; curve < settings.invariants().size(); curve++) {
      for (int step = 0; step < settings.levels().size(); step++) {
        measures.add(
            new Measure(
                settings.invariants().get(curve), settings.levels().get(step), curve, step));
      }
    }
    return measures;
  }

  /** Returns the name of the end of an interval that the data give. */
  static String dataEnd(Invariant invariant) {
    return invariant.direction() == Direction.INCREASING ? "lower" : "upper";
  }

  int lower(Stamp stamp) {
    return stamp.curves().get(curve).lower()[step];
  }

  int upper(Stamp stamp) {
    return stamp.curves().get(curve).upper()[step];
  }

  /** Returns the end that the data give, which may be infinite. */
  double in(Stamp stamp) {
    int end = invariant.direction() == Direction.INCREASING ? lower(stamp) : upper(stamp);
    return end == Range.UNBOUNDED ? Double.POSITIVE_INFINITY : end;
  }
}

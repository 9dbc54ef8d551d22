package org.skipdown.internal.groups;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Invariant;
import org.skipdown.option.Settings;

/**
 * An invariant at a level: one number for each subject.
 *
 * @param curve the invariant's position in the settings
 * @param step the level's position in the settings
 */
public record InvariantAtLevel(Invariant invariant, double level, int curve, int step) {
  public static List<InvariantAtLevel> all(Settings settings) {
    List<InvariantAtLevel> measures = new ArrayList<>();
    for (int curve = 0; curve < settings.invariants().size(); curve++) {
      for (int step = 0; step < settings.levels().size(); step++) {
        measures.add(
            new InvariantAtLevel(
                settings.invariants().get(curve), settings.levels().get(step), curve, step));
      }
    }
    return measures;
  }

  /** Returns the name of the end of an interval that the data give. */
  public static String dataEnd(Invariant invariant) {
    return invariant.direction() == Direction.INCREASING ? "lower" : "upper";
  }
}

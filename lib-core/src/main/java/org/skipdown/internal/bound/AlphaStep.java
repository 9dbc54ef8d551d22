package org.skipdown.internal.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.skipdown.graph.Direction;

/** From this alpha upwards, a procedure claims that an invariant reaches this value. */
public record AlphaStep(double alpha, int value) {
  /** Returns, in increasing order, those of some steps that claim more than any before them. */
  public static List<AlphaStep> gains(Stream<AlphaStep> steps, Direction direction) {
    List<AlphaStep> gains = new ArrayList<>();
    for (AlphaStep step : steps.sorted(Comparator.comparingDouble(AlphaStep::alpha)).toList()) {
      if (gains.isEmpty() || direction.isBeyond(step.value, gains.get(gains.size() - 1).value)) {
        gains.add(step);
      }
    }
    return gains;
  }
}

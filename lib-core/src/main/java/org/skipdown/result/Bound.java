package org.skipdown.result;

import java.io.Serializable;
import java.util.List;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Range;
import org.skipdown.option.BoundKind;

/**
 * A confidence interval for an invariant of the network at one level.
 *
 * @param interval one end comes from the data, and the other is the end of {@code range}
 * @param range what was known without the data
 * @param claim the end that comes from the data, in words
 * @param procedure the procedure that gave this bound
 * @param exact false if a search ran out of steps, so that the witness may prove more
 * @param witness every edge that the procedure took. Only the bound is certified, not each edge
 * @param structure the part of the witness that shows the bound, where there is one
 */
public record Bound(
    String invariant,
    double level,
    Direction direction,
    Range interval,
    Range range,
    String claim,
    BoundKind procedure,
    boolean exact,
    List<Hypothesis> hypotheses,
    List<Edge> witness,
    List<Edge> structure)
    implements Serializable {

  public int lower() {
    return interval.low();
  }

  /** Returns the upper end, which is {@link Range#UNBOUNDED} if there is none. */
  public int upper() {
    return interval.high();
  }

  /** Returns whether the data ruled out any value. */
  public boolean informative() {
    return !interval.equals(range);
  }
}

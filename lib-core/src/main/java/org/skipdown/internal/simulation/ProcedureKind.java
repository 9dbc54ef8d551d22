package org.skipdown.internal.simulation;

import org.skipdown.option.BoundKind;
import org.skipdown.option.Choice;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;

/** The procedures that a study sets side by side. */
public enum ProcedureKind implements Choice {
  /** What {@code infer} does by default. */
  CALIBRATED,
  /** The invariant of the edges that step-down over all edges certifies. */
  STEP_DOWN,
  /** Counted bounds on the calibrated statistics. */
  COUNTED,
  /** The invariant of the estimated graph, taken as if it were a bound. */
  PLUG_IN,
  /** Skip-down on the paper's statistics. */
  PUBLISHED,
  /** The graph estimated from one half of the rows, tested on the other. */
  DATA_SPLITTING;

  /** Returns the settings under which this procedure runs. */
  Settings settings(Settings cell) {
    return cell.withMethod(this == PUBLISHED ? Method.PUBLISHED : Method.CALIBRATED)
        .withBound(this == COUNTED ? BoundKind.COUNTED : BoundKind.AUTO);
  }
}

package org.skipdown.internal.counted;

import java.util.List;
import java.util.Optional;
import org.skipdown.graph.EdgeFilter;

/** The thresholds above which some limits all hold, but for a chance that a rank gives. */
interface Thresholds {
  /** Returns the limits, {@link FalseEdgeLimit#CERTAIN} first. */
  List<FalseEdgeLimit> limits();

  /**
   * Returns a limit's threshold at a rank from 1 to B; infinite if it has none. It falls as the
   * rank rises.
   */
  double at(FalseEdgeLimit limit, int rank);

  /**
   * Returns the thresholds for the false edges within a subset of the present set, if they are
   * worth finding.
   */
  default Optional<Thresholds> narrowedTo(EdgeFilter screened) {
    return Optional.empty();
  }
}

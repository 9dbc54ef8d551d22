package org.skipdown.internal.evidence;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.option.LevelScale;

/** An estimate for every pair that rests on no sparsity, and their law where all are 0. */
public interface AllPairs {
  int nodes();

  /** Returns the estimate of the pair {@code from < to}. */
  PairEstimate get(int from, int to);

  Resampling resampling();

  /** Returns the pairs that some procedure might take for edges. */
  default List<Candidate> candidates() {
    double floor = Candidate.floor(nodes());
    List<Candidate> candidates = new ArrayList<>();
    EdgeIndex.forEach(
        nodes(),
        (from, to, pair) -> {
          PairEstimate estimate = get(from, to);
          if (estimate.z(0, LevelScale.PARTIAL_CORRELATION) >= floor) {
            candidates.add(new Candidate(new Edge(from, to), estimate));
          }
        });
    return candidates;
  }
}

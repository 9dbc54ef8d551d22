package org.skipdown.internal.evidence;

import java.util.List;
import org.skipdown.internal.bootstrap.Resampling;

/** Evidence that has an estimate for every pair, and no other statistics. */
public interface DenseEvidence extends Evidence {
  @Override
  AllPairs allPairs();

  @Override
  default List<Candidate> candidates() {
    return allPairs().candidates();
  }

  @Override
  default Resampling resampling() {
    return allPairs().resampling();
  }
}

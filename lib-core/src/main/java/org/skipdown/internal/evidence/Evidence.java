package org.skipdown.internal.evidence;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.result.Matrices;

/** All that inference needs of any data: statistics for the pairs, and their law at non-edges. */
public interface Evidence {
  Description description();

  List<Warning> warnings();

  /** Returns the pairs that might be shown to be edges. No other ever is. */
  List<Candidate> candidates();

  Resampling resampling();

  /** Returns null unless the data allow estimates that hold both ways, and something needs them. */
  @Nullable AllPairs allPairs();

  /** Returns null if no amount of data would give both ends. */
  @Nullable Outlook outlook();

  /** Returns the best statistic that there is for each pair, a candidate or not. */
  default Function<Edge, EdgeStatistic> everyPair() {
    AllPairs all = Objects.requireNonNull(allPairs());
    return edge -> all.get(edge.from(), edge.to());
  }

  /** Returns whether the statistics are independent between the pieces of the true network. */
  default boolean separatesPieces() {
    return false;
  }

  /** Returns new dense matrices, if the estimates come from any. */
  default Optional<Matrices> matrices() {
    return Optional.empty();
  }

  /** Returns a bound in the words for this evidence, given those for any network. */
  default String claim(
      Invariant invariant, double level, Range interval, boolean bothEnds, String usual) {
    return usual;
  }
}

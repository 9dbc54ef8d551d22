package org.skipdown.internal.counted;

import java.util.List;
import java.util.stream.IntStream;

/** A statement that a gauge of the false edges above some threshold is at most so much. */
record FalseEdgeLimit(Gauge gauge, int most) {
  /** No edge above the threshold is false. */
  static final FalseEdgeLimit CERTAIN = new FalseEdgeLimit(Gauge.EDGES, 0);

  /** Something about a graph that starts at 0 and that one more edge raises by 1 at most. */
  enum Gauge {
    EDGES,
    DEGREE,
    MATCHING
  }

  /** A hub with many weak edges gains from a limit on degrees even at a small share of alpha. */
  double handicap() {
    return gauge == Gauge.DEGREE ? 1 : 0;
  }

  /** Returns limits on a gauge that are broken when it reaches 2, 3, 5, 8, ... up to a top. */
  static List<FalseEdgeLimit> ladder(Gauge gauge, int top) {
    return counts(top).skip(1).mapToObj(count -> new FalseEdgeLimit(gauge, count - 1)).toList();
  }

  /** Returns 1, 2, 3, 5, 8, ... up to a top. Counts closer together say almost the same. */
  static IntStream counts(int top) {
    return IntStream.iterate(1, k -> k <= top, k -> k + (k + 1) / 2);
  }
}

package org.skipdown.option;

/** How edge statistics become a bound on an invariant. */
public enum BoundKind implements Choice {
  /** Keeps only the edges that are certain enough. */
  SKIP_DOWN,
  /**
   * Takes weaker edges too, and allows for how many of them can be false. It serves components,
   * isolated nodes, the maximum degree, matchings, edges, the largest component and cycles, and
   * certifies no single edge.
   */
  COUNTED,

  /**
   * Counted where a level has both ends, since that is never longer there, and otherwise skip-down.
   * A finding names the one that was used.
   */
  AUTO
}

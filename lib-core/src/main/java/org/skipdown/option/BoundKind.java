package org.skipdown.option;

/** How edge statistics become a bound on an invariant. */
public enum BoundKind implements Choice {
  /** Keeps only the edges that are certain enough. */
  SKIP_DOWN
}

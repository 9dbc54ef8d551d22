package org.skipdown.graph;

/** A set of node pairs, told by membership so that it need not be listed. */
@FunctionalInterface
public interface EdgeFilter {
  /** Every pair. */
  EdgeFilter ALL = (from, to) -> true;

  /** Returns whether the pair, given with {@code from < to}, is in the set. */
  boolean contains(int from, int to);
}

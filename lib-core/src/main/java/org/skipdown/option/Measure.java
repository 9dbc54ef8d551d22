package org.skipdown.option;

/** What a contrast compares for each pair of regions. Correlations are on Fisher's scale. */
public enum Measure implements Choice {
  /** The direct connection, with all other regions regressed out. */
  PARTIAL,
  /** The plain correlation, which indirect paths and shared signals move too. */
  CORRELATION,
  /** The numbers of matrices of weights, as they are. Those need no measure to be chosen. */
  WEIGHT
}

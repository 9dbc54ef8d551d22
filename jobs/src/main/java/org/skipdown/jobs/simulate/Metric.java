package org.skipdown.jobs.simulate;

import java.util.Locale;

/** What a study averages, in the order of summary.csv. docs/reference/studies.md defines each. */
public enum Metric {
  TRUTH,
  STRONG_TRUTH,
  COVERAGE,
  LENGTH,
  ORACLE_LENGTH,
  DISTANCE,
  RANDOMISED_COVERAGE,
  RANDOMISED_LENGTH,
  FALSE_EDGE_RATE,
  FALSE_WITNESS_RATE,
  EDGES_FOUND,
  SIZE,
  POWER,
  /** How often all that a procedure said of a table held: every bound, and every decided pair. */
  JOINT_COVERAGE,
  WARNING_RATE,
  UNWARNED_FALSE_EDGE_RATE,
  /** How often the data gave both ends. */
  BOTH_ENDS,
  /** How often some pair was wrongly said to be present or absent. */
  WRONG_PAIR_RATE,
  /** That of the q-values. */
  FALSE_DISCOVERY_RATE,
  /** In a contrast, how often some node's interval missed its degree. */
  WRONG_DEGREE_RATE,
  /** In a contrast, how often some pair's interval missed its effect. */
  WRONG_INTERVAL_RATE,
  /**
   * In a contrast, how often the test of the whole rejected; and how often the largest pair alone
   * would have.
   */
  OVERALL_RATE,
  LARGEST_PAIR_RATE,
  WRONG_BLOCK_RATE,
  WRONG_BLOCK_MEAN_RATE,
  WRONG_REGION_RATE,
  /** Where pairs are asked for, how often some node's interval missed its summed strength. */
  WRONG_STRENGTH_RATE;

  /** Returns the name of this metric's column in summary.csv. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package org.skipdown.jobs.simulate;

import java.util.Locale;

/** What a study averages over repetitions. docs/studies.md defines each. */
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
  POWER;

  /** Returns the name of this metric's column in summary.csv. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}

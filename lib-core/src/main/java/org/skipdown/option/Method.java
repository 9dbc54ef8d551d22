package org.skipdown.option;

/** How an estimate becomes edge statistics. */
public enum Method implements Choice {
  /** Refitted neighbourhoods and a studentised bootstrap. Holds its confidence level. */
  CALIBRATED,
  /** The paper's formulas as written, for comparison. Often falls short of its level. */
  PUBLISHED
}

package org.skipdown.jobs.input;

import org.skipdown.option.Choice;

/** The triangle whose rows, one after another, give the order of unnamed pairs. */
public enum PairOrder implements Choice {
  /** 1-2, 1-3, 2-3, 1-4. */
  LOWER,
  /** 1-2, 1-3, 1-4, 2-3. */
  UPPER
}

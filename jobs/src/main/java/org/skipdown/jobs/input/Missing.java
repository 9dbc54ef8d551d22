package org.skipdown.jobs.input;

/** What to do about scattered missing cells. */
public enum Missing {
  REFUSE,
  DROP_ROWS,
  DROP_COLUMNS
}

package org.skipdown.jobs.input;

import org.skipdown.option.Choice;

/** What to do about scattered missing cells. */
public enum Missing implements Choice {
  REFUSE,
  DROP_ROWS,
  DROP_COLUMNS,
  /** Leaves them in the table, for the analysis to impute. */
  IMPUTE
}

package org.skipdown.result;

import org.skipdown.option.Choice;

/** What became of the assumption that a few neighbours explain each node. */
public enum Sparsity implements Choice {
  /** The statistics do not rest on it. */
  NOT_NEEDED,
  /** They rest on it, and it was not checked. */
  UNCHECKED,
  /** They rest on it, and the data do not contradict it. */
  PLAUSIBLE,
  /** The data contradict it, so each pair was tested given all other columns. */
  DROPPED,
  /** The data contradict it, and allow no test without it. Some edges may be indirect. */
  DOUBTFUL
}

package org.skipdown.jobs.input;

import org.skipdown.option.Choice;

/** What a file's numbers are. */
public enum InputKind implements Choice {
  SAMPLES,
  CORRELATION,
  COVARIANCE,
  FISHER_Z,
  /** Any numbers for pairs, which serve differences alone. */
  WEIGHTS;

  public boolean isMatrix() {
    return this != SAMPLES;
  }
}

package org.skipdown.option;

/** The distribution that the rows are taken to follow. */
public enum ModelKind implements Choice {
  GAUSSIAN
}

package org.skipdown.option;

/** The measure of an edge's strength that a filtration level is compared with. */
public enum LevelScale implements Choice {
  PARTIAL_CORRELATION,
  /** The entry of the precision matrix of the standardised data. */
  PRECISION
}

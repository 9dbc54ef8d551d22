package org.skipdown.option;

/** The distribution that the rows are taken to follow. */
public enum ModelKind implements Choice {
  /** Jointly normal columns. */
  GAUSSIAN,
  /** Increasing transforms of normal or other elliptical columns. Only ranks are used. */
  TRANSELLIPTICAL,
  /** Binary columns that interact in pairs. */
  ISING,
  /** Continuous, binary and count columns, each a generalised linear model of the others. */
  MIXED,
  /** Ratings that are cut from jointly normal values, with any continuous columns beside them. */
  ORDINAL;

  /** Names the measure of an edge's strength on a scale, as in "latent partial correlation". */
  public String strength(LevelScale scale) {
    boolean correlation = scale == LevelScale.PARTIAL_CORRELATION;
    return switch (this) {
      case GAUSSIAN -> correlation ? "partial correlation" : "precision entry";
      case TRANSELLIPTICAL, ORDINAL ->
          correlation ? "latent partial correlation" : "latent precision entry";
      case ISING -> correlation ? "tanh of the coupling" : "coupling";
      case MIXED -> "generalised partial correlation";
    };
  }

  /** Returns whether the model regresses each column on the others, and inverts no matrix. */
  boolean regresses() {
    return this == ISING || this == MIXED;
  }
}

package org.skipdown.option;

/** The sparse estimator that proposes each node's neighbours. */
public enum EstimatorKind implements Choice {
  /** A linear program for each column of the precision matrix. */
  CLIME,
  /** The graphical lasso: the Gaussian likelihood with a penalty on every entry. */
  GLASSO,
  /** A lasso regression of each node on the others. */
  NODEWISE
}

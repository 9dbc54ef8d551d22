package org.skipdown.option;

/** The sparse estimator that proposes each node's neighbours. */
public enum EstimatorKind implements Choice {
  CLIME
}

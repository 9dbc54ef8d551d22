package org.skipdown.internal.simulation;

import org.skipdown.option.Choice;

/** What a study can draw its rows from: the values of a study file's {@code distribution}. */
public enum Distribution implements Choice {
  GAUSSIAN;

  public Sampler sampler() {
    return switch (this) {
      case GAUSSIAN -> new GaussianSampler();
    };
  }
}

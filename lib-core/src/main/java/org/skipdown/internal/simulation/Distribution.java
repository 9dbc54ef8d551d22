package org.skipdown.internal.simulation;

import org.skipdown.option.Choice;

/** What a study can draw its rows from: the values of a study file's {@code distribution}. */
public enum Distribution implements Choice {
  GAUSSIAN,
  LOG_NORMAL,
  T5,
  LOG_T5,
  ISING,
  MIXED;

  public Sampler sampler() {
    return switch (this) {
      case GAUSSIAN -> new EllipticalSampler(/* heavy= */ false, /* skewed= */ false);
      case LOG_NORMAL -> new EllipticalSampler(/* heavy= */ false, /* skewed= */ true);
      case T5 -> new EllipticalSampler(/* heavy= */ true, /* skewed= */ false);
      case LOG_T5 -> new EllipticalSampler(/* heavy= */ true, /* skewed= */ true);
      case ISING -> GibbsSampler.ISING;
      case MIXED -> GibbsSampler.MIXED;
    };
  }
}

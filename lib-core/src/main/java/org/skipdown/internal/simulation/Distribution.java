package org.skipdown.internal.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.data.Table;
import org.skipdown.option.Choice;

/** What a study can draw its rows from: the values of a study file's {@code distribution}. */
public enum Distribution implements Choice {
  GAUSSIAN,
  LOG_NORMAL,
  T5,
  LOG_T5,
  EXPONENTIAL,
  ISING,
  MIXED;

  public Sampler sampler() {
    return switch (this) {
      case GAUSSIAN -> new EllipticalSampler(/* heavy= */ false, /* skewed= */ false);
      case LOG_NORMAL -> new EllipticalSampler(/* heavy= */ false, /* skewed= */ true);
      case T5 -> new EllipticalSampler(/* heavy= */ true, /* skewed= */ false);
      case LOG_T5 -> new EllipticalSampler(/* heavy= */ true, /* skewed= */ true);
      case EXPONENTIAL -> Distribution::exponential;
      case ISING -> GibbsSampler.ISING;
      case MIXED -> GibbsSampler.MIXED;
    };
  }

  /** Returns whether the rows' plain correlations are those of the matrix. */
  boolean keepsCorrelations() {
    return this == GAUSSIAN || this == T5 || this == EXPONENTIAL;
  }

  /** Returns skewed rows whose plain partial correlations are exactly the matrix's. */
  private static Table exponential(Precision precision, int rows, UniformRandomProvider random) {
    ZigguratSampler.Exponential noise = ZigguratSampler.Exponential.of(random);
    return Table.ofColumns(
        Table.defaultNames(precision.size()), precision.columns(rows, noise::sample));
  }
}

package org.skipdown.internal.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.data.Table;

/** Jointly normal rows with mean 0. */
record GaussianSampler() implements Sampler {
  @Override
  public Table sample(Precision precision, int rows, UniformRandomProvider random) {
    return Table.ofColumns(
        Table.defaultNames(precision.size()), precision.normalColumns(rows, random));
  }
}

package org.skipdown.internal.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.data.Table;

/** Draws data whose network is that of a precision matrix. Register one in {@link Distribution}. */
@FunctionalInterface
public interface Sampler {
  /** Returns independent rows, with a column for each node, drawn from this stream alone. */
  Table sample(Precision precision, int rows, UniformRandomProvider random);

  /**
   * Returns whether the matrix is the precision of a normal vector behind the data. If not, only
   * its entries off the diagonal matter: a raised diagonal is no repair, and no level has a truth.
   */
  default boolean isLatentNormal() {
    return true;
  }
}

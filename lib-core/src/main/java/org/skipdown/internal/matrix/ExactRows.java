package org.skipdown.internal.matrix;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Lapack;

/**
 * Rows for a matrix. If its own rows were independent and normal, these have the very law that they
 * had, given the matrix.
 */
public final class ExactRows {
  private ExactRows() {}

  /**
   * Returns standardised columns with exactly a matrix's correlations: so many rows, or as many as
   * its rank takes.
   */
  public static Columns draw(CorrelationMatrix matrix, int count, UniformRandomProvider random) {
    Columns root = MatrixRows.root(matrix);
    int rank = root.rows();
    int rows = Math.max(count, rank + 1);
    double[] noise =
        ZigguratSampler.NormalizedGaussian.of(random).samples((long) rows * rank).toArray();
    Columns centred = new Columns(noise, rows, rank).standardised();
    double[][] products = centred.meanProducts(0, rank, rank);
    return centred
        .times(Lapack.inverseRoot(Columns.of(rank, rank, j -> products[j])))
        .times(root)
        .standardised();
  }
}

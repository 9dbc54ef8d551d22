package org.skipdown.internal.matrix;

import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.model.gaussian.GaussianRows;
import org.skipdown.internal.model.gaussian.Inflation;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Syntax.Shape;
import org.skipdown.internal.sample.PairSizes;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Rows;
import org.skipdown.result.RowModel;

/**
 * Independent normal rows of which only the correlations are known.
 *
 * @param data at most d rows with those correlations
 */
record MatrixRows(CorrelationMatrix matrix, int count, Columns data, boolean hasFullRank, long seed)
    implements GaussianRows {

  /** So many drawn rows show the bootstrap how the pairs move together. */
  private static final int DRAWN_ROWS = 512;

  /** The smallest eigenvalues of a sample as wide as it is long are near 0 by chance. */
  private static final double SURE_RANK = 0.8;

  static MatrixRows of(CorrelationMatrix matrix, int samples, long seed, Caller caller) {
    Columns data = root(matrix);
    int d = matrix.size();
    if (data.rows() < d && MatrixChecks.isFine(matrix)) {
      int rank = MatrixChecks.rank(matrix);
      if (rank + 2 < SURE_RANK * Math.min(samples - 1, d)) {
        throw Words.refusal(
            "The matrix of %d variables has rank %d, so it is of %d independent samples at most, and not of %d; or many variables are combinations of the others. Check %s.",
            d, rank, rank + 1, samples, caller.terms().samples());
      }
    }
    // The rank of a wide sample is low by nature, and the model knows that from its size.
    boolean fullRank =
        MatrixChecks.pass(matrix, data, samples, caller) && (data.rows() == d || samples <= d);
    if (fullRank && samples >= SparsityCheck.ROWS_PER_COLUMN * d) {
      Lapack.inverse(MatrixChecks.dense(matrix))
          .ifPresent(
              precision -> {
                double[] factors =
                    new RoundingInflation(data, samples, matrix.rounding()).givenAll(precision);
                MatrixChecks.warnOfSamples(precision, samples, Vectors.median(factors), caller);
              });
    }
    return new MatrixRows(matrix, samples, data, fullRank, seed);
  }

  /** Returns columns whose mean products are the matrix, without any eigenvalue below 0. */
  static Columns root(CorrelationMatrix matrix) {
    Columns dense = MatrixChecks.dense(matrix);
    Columns root = Lapack.root(dense).orElseGet(() -> byEigenvalues(dense));
    return Columns.of(
        root.rows(),
        root.count(),
        j -> {
          double length = Math.sqrt(root.meanProduct(j, j));
          return Vectors.of(root.rows(), i -> root.get(i, j) / length);
        });
  }

  private static Columns byEigenvalues(Columns dense) {
    Lapack.Eigen eigen = Lapack.eigen(dense, true);
    double[] values = eigen.values();
    int[] kept = Indices.where(values.length, m -> values[m] > 1e-12);
    return Columns.of(
        kept.length,
        values.length,
        j ->
            Vectors.of(
                kept.length, i -> eigen.vectors().get(j, kept[i]) * Math.sqrt(values[kept[i]])));
  }

  @Override
  public List<String> names() {
    return matrix.names();
  }

  @Override
  public RowModel rowModel() {
    return new RowModel(Rows.INDEPENDENT, count, 0, 0);
  }

  @Override
  public int spent() {
    return 0;
  }

  /** The shape is assumed, and the result says so. */
  @Override
  public Shape shape(int column) {
    return new Shape(count, 0, 0);
  }

  @Override
  public double information(int column) {
    return count * Math.log(count);
  }

  @Override
  public boolean hasLongRuns() {
    return true;
  }

  @Override
  public @Nullable PairSizes pairSizes(Supplier<Columns> residuals) {
    return null;
  }

  @Override
  public Spread spread(Columns residuals, Caller caller) {
    RoundingInflation inflation = new RoundingInflation(data, count, matrix.rounding());
    return new Spread(inflation, inflation.least(0, 1), drawn(residuals));
  }

  @Override
  public Spread spreadGivenAll(Columns residuals, Columns precision, Caller caller) {
    double[] factors = new RoundingInflation(data, count, matrix.rounding()).givenAll(precision);
    return new Spread(new Inflation.Listed(factors), Vectors.median(factors), drawn(residuals));
  }

  /** Returns the scores of normal rows whose residuals are correlated as these are. */
  private Scores drawn(Columns residuals) {
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(Streams.of(seed, "rows of a matrix"));
    double[] noise = normal.samples((long) DRAWN_ROWS * residuals.rows()).toArray();
    return new ProductScores(
        new Columns(noise, DRAWN_ROWS, residuals.rows())
            .times(residuals)
            .standardised()
            .toFloats());
  }
}

package org.skipdown.internal.estimator;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.SparseVector;

/** The inverse of the correlation matrix itself, with no penalty and no zeros. */
public record Inverse() implements Estimator {
  private static final String COLLINEAR =
      "Some columns are combinations of the others, so partial correlations given all of them are not defined. Use a sparse estimator.";

  /** Returns the inverse, or nothing if the columns are collinear. */
  public static Optional<Columns> of(Covariance covariance) {
    return Lapack.inverse(Columns.of(covariance.size(), covariance.size(), covariance::column));
  }

  @Override
  public List<ColumnFit> fit(Covariance covariance, double lambda, Engine engine) {
    return fits(of(covariance).orElseThrow(() -> new BadInputException(COLLINEAR)));
  }

  /** Returns the columns of a dense precision matrix. */
  public static List<ColumnFit> fits(Columns precision) {
    int[] all = IntStream.range(0, precision.count()).toArray();
    return IntStream.of(all)
        .mapToObj(j -> new SparseVector(all, precision.column(j)))
        .map(column -> new ColumnFit(column, 0, ColumnFit.Status.SOLVED))
        .toList();
  }
}

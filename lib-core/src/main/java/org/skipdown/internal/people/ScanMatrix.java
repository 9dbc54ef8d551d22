package org.skipdown.internal.people;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.PairMatrix;
import org.skipdown.data.Table;
import org.skipdown.data.WeightMatrix;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.internal.check.RankCheck;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.matrix.MatrixChecks;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.sample.Sample;
import org.skipdown.option.Settings;

/**
 * One scan's correlation matrix, after its own confounds, runs, censoring and shrunk rows.
 *
 * @param correlations by {@link EdgeIndex}; or weights, if those were given
 * @param rows 0 for a matrix that was given without its samples
 * @param effectiveSize for such a matrix, the fewest rows that its rank allows
 */
public record ScanMatrix(List<String> nodes, double[] correlations, int rows, double effectiveSize)
    implements Serializable {
  private static final double TINY = 1e-3;

  /**
   * Refuses a scan that cannot be used, and warns as an analysis of it would of its rows and
   * columns.
   */
  public static ScanMatrix checked(Observations scan, Settings settings, Caller caller) {
    Diagnostics.checkSamples(scan.table(), caller);
    MissingCodes.check(scan.table(), caller);
    Confounds confounds = Confounds.of(scan.confounds(), scan.timeline());
    Table usable = UsableColumns.of(scan.table(), confounds, caller);
    Sample sample = Sample.unfiltered(usable, confounds, settings.shrinking(), caller);
    var unused = RankCheck.passes(usable, sample, new SampleCovariance(sample.data()), caller);
    int d = usable.columnCount();
    double[][] products = sample.data().meanProducts(0, d, d);
    return new ScanMatrix(
        usable.names(),
        EdgeIndex.pack(Columns.of(d, d, j -> products[j])),
        usable.rowCount(),
        Math.max(1, sample.rowModel().effectiveSize()));
  }

  /** Does the same for a matrix that was given. */
  public static ScanMatrix checked(PairMatrix given, Caller caller) {
    double[] values = EdgeIndex.pack(MatrixChecks.dense(given));
    if (given instanceof WeightMatrix
        && DoubleStream.of(values).allMatch(x -> Math.abs(x) < TINY)) {
      caller.warn(
          "tiny-weights",
          "Every weight is below 0.001, and a difference below 1e-6 is taken for rounding. Multiply everyone's by one large number.");
    }
    double least = 1;
    if (given instanceof CorrelationMatrix correlations) {
      MatrixChecks.check(correlations, caller);
      least = given.samples().orElseGet(() -> MatrixChecks.rank(correlations) + 1);
    }
    return new ScanMatrix(given.names(), values, given.samples().orElse(0), least);
  }

  /** Returns the correlations among some of the nodes, by {@link EdgeIndex}. */
  double[] among(List<String> regions) {
    if (regions.equals(nodes)) {
      return correlations;
    }
    int[] pairs = EdgeIndex.among(nodes, regions);
    return Vectors.gather(correlations, pairs, pairs.length);
  }
}

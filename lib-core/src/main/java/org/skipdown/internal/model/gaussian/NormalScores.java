package org.skipdown.internal.model.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.skipdown.data.Table;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Sample;
import org.skipdown.option.Settings;

/**
 * Checks edges against the normal scores of the columns that are far from normal. Two skewed
 * columns that happen to be extreme in one row seem related, and their ranks do not.
 */
final class NormalScores {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private NormalScores() {}

  /** Returns a fit with each edge no stronger than it is among the scores. */
  static Fit check(
      Fit fit,
      HeldRows held,
      Confounds confounds,
      Settings settings,
      Engine engine,
      Caller silent) {
    Sample sample = held.sample();
    double size = sample.rowModel().effectiveSize();
    int d = sample.names().size();
    List<Boolean> far = Indices.map(d, j -> Assumptions.isFarFromNormal(held.shape(j), size));
    if (!far.contains(true)) {
      return fit;
    }
    double[][] columns = new double[d][];
    Arrays.setAll(
        columns, j -> far.get(j) ? of(sample.plain().column(j)) : sample.plain().column(j));
    Table scores = Table.ofColumns(sample.names(), columns);
    Sample scored =
        Sample.of(scores, confounds, settings.withRows(sample.rowModel().rows()), silent);
    return fit.checkedBy(
        Calibrated.again(new HeldRows(scores, scored), fit.estimate(), engine, silent));
  }

  private static double[] of(double[] column) {
    return DoubleStream.of(Vectors.midranks(column))
        .map(rank -> NORMAL.inverseCumulativeProbability((rank - 0.5) / column.length))
        .toArray();
  }
}

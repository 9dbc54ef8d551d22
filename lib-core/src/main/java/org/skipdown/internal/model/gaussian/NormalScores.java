package org.skipdown.internal.model.gaussian;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Sample;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/**
 * The Gaussian model on columns that are replaced by their normal scores. A curved relation leaves
 * a plain partial correlation between two columns that are independent given the rest. If it is
 * their margins that bend it, their scores have none.
 */
public final class NormalScores {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private NormalScores() {}

  /** Returns the rows with scores for the columns that are far from normal, if there are any. */
  static Optional<HeldRows> whereNeeded(HeldRows held, Confounds confounds, Settings settings) {
    Sample sample = held.sample();
    double size = sample.rowModel().effectiveSize();
    List<Boolean> far =
        Indices.map(sample.names().size(), j -> Assumptions.isFarFromNormal(held.shape(j), size));
    if (!far.contains(true)) {
      return Optional.empty();
    }
    IntFunction<double[]> column =
        j -> far.get(j) ? of(sample.plain().column(j)) : sample.plain().column(j);
    return Optional.of(
        rows(sample.names(), column, confounds, settings.withRows(sample.rowModel().rows())));
  }

  /**
   * Returns each pair's partial correlation given all other columns, among the scores of
   * independent rows.
   */
  public static Optional<Function<Edge, EdgeStatistic>> givenAll(Table table, Confounds confounds) {
    HeldRows scores =
        rows(
            table.names(),
            j -> of(table.column(j)),
            confounds,
            Settings.defaults().withRows(Rows.INDEPENDENT));
    return FullPartials.of(scores, new SampleCovariance(scores.data()))
        .map(pairs -> edge -> pairs.get(edge.from(), edge.to()));
  }

  private static HeldRows rows(
      List<String> names, IntFunction<double[]> column, Confounds confounds, Settings settings) {
    Table scores =
        Table.ofColumns(
            names, IntStream.range(0, names.size()).mapToObj(column).toArray(double[][]::new));
    return new HeldRows(
        scores, Sample.of(scores, confounds, settings, Caller.deaf(Terms.library())));
  }

  private static double[] of(double[] column) {
    return DoubleStream.of(Vectors.midranks(column))
        .map(rank -> NORMAL.inverseCumulativeProbability((rank - 0.5) / column.length))
        .toArray();
  }
}

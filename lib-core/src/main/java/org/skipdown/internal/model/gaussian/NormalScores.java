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
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.model.MinimumStatistic;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.sample.VarianceInflation;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Sparsity;

/**
 * The Gaussian model on columns that are replaced by their normal scores. A curved relation leaves
 * a plain partial correlation between two columns that are independent given the rest. If it is
 * their margins that bend it, their scores have none.
 */
public final class NormalScores {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Normal scores of rows with no shared scale stay below this inflation of the variance. */
  private static final double UNEVEN = 1.15;

  /**
   * * An edge's two statistics. At level 0 the scores guard against single rows, so the columns'
   * own estimate needs only the variance of Gaussian rows. Theirs would hide most real edges.
   */
  private record Checked(EdgeStatistic own, EdgeStatistic scored, double freedom)
      implements EdgeStatistic {
    @Override
    public double estimate() {
      return new MinimumStatistic(own, scored).estimate();
    }

    @Override
    public double z(double level, LevelScale scale) {
      double z = level == 0 ? Tails.zOfCorrelation(own.estimate(), freedom) : own.z(level, scale);
      return Math.min(z, scored.z(level, scale));
    }
  }

  private NormalScores() {}

  /**
   * Returns a fit with each edge no stronger than the same kind of test makes it with scores for
   * the columns that are far from normal.
   */
  static Fit check(Fit fit, HeldRows held, Confounds confounds, Settings settings, Engine engine) {
    Sample sample = held.sample();
    double size = sample.rowModel().effectiveSize();
    List<Boolean> far =
        Indices.map(sample.names().size(), j -> Assumptions.isFarFromNormal(held.shape(j), size));
    if (!far.contains(true)) {
      return fit;
    }
    IntFunction<double[]> column =
        j -> far.get(j) ? of(sample.plain().column(j)) : sample.plain().column(j);
    HeldRows scores =
        rows(sample.names(), column, confounds, settings.withRows(sample.rowModel().rows()));
    Covariance covariance = new SampleCovariance(scores.data());
    boolean givenAll = fit.sparsity() == Sparsity.NOT_NEEDED || fit.sparsity() == Sparsity.DROPPED;
    Fit scored =
        givenAll
            ? FullPartials.of(scores, covariance)
                .map(pairs -> fit.with(pairs.candidates(), pairs.resampling()))
                .orElse(fit)
            : Calibrated.again(scores, covariance, fit.estimate(), engine);
    double freedom = Math.max(1, size - (givenAll ? covariance.size() : 2));
    // Rows that differ in scale even among the scores make the columns' own variance far from
    // Gaussian.
    boolean uneven =
        VarianceInflation.of(scores.sample().plain(), scores.sample()).ratio() > UNEVEN;
    return fit.checkedBy(
        scored,
        (own, other) ->
            uneven ? new MinimumStatistic(own, other) : new Checked(own, other, freedom));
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

  /** Returns the normal quantiles of some values' ranks. */
  public static double[] of(double[] column) {
    return DoubleStream.of(Vectors.midranks(column))
        .map(rank -> NORMAL.inverseCumulativeProbability((rank - 0.5) / column.length))
        .toArray();
  }
}

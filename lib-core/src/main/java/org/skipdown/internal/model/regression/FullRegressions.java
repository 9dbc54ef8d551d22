package org.skipdown.internal.model.regression;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.skipdown.graph.Edge;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.model.MinimumStatistic;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.option.ColumnType;
import org.skipdown.option.ModelKind;

/** Each node's regression on all the others, whose coefficients are tested by Wald's statistic. */
final class FullRegressions {
  /** A limit on cost, which is about 4 n d³. */
  private static final int MOST_NODES = 300;

  /** A regression's coefficients and their standard errors, by node. */
  private record Slopes(SparseVector values, double[] errors, int freedom, boolean separated)
      implements Serializable {}

  private FullRegressions() {}

  /** Returns each pair's weaker statistic of the two with either end as the outcome. */
  static Optional<Function<Edge, EdgeStatistic>> of(
      ModelKind kind, DesignMatrix design, Engine engine) {
    if (design.nodes() > MOST_NODES) {
      return Optional.empty();
    }
    List<Slopes> all =
        engine.map("Fitting all columns", design, design.nodes(), FullRegressions::fit);
    // Where the other columns predict most of them without error, the rows are too few for any
    // test.
    if (2 * all.stream().filter(Slopes::separated).count() > all.size()) {
      return Optional.empty();
    }
    return Optional.of(
        edge ->
            new MinimumStatistic(
                test(kind, design, all.get(edge.from()), edge.to()),
                test(kind, design, all.get(edge.to()), edge.from())));
  }

  private static Slopes fit(DesignMatrix design, int node) {
    int[] others = Indices.where(design.nodes(), k -> k != node);
    Regression fit = Regression.fit(design, node, others, design.start(node));
    boolean binary = fit.response().type() == ColumnType.BINARY;
    double factor = binary ? 1 / fit.unbiasing() : fit.dispersion();
    double[] errors = new double[design.nodes()];
    for (int m = 0; m < others.length; m++) {
      errors[others[m]] = Math.sqrt(factor * fit.information().inverseAt(design.fixed() + m));
    }
    return new Slopes(fit.coefficients(), errors, fit.freedom(), Network.isSeparated(fit));
  }

  private static EdgeStatistic test(ModelKind kind, DesignMatrix design, Slopes slopes, int node) {
    double error = slopes.errors()[node];
    double t = slopes.values().get(node) / error;
    double r = t / Math.sqrt(t * t + slopes.freedom());
    double z = Tails.zOfCorrelation(r, slopes.freedom());
    double unit = NestedRegressions.Coupling.unit(design, node);
    return kind == ModelKind.ISING
        ? new NestedRegressions.Coupling(t * error / unit, error / unit, z)
        : new NestedRegressions.Generalised(r, slopes.freedom(), 1, z);
  }
}

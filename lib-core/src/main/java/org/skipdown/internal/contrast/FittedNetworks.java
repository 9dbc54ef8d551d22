package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.text.Words;

/**
 * The model fitted to the units' correlation matrices. An effect is the difference, on Fisher's
 * scale, between the partial correlations of the matrices fitted at its points. Its variance comes
 * from leaving out each family in turn.
 *
 * @param coefficients a column for each pair, with an entry for each term
 * @param fitted the correlations at each point
 * @param partials theirs, on Fisher's scale
 * @param precision that of the units' mean matrix
 */
record FittedNetworks(
    Comparison comparison,
    LinearModel.Omission omission,
    Columns coefficients,
    double[][] fitted,
    double[][] partials,
    Columns precision)
    implements Serializable {

  /** Leaving a family out moves a fitted matrix by less than this only through rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * A family loses this share of its weight, and the change is scaled up. Where a linear effect is
   * concerned any share gives the same. With many regions the whole jackknife overstates the
   * errors, by 4% in 50 real scans and 30% in 8, and half of it understates them. This was chosen
   * on those scans.
   */
  private static final double STEP = 0.75;

  static FittedNetworks of(Comparison comparison, Engine engine) {
    LinearModel model = comparison.model();
    Members members = comparison.members();
    int terms = model.terms().size();
    int pairs = EdgeIndex.count(members.regions().size());
    double[] sums = new double[Math.multiplyExact(terms, pairs)];
    engine.runInOrder(
        "Fitting networks",
        comparison,
        members.tasks(),
        FittedNetworks::sums,
        part -> Vectors.addMultiple(1, part, sums));
    Columns coefficients = model.coefficients(new Columns(sums, terms, pairs));
    Function<double[], double[]> at =
        row -> new Columns(row, 1, terms).times(coefficients).values();
    double[] total = new double[terms];
    IntStream.range(0, model.units().size())
        .forEach(unit -> Vectors.addMultiple(1, model.regressors().column(unit), total));
    Columns precision = members.precision(at.apply(total), model.units().size(), "");
    double[][] fitted =
        model.points().stream().map(point -> at.apply(point.row())).toArray(double[][]::new);
    double[][] partials =
        IntStream.range(0, fitted.length)
            .mapToObj(point -> partials(comparison, point, fitted[point]))
            .toArray(double[][]::new);
    return new FittedNetworks(
        comparison, model.omission(), coefficients, fitted, partials, precision);
  }

  /** Returns Wᵀ times the correlations, over one task's families. */
  private static double[] sums(Comparison comparison, int task) {
    Columns instruments = comparison.model().instruments();
    int terms = instruments.rows();
    int pairs = EdgeIndex.count(comparison.members().regions().size());
    double[] sums = new double[terms * pairs];
    for (int family : comparison.members().familiesOf(task)) {
      int unit = comparison.rows().rows().get(family).first();
      for (double[] own : comparison.members().correlations(family)) {
        Blas.get().dger(terms, pairs, 1, instruments.column(unit++), 1, own, 1, sums, terms);
      }
    }
    return sums;
  }

  private static double[] partials(Comparison comparison, int point, double[] correlations) {
    return Members.fisher(
        Lapack.inverse(EdgeIndex.unpack(comparison.members().regions().size(), correlations, 1))
            .orElseThrow(
                () ->
                    new BadInputException(
                        Words.format(
                            "The matrix fitted for %s has no partial correlations. %s",
                            comparison.words(comparison.model().points().get(point)),
                            comparison
                                .outlier()
                                .orElse(
                                    "The people are too few for the model, or too far from that point. Use fewer covariates or regions, or compare plain correlations.")))));
  }

  double effect(int pair) {
    List<LinearModel.Point> points = comparison.model().points();
    return IntStream.range(0, points.size())
        .mapToDouble(point -> points.get(point).weight() * partials[point][pair])
        .sum();
  }

  /**
   * Returns by how much each pair's effect changes without a family, given its units' correlations.
   */
  double[] deviations(int family, List<double[]> correlations) {
    int first = comparison.rows().rows().get(family).first();
    double[][] losses = omission.of(first, first + correlations.size());
    List<double[]> residuals = new ArrayList<>();
    for (double[] own : correlations) {
      double[] row = comparison.model().regressors().column(first + residuals.size());
      double[] residual = own.clone();
      Vectors.addMultiple(
          -1, new Columns(row, 1, row.length).times(coefficients).values(), residual);
      residuals.add(residual);
    }
    double[] deviations = new double[coefficients.count()];
    for (int point = 0; point < losses.length; point++) {
      if (DoubleStream.of(losses[point]).anyMatch(loss -> Math.abs(loss) > NEGLIGIBLE)) {
        double[] without = fitted[point].clone();
        for (int unit = 0; unit < residuals.size(); unit++) {
          Vectors.addMultiple(-STEP * losses[point][unit], residuals.get(unit), without);
        }
        double[] change = partials(comparison, point, without);
        Vectors.addMultiple(-1, partials[point], change);
        Vectors.addMultiple(
            comparison.model().points().get(point).weight() / STEP, change, deviations);
      }
    }
    return deviations;
  }

  /**
   * Returns a unit's own partial correlations, to first order: those left once the other regions
   * are regressed out with the weights of the mean matrix. They show how the pairs vary together.
   */
  double[] ownPartials(double[] correlations) {
    int d = precision.count();
    Columns products = precision.times(EdgeIndex.unpack(d, correlations, 1)).times(precision);
    double[] own = new double[correlations.length];
    EdgeIndex.forEach(d, (from, to, pair) -> own[pair] = residualCorrelation(products, from, to));
    return own;
  }

  /**
   * With Y = XΘ, the pair's residuals are its two columns of Y times the inverse of its block of Θ.
   */
  private double residualCorrelation(Columns products, int j, int k) {
    double onK = -precision.get(j, k) / precision.get(k, k);
    double onJ = -precision.get(j, k) / precision.get(j, j);
    double jj = products.get(j, j);
    double jk = products.get(j, k);
    double kk = products.get(k, k);
    double variances = (jj + 2 * onK * jk + onK * onK * kk) * (kk + 2 * onJ * jk + onJ * onJ * jj);
    return variances > 0 ? (onJ * jj + (1 + onJ * onK) * jk + onK * kk) / Math.sqrt(variances) : 0;
  }
}

package org.skipdown.internal.model.gaussian;

import java.util.Optional;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.estimator.Inverse;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.model.SparsityCheck;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.PairSizes;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Settings;

/**
 * Every sample partial correlation given all other columns. With independent rows each has the law
 * of a plain correlation of fewer rows, whatever the network is.
 *
 * @param freedom the degrees of freedom, by {@link EdgeIndex}
 * @param inflation a typical pair's
 * @param unbiasing what makes the precision matrix's entries unbiased
 */
record FullPartials(
    Columns precision, float[] freedom, double unbiasing, double inflation, Resampling resampling)
    implements AllPairs {
  /** The fewest degrees of freedom that are worth a statistic. */
  static final int LEAST_FREEDOM = 5;

  static FullPartials of(GaussianRows sample, Columns precision, Caller caller) {
    int d = precision.count();
    Columns residuals = sample.data().times(precision);
    GaussianRows.Spread spread = sample.spreadGivenAll(residuals, precision, caller);
    PairSizes series = sample.pairSizes(() -> residuals);
    float[] freedom = new float[EdgeIndex.count(d)];
    EdgeIndex.forEach(
        d,
        (from, to, pair) -> {
          double size = series == null ? sample.count() : series.of(from, to);
          freedom[pair] =
              (float) Math.max(1, (size - sample.spent() - d) / spread.inflation().least(from, to));
        });
    double size = sample.rowModel().effectiveSize();
    return new FullPartials(
        precision, freedom, (size - d - 2) / size, spread.typicalInflation(), spread.scores());
  }

  /** Returns nothing if the columns are collinear, and warns of nothing. */
  static Optional<FullPartials> of(GaussianRows sample, Covariance covariance) {
    return Inverse.of(covariance)
        .map(precision -> of(sample, precision, Caller.deaf(Terms.library())));
  }

  /** Returns the effective rows from which these statistics are used. */
  static double rowsNeeded(GaussianRows sample, Settings settings) {
    int d = sample.data().count();
    boolean alone = settings.estimator() == EstimatorKind.FULL && !sample.isTimeSeries();
    return Math.max(d + LEAST_FREEDOM, alone ? 0 : SparsityCheck.ROWS_PER_COLUMN * d);
  }

  /** Returns the best that a sample could do, before it is fitted. */
  static Outlook bestOutlook(GaussianRows sample, Settings settings) {
    return outlook(sample, settings, 1, 1);
  }

  Outlook outlook(GaussianRows sample, Settings settings) {
    double[] diagonal = Vectors.of(nodes(), j -> precision.get(j, j));
    return outlook(sample, settings, inflation, Math.max(1, unbiasing * Vectors.median(diagonal)));
  }

  private static Outlook outlook(
      GaussianRows sample, Settings settings, double inflation, double unit) {
    int d = sample.data().count();
    double size = sample.rowModel().effectiveSize();
    double least = rowsNeeded(sample, settings);
    return new Outlook(
        d,
        sample.count(),
        growth ->
            growth * size < least
                ? null
                : new PartialCorrelation(0, Math.max(1, (growth * size - d) / inflation), unit));
  }

  @Override
  public int nodes() {
    return precision.count();
  }

  @Override
  public PairEstimate get(int from, int to) {
    double unit = Math.sqrt(precision.get(from, from) * precision.get(to, to));
    return new PartialCorrelation(
        -precision.get(from, to) / unit, freedom[EdgeIndex.of(from, to)], unbiasing * unit);
  }
}

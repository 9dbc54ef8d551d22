package org.skipdown.internal.model.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.RawStore;
import org.skipdown.Synthetic;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.model.Fit;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.internal.sample.VarianceInflation;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/** Holds the statistics against dense formulas in ojAlgo's matrices, and against known truth. */
class GaussianModelTest {
  private static final Settings INDEPENDENT = Settings.defaults().withRows(Rows.INDEPENDENT);

  private static Fit fit(double[][] columns, Settings settings) {
    return Published.orCalibrated(settings)
        .fit(
            Synthetic.table(columns),
            Confounds.of(null, Timeline.of(columns[0].length)),
            settings,
            Engine.LOOP,
            new Caller(Terms.library(), w -> {}));
  }

  private static MatrixR064 matrix(double[][] columns) {
    return MatrixR064.FACTORY.copy(RawStore.wrap(columns)).transpose();
  }

  private static MatrixR064 standardised(double[][] columns) {
    return matrix(Synthetic.each(columns, Vectors::standardised));
  }

  @Test
  void withEveryNodeAsANeighbourTheEstimateIsTheInverseCovariance() {
    double[][] columns = Synthetic.chains(Synthetic.noise(200, 6, new Random(1)), 3, 0.6);
    MatrixR064 x = standardised(columns);
    MatrixR064 inverse = x.transpose().multiply(x).divide(200).invert();
    Fit fit = fit(columns, INDEPENDENT.withLambda(new Lambda.Fixed(1e-6)));

    assertThat(fit.candidates()).hasSize(15);
    double[][] debiased = fit.debiased().get();
    for (Candidate candidate : fit.candidates()) {
      int j = candidate.edge().from();
      int k = candidate.edge().to();
      double entry = inverse.doubleValue(j, k);
      assertThat(debiased[j][k]).isCloseTo(entry, within(1e-9));
      assertThat(candidate.statistic().estimate())
          .isCloseTo(
              -entry / Math.sqrt(inverse.doubleValue(j, j) * inverse.doubleValue(k, k)),
              within(1e-9));
    }
  }

  @Test
  void thePublishedMethodFollowsThePapersFormulas() {
    int n = 80;
    int d = 9;
    double[][] columns = Synthetic.chains(Synthetic.noise(n, d, new Random(2)), 3, -0.6);
    Fit fit =
        fit(columns, INDEPENDENT.withMethod(Method.PUBLISHED).withLambda(new Lambda.Fixed(0.15)));
    MatrixR064 x = standardised(columns);
    MatrixR064 s = x.transpose().multiply(x).divide(n);
    MatrixR064 theta = matrix(fit.estimate().toDense());
    MatrixR064 identity = MatrixR064.FACTORY.makeIdentity(d);
    MatrixR064 correction = theta.transpose().multiply(s.multiply(theta).subtract(identity));
    MatrixR064 denominator = theta.transpose().multiply(s);
    MatrixR064 row = x.rows(5);
    MatrixR064 score =
        theta
            .transpose()
            .multiply(row.transpose().multiply(row).multiply(theta).subtract(identity));

    assertThat(fit.candidates()).hasSize(36);
    float[] scores = new float[n];
    for (Candidate candidate : fit.candidates()) {
      int j = candidate.edge().from();
      int k = candidate.edge().to();
      double debiased =
          theta.doubleValue(j, k) - correction.doubleValue(j, k) / denominator.doubleValue(j, j);
      assertThat(candidate.statistic().z(0, LevelScale.PRECISION))
          .isCloseTo(Math.sqrt(n) * Math.abs(debiased), within(1e-9));
      ((Scores) fit.resampling()).fill(j, k, scores);
      assertThat((double) scores[5]).isCloseTo(score.doubleValue(j, k), within(1e-5));
    }
  }

  /**
   * A pair with correlation 0.6 has the precision entry 0.6 / 0.64. Tested at exactly its strength,
   * it may pass the one-sided 5% point in 100 of 2,000 runs; over 140 has a chance of 5 in 10^5.
   * Under 30 would mean that the test throws its power away.
   */
  @Test
  void aLevelTestHoldsItsSizeAtTheBoundaryOnBothScales() {
    Random random = new Random(3);
    int onCorrelation = 0;
    int onPrecision = 0;
    for (int run = 0; run < 2000; run++) {
      double[][] columns = Synthetic.chains(Synthetic.noise(150, 2, random), 2, 0.6);
      var statistic = fit(columns, INDEPENDENT).candidates().get(0).statistic();
      onCorrelation += statistic.z(0.6, LevelScale.PARTIAL_CORRELATION) > 1.645 ? 1 : 0;
      onPrecision += statistic.z(0.6 / 0.64, LevelScale.PRECISION) > 1.645 ? 1 : 0;
    }
    assertThat(onCorrelation).isBetween(30, 140);
    assertThat(onPrecision).isLessThan(140).isGreaterThan(10);
  }

  /** Rows scaled by 1 or 3 at random inflate variances by E[s⁴] / E[s²]² = 41 / 25. */
  @Test
  void aCommonScaleOfTheRowsIsMeasured() {
    double[][] columns = Synthetic.noise(2000, 40, new Random(4));
    assertThat(inflation(columns)).isEqualTo(1);
    for (double[] column : columns) {
      Arrays.setAll(column, i -> column[i] * (i % 2 == 0 ? 1 : 3));
    }
    assertThat(inflation(columns)).isCloseTo(41 / 25.0, within(0.04));
  }

  /** Returns the factor for rows that nothing has shrunk. */
  private static double inflation(double[][] columns) {
    Caller caller = new Caller(Terms.library(), unused -> {});
    Sample sample =
        Sample.of(
            Synthetic.table(columns),
            Confounds.of(null, Timeline.of(columns[0].length)),
            Settings.defaults().withMethod(Method.PUBLISHED).withRows(Rows.INDEPENDENT),
            caller);
    return VarianceInflation.of(sample.data(), sample).factor(sample);
  }
}

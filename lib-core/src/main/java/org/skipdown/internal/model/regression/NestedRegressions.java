package org.skipdown.internal.model.regression;

import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.ColumnType;
import org.skipdown.option.LevelScale;

/**
 * What one more node adds to another's regression.
 *
 * <p>Far in the tail, each usual statistic errs somewhere: the likelihood ratio with many terms,
 * the score with rare or skewed columns. So the evidence is the smaller of two whose errors differ.
 * A binary outcome takes those two. For the others, whose variance is only a working assumption,
 * the score is divided by the length of its own terms.
 *
 * @param added the node that the larger regression has as its last term
 */
record NestedRegressions(Regression without, Regression with, int added) {
  /**
   * The coupling J of two spins of ±1, a quarter of their conditional log odds ratio. Its tanh is
   * their correlation where nothing else acts on them. Levels are tested by Wald's statistic.
   */
  record Coupling(double coupling, double error, double evidence) implements EdgeStatistic {
    /**
     * Returns the slope on a standardised predictor that is a coupling of 1: a spin is 2 / sd
     * apart.
     */
    static double unit(DesignMatrix design, int predictor) {
      return 4 * Math.sqrt(design.responses().get(predictor).variance());
    }

    @Override
    public double estimate() {
      return Math.tanh(coupling);
    }

    @Override
    public double z(double level, LevelScale scale) {
      if (level == 0) {
        return evidence;
      }
      double threshold =
          scale == LevelScale.PRECISION ? level : Math.log((1 + level) / (1 - level)) / 2;
      return Math.max(0, Math.min(evidence, (Math.abs(coupling) - threshold) / error));
    }
  }

  /**
   * The partial correlation that would give Gaussian columns the same likelihood ratio. Levels are
   * tested on the scale of that ratio's signed root, whose variance is about 1 or less.
   *
   * @param spread how much wider the signed root varies than the model says
   */
  record Generalised(double estimate, int freedom, double spread, double evidence)
      implements EdgeStatistic {
    @Override
    public double z(double level, LevelScale scale) {
      if (level == 0) {
        return evidence;
      }
      double distance =
          Tails.zOfCorrelation(estimate, freedom) - Tails.zOfCorrelation(level, freedom);
      return Math.max(0, Math.min(evidence, distance / spread));
    }
  }

  static NestedRegressions of(Regression without, int added) {
    return new NestedRegressions(without, without.with(added), added);
  }

  /** Returns the statistic of the Ising model. */
  EdgeStatistic coupling() {
    double unit = Coupling.unit(with.design(), added);
    double error = 1 / (unit * Math.sqrt(with.information().lastPivot() * without.unbiasing()));
    return new Coupling(slope() / unit, error, evidence(without.unexplained(added)));
  }

  /** Returns the statistic of the mixed model. */
  EdgeStatistic generalised() {
    double[] unexplained = without.unexplained(added);
    double robust = squaredProducts(with.point().residuals(), unexplained);
    double assumed = with.dispersion() * with.information().lastPivot();
    double spread = isBinary() ? 1 : Math.sqrt(Math.max(1, robust / assumed));
    return new Generalised(correlation(), with.freedom(), spread, evidence(unexplained));
  }

  private boolean isBinary() {
    return with.response().type() == ColumnType.BINARY;
  }

  private double slope() {
    return with.coefficients().values()[with.terms().length - 1];
  }

  private double correlation() {
    double gain = Math.max(0, without.loss() - with.loss());
    double square =
        isBinary()
            ? -Math.expm1(-gain / with.design().rows())
            : gain / (gain + with.dispersion() * with.freedom());
    return Math.copySign(Math.sqrt(square), slope());
  }

  private double evidence(double[] unexplained) {
    double ratio = Tails.zOfCorrelation(correlation(), with.freedom());
    double[] residuals = without.point().residuals();
    double score = Math.abs(Vectors.dot(residuals, unexplained));
    if (!isBinary()) {
      double length = Math.sqrt(residuals.length * squaredProducts(residuals, unexplained));
      return score == 0 ? 0 : Math.min(ratio, Tails.zOfCorrelation(score / length, with.freedom()));
    }
    double variance = without.response().ridge();
    for (int i = 0; i < residuals.length; i++) {
      variance += without.point().weights()[i] * unexplained[i] * unexplained[i];
    }
    return Math.min(ratio, score * Math.sqrt(without.unbiasing() / variance));
  }

  private static double squaredProducts(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i] * x[i] * y[i];
    }
    return sum;
  }
}

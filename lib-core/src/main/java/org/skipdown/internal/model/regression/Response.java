package org.skipdown.internal.model.regression;

import java.io.Serializable;
import java.util.Arrays;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.ColumnType;

/**
 * A column as the outcome of a generalised linear model with the canonical link.
 *
 * @param values standardised if continuous, 0 and 1 if binary, and for counts in the unit that
 *     makes their variance equal their mean
 */
record Response(ColumnType type, double[] values, double mean, double variance)
    implements Serializable {
  /** Factors between 1 and 2 that a double can take before their product overflows. */
  private static final int FACTORS = 512;

  /**
   * The state of a regression at one value of its coefficients.
   *
   * @param residuals y − μ
   * @param weights the variance function at μ
   * @param loss twice the negative log-likelihood, up to a constant
   */
  record Point(double[] residuals, double[] weights, double loss) {}

  static Response of(ColumnType type, double[] column) {
    double[] standardised = Vectors.standardised(column);
    double[] values =
        switch (type) {
          case CONTINUOUS, ORDINAL -> standardised;
          case BINARY -> Arrays.stream(standardised).map(x -> x > 0 ? 1 : 0).toArray();
          case COUNT -> equidispersed(ColumnTypes.counts(column));
        };
    double mean = Arrays.stream(values).sum() / values.length;
    return new Response(type, values, mean, variance(values, mean));
  }

  private static double[] equidispersed(double[] counts) {
    double largest = Arrays.stream(counts).max().orElseThrow();
    double[] shares = Arrays.stream(counts).map(count -> count / largest).toArray();
    double mean = Arrays.stream(shares).sum() / shares.length;
    double dispersion = variance(shares, mean) / mean;
    return Arrays.stream(shares).map(share -> share / dispersion).toArray();
  }

  private static double variance(double[] values, double mean) {
    return Arrays.stream(values).map(y -> (y - mean) * (y - mean)).sum() / values.length;
  }

  /** Returns the linear predictor of the model without predictors. */
  double intercept() {
    return switch (type) {
      case CONTINUOUS, ORDINAL -> mean;
      case BINARY -> Math.log(mean / (1 - mean));
      case COUNT -> Math.log(mean);
    };
  }

  /**
   * Returns the precision of a normal prior on standardised coefficients. It is too weak to move an
   * ordinary fit, and keeps one finite when the outcomes are separated or the predictors collinear.
   */
  double ridge() {
    return type == ColumnType.CONTINUOUS ? 1e-8 : 0.01;
  }

  /** Evaluates the model at a linear predictor for each row. */
  Point at(double[] eta) {
    double[] residuals = new double[eta.length];
    double[] weights = new double[eta.length];
    double loss =
        switch (type) {
          case CONTINUOUS, ORDINAL -> linear(eta, residuals, weights);
          case BINARY -> logistic(eta, residuals, weights);
          case COUNT -> poisson(eta, residuals, weights);
        };
    return new Point(residuals, weights, loss);
  }

  private double linear(double[] eta, double[] residuals, double[] weights) {
    Arrays.setAll(residuals, i -> values[i] - eta[i]);
    Arrays.fill(weights, 1);
    return Vectors.dot(residuals, residuals);
  }

  private double logistic(double[] eta, double[] residuals, double[] weights) {
    double sum = 0;
    for (int start = 0; start < eta.length; start += FACTORS) {
      // One logarithm of a product serves many rows.
      double product = 1;
      for (int i = start; i < Math.min(eta.length, start + FACTORS); i++) {
        double size = Math.abs(eta[i]);
        double odds = Math.exp(-size);
        double likelier = 1 / (1 + odds);
        residuals[i] = values[i] - 0.5 - Math.copySign(likelier - 0.5, eta[i]);
        weights[i] = odds * likelier * likelier;
        sum += (eta[i] + size) / 2 - values[i] * eta[i];
        product *= 1 + odds;
      }
      sum += Math.log(product);
    }
    return 2 * sum;
  }

  private double poisson(double[] eta, double[] residuals, double[] weights) {
    double intercept = intercept();
    double sum = 0;
    for (int i = 0; i < eta.length; i++) {
      weights[i] = Math.exp(eta[i]);
      residuals[i] = values[i] - weights[i];
      sum -= residuals[i] + values[i] * (eta[i] - intercept);
    }
    return 2 * sum;
  }
}

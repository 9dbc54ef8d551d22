package org.skipdown.internal.sample;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.internal.numeric.Columns;

/**
 * One autoregressive filter for all columns, fitted to their mean autocorrelation by the
 * Levinson-Durbin recursion. A filter common to all columns leaves their partial correlations as
 * they were, where separate filters would not.
 *
 * @param predictors the best linear predictor of each order from 0; the first rows, which have a
 *     short past, use the short ones, so that no row is lost
 */
record Whitener(List<Predictor> predictors) {
  private static final int MAX_ORDER = Integer.getInteger("P", 12);

  /**
   * White noise added to the spectrum, as a share of the variance. It keeps the filter from
   * amplifying the empty bands of band-passed data, which hold only artefacts.
   */
  private static final double NOISE_FLOOR = Double.parseDouble(System.getProperty("F", "0.01"));

  /** Weights of the previous rows, nearest first, and the variance that they leave. */
  record Predictor(double[] weights, double error) {}

  static Whitener fit(Columns data) {
    int n = data.rows();
    double[] autocorrelation = Autocorrelations.of(data, Math.min(MAX_ORDER, n / 10)).pooled();
    List<Predictor> predictors = new ArrayList<>();
    predictors.add(new Predictor(new double[0], 1 + NOISE_FLOOR));
    int order = 0;
    for (int p = 1; p < autocorrelation.length; p++) {
      double[] previous = predictors.get(p - 1).weights();
      double error = predictors.get(p - 1).error();
      double partial = autocorrelation[p];
      for (int m = 0; m < p - 1; m++) {
        partial -= previous[m] * autocorrelation[p - 1 - m];
      }
      partial /= error;
      double[] weights = new double[p];
      for (int m = 0; m < p - 1; m++) {
        weights[m] = previous[m] - partial * previous[p - 2 - m];
      }
      weights[p - 1] = partial;
      predictors.add(new Predictor(weights, error * (1 - partial * partial)));
      if (partial * partial * n > 2) {
        order = p;
      }
    }
    return new Whitener(List.copyOf(predictors.subList(0, order + 1)));
  }

  int order() {
    return predictors.size() - 1;
  }

  /** Returns a centred column's standardised prediction errors. */
  double[] apply(double[] column) {
    double[] errors = new double[column.length];
    for (int i = 0; i < column.length; i++) {
      Predictor predictor = predictors.get(Math.min(i, order()));
      double error = column[i];
      for (int m = 0; m < predictor.weights().length; m++) {
        error -= predictor.weights()[m] * column[i - 1 - m];
      }
      errors[i] = error / Math.sqrt(predictor.error());
    }
    return errors;
  }
}

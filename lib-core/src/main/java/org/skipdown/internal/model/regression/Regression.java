package org.skipdown.internal.model.regression;

import java.util.Arrays;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.ColumnType;

/**
 * A node's maximum-likelihood regression on a few others, by Newton's method with step halving.
 *
 * @param coefficients by term, the fixed ones first
 * @param loss twice the negative log-likelihood, with the ridge
 */
record Regression(
    DesignMatrix design,
    int node,
    SparseVector coefficients,
    Response.Point point,
    Cholesky information,
    double loss) {
  private static final int MAX_STEPS = 100;
  private static final int MAX_HALVINGS = 30;

  /** A fit ends when a step would lower a likelihood ratio statistic by less than this. */
  private static final double TOLERANCE = 1e-4;

  static Regression fit(DesignMatrix design, int node, int[] neighbours, SparseVector start) {
    int[] terms = design.terms(neighbours);
    double ridge = design.responses().get(node).ridge();
    double[] beta = Arrays.stream(terms).mapToDouble(start::get).toArray();
    Response.Point point = design.evaluate(node, terms, beta);
    for (int step = 0; ; step++) {
      Cholesky information = Cholesky.of(design.information(terms, point.weights(), ridge));
      double loss = point.loss() + penalty(beta, ridge);
      Regression fit =
          new Regression(design, node, new SparseVector(terms, beta), point, information, loss);
      double[] score = fit.score();
      double[] direction = information.solve(score);
      if (Vectors.dot(score, direction) <= TOLERANCE * fit.dispersion() || step == MAX_STEPS) {
        return fit;
      }
      int halvings = 0;
      do {
        if (halvings == MAX_HALVINGS) {
          return fit;
        }
        beta = fit.coefficients().values().clone();
        Vectors.addMultiple(Math.scalb(1.0, -halvings++), direction, beta);
        point = design.evaluate(node, terms, beta);
      } while (!(point.loss() + penalty(beta, ridge) < loss));
    }
  }

  private static double penalty(double[] beta, double ridge) {
    return ridge * (Vectors.dot(beta, beta) - beta[0] * beta[0]);
  }

  private double[] score() {
    double[] score = design.products(terms(), point.residuals());
    for (int m = 1; m < score.length; m++) {
      score[m] -= response().ridge() * coefficients.values()[m];
    }
    return score;
  }

  Response response() {
    return design.responses().get(node);
  }

  int[] terms() {
    return coefficients.indices();
  }

  /** Returns the residual degrees of freedom. */
  int freedom() {
    return design.rows() - terms().length;
  }

  /**
   * Returns the variance of the residuals as a multiple of the variance function, which binary
   * outcomes fix at 1. A ratio of sums is not upset by a row whose expected count is near 0.
   */
  double dispersion() {
    if (response().type() == ColumnType.BINARY) {
      return 1;
    }
    double weight = 0;
    for (double value : point.weights()) {
      weight += value;
    }
    double ratio = Vectors.dot(point.residuals(), point.residuals()) / weight;
    return Math.max(Regressors.COLLINEAR, ratio) * design.rows() / freedom();
  }

  /**
   * Fitted probabilities lie too near 0 and 1, so that the variances taken from them are short by
   * the mean leverage: the terms over the rows that still carry weight.
   */
  double unbiasing() {
    double[] weights = point.weights();
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return 1 / (1 + terms().length * Vectors.dot(weights, weights) / (sum * sum));
  }

  /** Returns the fit with one more node, as its last term. */
  Regression with(int neighbour) {
    int[] neighbours = Arrays.copyOfRange(terms(), design.fixed(), terms().length + 1);
    neighbours[neighbours.length - 1] = neighbour;
    return fit(design, node, neighbours, coefficients);
  }

  /** Returns what the terms leave of another node, by least squares with this fit's weights. */
  double[] unexplained(int other) {
    double[] weighted = design.weighted(other, point.weights());
    double[] slopes = information.solve(design.products(terms(), weighted));
    double[] unexplained = design.predictors().column(other);
    Vectors.addMultiple(
        -1, design.predictors().times(new SparseVector(terms(), slopes)), unexplained);
    return unexplained;
  }

  /** Returns the node whose score statistic for joining is largest, or -1 if none could join. */
  int bestStep() {
    int[] terms = terms();
    double[] weights = point.weights();
    double[] score = design.products(point.residuals());
    double[][] cross = new double[terms.length][];
    Arrays.setAll(cross, m -> design.products(design.weighted(terms[m], weights)));
    score[node] = 0;
    Arrays.stream(design.neighbours(terms)).forEach(k -> score[k] = 0);
    int best = -1;
    double bestGain = 0;
    double[] column = new double[terms.length];
    for (int k = 0; k < score.length; k++) {
      for (int m = 0; m < terms.length; m++) {
        column[m] = cross[m][k];
      }
      double[] explained = information.whiten(column);
      double whole = design.information(new int[] {k}, weights, 0)[0][0];
      double left = whole - Vectors.dot(explained, explained) + response().ridge();
      if (left > Regressors.COLLINEAR * whole && score[k] * score[k] > bestGain * left) {
        best = k;
        bestGain = score[k] * score[k] / left;
      }
    }
    return best;
  }

  /** Adds the best node again and again, while its likelihood ratio statistic exceeds 2 log d. */
  Regression grown(int maxSize) {
    Regression fit = this;
    while (fit.terms().length - design.fixed() < maxSize) {
      int best = fit.bestStep();
      Regression next = best < 0 ? fit : fit.with(best);
      if (fit.loss - next.loss <= 2 * Math.log(design.nodes()) * next.dispersion()) {
        break;
      }
      fit = next;
    }
    return fit;
  }
}

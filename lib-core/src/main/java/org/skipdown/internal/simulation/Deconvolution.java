package org.skipdown.internal.simulation;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/**
 * Takes the noise out of many estimates, so that the values are spread as the true ones are.
 * Estimates are spread too widely, and posterior means too narrowly.
 *
 * <p>The true values' law is fitted by smoothed EM (Silverman, Jones, Wilson and Nychka, 1990): a
 * share that is exactly 0, and a histogram for the rest. Each estimate then gets the quantile of
 * its rank (Shen and Louis, 1998, "Triple-goal estimates in two-stage hierarchical models").
 */
final class Deconvolution {
  private static final int BINS_PER_ERROR = 2;
  private static final int MOST_BINS = 2000;
  private static final int ROUNDS = 300;

  /** The share of a bin that each round gives to either neighbour. */
  private static final double SMOOTHING = 0.1;

  /** Values near 0 cannot be told from it, so each round favours 0 by this share of the others. */
  private static final double FAVOUR = 0.01;

  /** A value is this many errors from its estimate at most. */
  private static final int REACH = 5;

  private final double[] estimates;
  private final double[] errors;
  private final double step;
  private final int zero;

  /** The bin {@link #zero} is that value alone. */
  private double[] shares;

  private Deconvolution(double[] estimates, double[] errors) {
    double largest = DoubleStream.of(estimates).map(Math::abs).max().orElseThrow();
    this.estimates = estimates;
    step = Math.max(Vectors.median(errors) / BINS_PER_ERROR, (largest + Math.ulp(1.0)) / MOST_BINS);
    this.errors = DoubleStream.of(errors).map(error -> Math.max(error, step)).toArray();
    zero = (int) (largest / step) + 2;
    shares = Vectors.of(2 * zero + 1, bin -> 1.0 / (2 * zero + 1));
  }

  /** Takes each estimate's standard error. */
  static double[] of(double[] estimates, double[] errors) {
    Deconvolution fit = new Deconvolution(estimates, errors);
    List<Likelihood> likelihoods = Indices.map(estimates.length, fit::likelihood);
    for (int round = 0; round < ROUNDS; round++) {
      fit.improve(likelihoods);
    }
    return fit.quantiles(Vectors.of(estimates.length, i -> likelihoods.get(i).meanBin(fit.shares)));
  }

  /** One estimate's, for the bins from a first one. */
  private record Likelihood(int first, double[] values) {
    void addPosterior(double[] shares, double[] sums) {
      double total = total(shares);
      for (int i = 0; i < values.length; i++) {
        sums[first + i] += values[i] * shares[first + i] / total;
      }
    }

    double meanBin(double[] shares) {
      return IntStream.range(0, values.length)
              .mapToDouble(i -> (first + i) * values[i] * shares[first + i])
              .sum()
          / total(shares);
    }

    private double total(double[] shares) {
      double total = Double.MIN_NORMAL;
      for (int i = 0; i < values.length; i++) {
        total += values[i] * shares[first + i];
      }
      return total;
    }
  }

  private Likelihood likelihood(int i) {
    int first = Math.max(0, zero + (int) Math.floor((estimates[i] - REACH * errors[i]) / step));
    int last =
        Math.min(2 * zero, zero + (int) Math.ceil((estimates[i] + REACH * errors[i]) / step));
    return new Likelihood(
        first,
        Vectors.of(
            last - first + 1,
            k ->
                Math.exp(
                    -Math.pow(((first + k - zero) * step - estimates[i]) / errors[i], 2) / 2)));
  }

  private void improve(List<Likelihood> likelihoods) {
    double[] sums = new double[shares.length];
    likelihoods.forEach(own -> own.addPosterior(shares, sums));
    double[] next = sums.clone();
    for (int bin = 1; bin < sums.length; bin++) {
      double moved = bin == zero || bin - 1 == zero ? 0 : SMOOTHING * (sums[bin] - sums[bin - 1]);
      next[bin] -= moved;
      next[bin - 1] += moved;
    }
    next[zero] *= 1 + FAVOUR;
    double total = DoubleStream.of(next).sum();
    shares = DoubleStream.of(next).map(sum -> sum / total).toArray();
  }

  private double[] quantiles(double[] order) {
    int[] ranked = Indices.ascending(order.length, i -> true, i -> order[i]).toArray();
    double[] values = new double[order.length];
    double below = 0;
    for (int rank = 0, bin = 0; rank < ranked.length; rank++) {
      double share = (rank + 0.5) / ranked.length;
      for (; bin < shares.length - 1 && below + shares[bin] < share; bin++) {
        below += shares[bin];
      }
      values[ranked[rank]] =
          bin == zero ? 0 : step * (bin - zero - 0.5 + (share - below) / shares[bin]);
    }
    return values;
  }
}

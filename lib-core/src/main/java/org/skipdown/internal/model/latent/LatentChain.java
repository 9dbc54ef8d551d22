package org.skipdown.internal.model.latent;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.estimator.Inverse;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.Vectors;

/**
 * One chain of the sampler (data augmentation: Tanner and Wong, 1987). A sweep draws the precision
 * matrix given the completed table, then each unseen value given its row, and standardises the
 * columns. With n rows of p columns it costs about 3np² + 2p³ operations.
 *
 * <p>The prior decides how well this does with few rows. With n − p degrees of freedom, the Wishart
 * law gives each column's regression on the others its usual law. With the n − 1 of Jeffreys'
 * prior, the values drawn would fit their rows too well, and make false edges. But cells seldom
 * rule out a singular matrix, and neither prior keeps the chain from sliding to one. {@link #FEWER}
 * and {@link #RIDGE} do.
 */
final class LatentChain {
  /**
   * Each precision matrix is drawn on the far side of the one before (Adler's overrelaxation,
   * 1981). Its law stays the same, and slow chains move nearly twice as fast.
   */
  private static final double REFLECTION = -0.8;

  /**
   * So many degrees of freedom less multiply the prior by |Σ|², whatever the columns' correlations.
   */
  private static final int FEWER = 4;

  /**
   * A rating has, for each column of the table, so many made-up rows of noise as large as its
   * residual. Errors in the correlations of ratings strengthen their partial correlations, by about
   * p over the rows' worth. This weakens them by as much in chains, and by a little more around a
   * strong hub.
   */
  private static final double RIDGE = 0.2;

  /** Where a chain stands. Nothing changes these arrays. */
  record State(Columns values, double[][] cuts) implements Serializable {}

  private final LatentTable table;

  private final double[] ridge;
  private final int n;
  private final int p;
  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final List<ContinuousSampler> chiSquared;
  private final double[] values;
  private final double[][] cuts;
  private final double[] means;

  /** The completed table's correlations, above the diagonal and on it. */
  private final double[] correlations;

  /** The upper triangle U, where UᵀU is those correlations with the ridge. */
  private double[] root = new double[0];

  /** The upper triangle G, where GGᵀ is the last precision matrix; empty before the first. */
  private double[] factor = new double[0];

  /** Goes on from a state or, without one, starts from unrelated columns. */
  LatentChain(LatentTable table, @Nullable State from, UniformRandomProvider random) {
    this.table = table;
    this.random = random;
    n = table.rows();
    p = table.width();
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    chiSquared =
        Indices.map(
            p,
            j ->
                AhrensDieterMarsagliaTsangGammaSampler.of(
                    random, (n - 2 * p - FEWER + j + 1) / 2.0, 2));
    means = new double[n];
    correlations = new double[p * p];
    ridge = ridge(table);
    values = from == null ? new double[n * p] : from.values().values().clone();
    cuts = new double[p][];
    for (int j = 0; j < p; j++) {
      Margin margin = table.margins().get(j);
      cuts[j] = from == null ? margin.cuts() : from.cuts()[j].clone();
      if (from == null) {
        System.arraycopy(margin.expected(), 0, values, j * n, n);
        Arrays.fill(means, 0);
        margin.draw(means, 1, cuts[j], values, j * n, random);
        standardise(j);
      }
    }
    correlate();
  }

  private static double[] ridge(LatentTable table) {
    int p = table.width();
    List<Margin> margins = table.margins();
    if (margins.stream().noneMatch(Margin.Cut.class::isInstance)) {
      return new double[p];
    }
    Columns precision =
        inverse(Columns.of(table.rows(), p, j -> margins.get(j).expected()).standardised());
    return Vectors.of(
        p,
        j ->
            margins.get(j) instanceof Margin.Cut
                ? RIDGE * p / table.rows() / precision.get(j, j)
                : 0);
  }

  /** Returns the inverse of some standardised columns' correlations. */
  static Columns inverse(Columns standardised) {
    return Inverse.of(new SampleCovariance(standardised)).orElseThrow(LatentChain::collinear);
  }

  void sweep(int times) {
    for (int time = 0; time < times; time++) {
      drawPrecision();
      drawValues();
      correlate();
    }
  }

  /** Returns the completed table, which the next sweep overwrites. */
  Columns values() {
    return new Columns(values, n, p);
  }

  /** Returns the inverse of its correlations. */
  Columns precision() {
    return Lapack.inverse(new Columns(correlations, p, p)).orElseThrow(LatentChain::collinear);
  }

  /** Returns the state of a chain that is then dropped. */
  State end() {
    return new State(values(), cuts);
  }

  /** Bartlett's decomposition: √n UG has standard normals above a diagonal of χ's. */
  private void drawPrecision() {
    double kept = factor.length == 0 ? 0 : REFLECTION;
    factor = Arrays.copyOf(factor, p * p);
    Blas.get().dtrmm("L", "U", "N", "N", p, p, kept, root, p, factor, p);
    double fresh = Math.sqrt((1 - kept * kept) / n);
    for (int k = 0; k < p; k++) {
      for (int j = 0; j < k; j++) {
        factor[k * p + j] += fresh * normal.sample();
      }
      factor[k * p + k] = Math.sqrt(chiSquared.get(k).sample() / n);
    }
    Blas.get().dtrsm("L", "U", "N", "N", p, p, 1, root, p, factor, p);
  }

  private void drawValues() {
    double[] precision = factor.clone();
    Blas.get().dtrmm("R", "U", "T", "N", p, p, 1, factor, p, precision, p);
    // The columns' means μ are unknown too, and Θμ has the covariance Θ / n.
    double[] offsets = Vectors.of(p, j -> normal.sample() / Math.sqrt(n));
    Blas.get().dtrmv("U", "N", "N", p, factor, p, offsets, 1);
    for (int j = 0; j < p; j++) {
      Margin margin = table.margins().get(j);
      if (margin.isDrawn()) {
        double variance = 1 / precision[j * p + j];
        precision[j * p + j] = 0;
        Arrays.fill(means, offsets[j] * variance);
        Blas.get().dgemv("N", n, p, -variance, values, 0, n, precision, j * p, 1, 1, means, 0, 1);
        margin.draw(means, Math.sqrt(variance), cuts[j], values, j * n, random);
      }
    }
    for (int j = 0; j < p; j++) {
      if (table.margins().get(j).isDrawn()) {
        Blas.get().dscal(p, standardise(j), factor, j, p);
      }
    }
  }

  /** Gives a column mean 0 and mean square 1, and returns the deviation that it had. */
  private double standardise(int j) {
    Arrays.fill(means, 1);
    double mean = Blas.get().ddot(n, values, j * n, 1, means, 0, 1) / n;
    Blas.get().daxpy(n, -mean, means, 0, 1, values, j * n, 1);
    double deviation = Math.sqrt(values().meanProduct(j, j));
    Blas.get().dscal(n, 1 / deviation, values, j * n, 1);
    return deviation;
  }

  private void correlate() {
    Blas.get().dsyrk("U", "T", p, n, 1.0 / n, values, n, 0, correlations, p);
    double[] products = correlations.clone();
    for (int j = 0; j < p; j++) {
      products[j * p + j] += ridge[j];
    }
    root = Lapack.root(new Columns(products, p, p)).orElseThrow(LatentChain::collinear).values();
  }

  static BadInputException collinear() {
    return new BadInputException(
        "Some column is a combination of others, as a total is, or the rows that hold it are too few to tell it from one. Partial correlations are then not defined. Leave out such columns.");
  }
}

package org.skipdown.internal.model.transelliptical;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.model.MissedNeighbourSearch;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;

/**
 * The latent partial correlation of two nodes given both their neighbourhoods.
 *
 * <p>Its variance depends on the tails of the latent distribution, so it comes from the rows'
 * influences. That variance is then expressed as the degrees of freedom that would give a Gaussian
 * partial correlation the same one, which carries over Student's t and Fisher's scale for levels.
 */
final class LatentTest {
  private LatentTest() {}

  /** Returns null where the latent correlations of these nodes are not positive definite. */
  static @Nullable PartialCorrelation of(
      LatentCorrelation latent,
      MissedNeighbourSearch search,
      Neighbourhood first,
      Neighbourhood second) {
    return search.test(first, second, given -> test(latent, given, first.node(), second.node()));
  }

  private static @Nullable PartialCorrelation test(
      LatentCorrelation latent, Regressors given, int j, int k) {
    double[] onJ = given.project(j);
    double[] onK = given.project(k);
    double varianceJ = given.residual(j, onJ);
    double varianceK = given.residual(k, onK);
    double scale = Math.sqrt(varianceJ * varianceK);
    double r = (latent.get(j, k) - Vectors.dot(onJ, onK)) / scale;
    if (!(Math.min(varianceJ, varianceK) > Regressors.COLLINEAR && r * r < 1)) {
      return null;
    }
    int size = given.size();
    int[] nodes = Arrays.copyOf(given.members(), size + 2);
    nodes[size] = j;
    nodes[size + 1] = k;
    double[] a = residualWeights(given.coefficients(onJ), size, varianceJ);
    double[] b = residualWeights(given.coefficients(onK), size + 1, varianceK);
    int n = latent.rows();
    // Gaussian rows are the best case for τ, so a smaller variance than theirs is chance.
    double worth = Math.min(n, n * (1 - r * r) * (1 - r * r) / variance(latent, nodes, a, b, r));
    double freedom = Math.max(1, worth * (n - 2 - size) / n);
    return new PartialCorrelation(r, freedom, (n - 3.0 - size) / (n * scale * (1 - r * r)));
  }

  /** Returns the combination of the given nodes and the two ends that is a unit residual. */
  private static double[] residualWeights(double[] coefficients, int own, double variance) {
    double[] weights = new double[coefficients.length + 2];
    double unit = 1 / Math.sqrt(variance);
    Vectors.addMultiple(-unit, coefficients, weights, coefficients.length);
    weights[own] = unit;
    return weights;
  }

  /** Returns the mean square of the influences aᵀFb − r (aᵀFa + bᵀFb) / 2 on r. */
  private static double variance(
      LatentCorrelation latent, int[] nodes, double[] a, double[] b, double r) {
    float[] influence = new float[latent.rows()];
    int count = EdgeIndex.count(nodes.length);
    double[] weights = new double[count];
    int[] first = new int[count];
    int[] second = new int[count];
    EdgeIndex.forEach(
        nodes.length,
        (p, q, pair) -> {
          weights[pair] = a[p] * b[q] + a[q] * b[p] - r * (a[p] * a[q] + b[p] * b[q]);
          first[pair] = nodes[p];
          second[pair] = nodes[q];
        });
    Combination.of(
        count,
        pair -> weights[pair],
        pair -> latent.influence(first[pair], second[pair]),
        influence);
    double squares = 0;
    for (double value : influence) {
      squares += value * value;
    }
    return squares / influence.length;
  }
}

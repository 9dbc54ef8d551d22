package org.skipdown.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Vectors;

/**
 * The jackknife's values for one group. Their mean is a pair's estimate, and their variance over
 * their number is its variance.
 *
 * @param deviations from the estimates, indexed {@code [batch][pair]}
 * @param normal each estimate's variance from as many independent normal rows
 */
public record PseudoValues(double[] estimates, List<float[]> deviations, double[] normal) {
  /** Returns each pair's variance over that of normal rows. */
  private double[] variances() {
    double[] variances = new double[estimates.length];
    double count = deviations.size();
    deviations.forEach(
        own ->
            Arrays.setAll(
                variances,
                pair ->
                    variances[pair]
                        + own[pair] * own[pair] / (count * (count - 1) * normal[pair])));
    return variances;
  }

  /** Returns the values, indexed {@code [batch][pair]}. */
  private List<float[]> values(IntToDoubleFunction stretch) {
    double[] factors = Vectors.of(estimates.length, stretch);
    return deviations.stream()
        .map(
            own ->
                Vectors.toFloats(
                    Vectors.of(own.length, pair -> estimates[pair] + factors[pair] * own[pair])))
        .toList();
  }

  /**
   * Returns the values of some groups, one after another, with no variance below what the other
   * pairs and groups suggest for it.
   *
   * <p>Products of skewed or heavy-tailed columns are very skewed. A sample that happens to lack
   * the rare large ones has both a wrong estimate and a small variance, and so a t whose tail is
   * far longer than Student's. The floor is the group's median variance, or that of normal rows,
   * times the factor by which the pair passes that in all groups together.
   *
   * @param share of that floor which is applied
   */
  public static List<float[]> floored(List<PseudoValues> groups, double share) {
    List<double[]> variances = groups.stream().map(PseudoValues::variances).toList();
    double[] typical =
        Vectors.of(groups.size(), g -> Math.max(1, Vectors.median(variances.get(g))));
    double[] weights =
        Vectors.of(typical.length, g -> 1 / (typical[g] * Vectors.median(groups.get(g).normal)));
    double precision = DoubleStream.of(weights).sum();
    double[] excess = new double[variances.get(0).length];
    IntStream.range(0, typical.length)
        .forEach(
            g ->
                Vectors.addMultiple(
                    weights[g] / (typical[g] * precision), variances.get(g), excess));
    List<float[]> all = new ArrayList<>();
    for (int g = 0; g < typical.length; g++) {
      double[] own = variances.get(g);
      double least = share * typical[g];
      all.addAll(
          groups
              .get(g)
              .values(
                  pair ->
                      own[pair] > 0
                          ? Math.sqrt(Math.max(1, least * Math.max(1, excess[pair]) / own[pair]))
                          : 1));
    }
    return all;
  }
}

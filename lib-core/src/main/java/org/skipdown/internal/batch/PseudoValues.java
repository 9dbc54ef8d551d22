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
 * @param normal the variance of an estimate from as many independent normal rows
 */
public record PseudoValues(double[] estimates, List<float[]> deviations, double normal) {
  private double[] variances() {
    double[] variances = new double[estimates.length];
    double count = deviations.size();
    deviations.forEach(
        own ->
            Arrays.setAll(
                variances,
                pair -> variances[pair] + own[pair] * own[pair] / (count * (count - 1))));
    return variances;
  }

  /** Returns the values, indexed {@code [batch][pair]}. */
  public List<float[]> values() {
    return values(pair -> 1);
  }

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
   */
  public static List<float[]> floored(List<PseudoValues> groups) {
    List<double[]> variances = groups.stream().map(PseudoValues::variances).toList();
    double[] typical =
        Vectors.of(
            groups.size(), g -> Math.max(groups.get(g).normal, Vectors.median(variances.get(g))));
    double precision = DoubleStream.of(typical).map(each -> 1 / each).sum();
    double[] excess = new double[variances.get(0).length];
    IntStream.range(0, typical.length)
        .forEach(
            g ->
                Vectors.addMultiple(
                    1 / (typical[g] * typical[g] * precision), variances.get(g), excess));
    List<float[]> all = new ArrayList<>();
    for (int g = 0; g < typical.length; g++) {
      double[] own = variances.get(g);
      double least = typical[g];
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

package org.skipdown.internal.groups;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A summary of some subjects' values. What is unbounded or undefined is not finite. Quartiles are
 * interpolated, as R and NumPy do by default.
 */
public record SummaryStatistics(
    double mean, double sd, double min, double q1, double median, double q3, double max) {
  public static final List<String> NAMES =
      List.of("mean", "sd", "min", "q1", "median", "q3", "max");

  /** Summarises one or more members. */
  public static <T> SummaryStatistics of(List<T> members, ToDoubleFunction<T> value) {
    double[] sorted = members.stream().mapToDouble(value).sorted().toArray();
    double mean = Arrays.stream(sorted).sum() / sorted.length;
    double squares = Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum();
    return new SummaryStatistics(
        mean,
        Math.sqrt(squares / (sorted.length - 1)),
        sorted[0],
        quantile(sorted, 0.25),
        quantile(sorted, 0.5),
        quantile(sorted, 0.75),
        sorted[sorted.length - 1]);
  }

  /** Returns the values in the order of {@link #NAMES}. */
  public List<Double> values() {
    return List.of(mean, sd, min, q1, median, q3, max);
  }

  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    double weight = position - below;
    return weight == 0 ? sorted[below] : (1 - weight) * sorted[below] + weight * sorted[below + 1];
  }
}

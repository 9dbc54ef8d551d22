package org.skipdown.internal.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.SkylineCholesky;
import org.skipdown.internal.numeric.Vectors;

/**
 * Fills the gaps of one run with their expected values under an autoregression, so that a filter
 * can pass over them. The filled rows are left out again afterwards.
 */
final class GapFiller {
  /** The autoregression's precision between two rows, by their lag. */
  private final double[] precision;

  /** Where the run's rows lie on a line that has as many unknown rows at each end as the order. */
  private final int[] known;

  private final int[] unknown;
  private final SkylineCholesky factor;

  /** Takes the times of the run's rows. */
  GapFiller(int[] times, Spectrum spectrum) {
    int order = spectrum.order();
    double[] taps =
        DoubleStream.concat(DoubleStream.of(-1), DoubleStream.of(spectrum.weights())).toArray();
    precision =
        Vectors.of(
            order + 1,
            lag ->
                IntStream.rangeClosed(lag, order).mapToDouble(m -> taps[m] * taps[m - lag]).sum());
    known = IntStream.of(times).map(time -> time - times[0] + order).toArray();
    unknown =
        IntStream.rangeClosed(0, known[known.length - 1] + order)
            .filter(t -> Arrays.binarySearch(known, t) < 0)
            .toArray();
    Map<Edge, Double> entries = new HashMap<>();
    for (int a = 0; a < unknown.length; a++) {
      for (int b = a + 1; b < unknown.length && unknown[b] - unknown[a] <= order; b++) {
        entries.put(new Edge(a, b), precision[unknown[b] - unknown[a]]);
      }
    }
    double[] diagonal = new double[unknown.length];
    // The slight excess keeps the matrix definite where the series is all but predictable.
    Arrays.fill(diagonal, precision[0] * (1 + Regressors.COLLINEAR));
    factor = SkylineCholesky.of(diagonal, entries).orElseThrow();
  }

  /** Returns what a filter of unbroken series makes of the run's rows. */
  double[] through(UnaryOperator<double[]> filter, double[] rows) {
    int order = precision.length - 1;
    double[] line = new double[known.length + unknown.length];
    for (int i = 0; i < rows.length; i++) {
      line[known[i]] = rows[i];
    }
    double[] expected = new double[unknown.length];
    for (int m = 0; m < unknown.length; m++) {
      for (int t = Math.max(0, unknown[m] - order);
          t <= Math.min(line.length - 1, unknown[m] + order);
          t++) {
        expected[m] -= precision[Math.abs(t - unknown[m])] * line[t];
      }
    }
    factor.solve(expected);
    for (int m = 0; m < unknown.length; m++) {
      line[unknown[m]] = expected[m];
    }
    double[] filtered = filter.apply(Arrays.copyOfRange(line, order, line.length - order));
    return IntStream.of(known).mapToDouble(t -> filtered[t - order]).toArray();
  }
}

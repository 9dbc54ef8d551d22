package org.skipdown.internal.sample;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Indices;

/**
 * One symmetric filter for all columns, which makes their mean spectrum flat. A filter common to
 * all columns leaves their partial correlations as they were, where separate filters would not.
 *
 * <p>Bands that are all but empty, as in band-passed data, are removed and not raised. What little
 * they hold comes from jumps where runs were joined or scans were cut, and raising it would turn
 * each jump into a spike in every column at once.
 *
 * @param taps the weights of the rows at distance 0, 1, 2, …
 */
record Whitener(double[] taps, Spectrum spectrum) {

  /**
   * The points at which the spectrum is taken: ten for each tap, so the sums are near their
   * integrals.
   */
  private static final int FREQUENCIES = 256;

  /**
   * Twice the highest order of the spectrum's autoregression. conf/studies/time-series.conf checks
   * it.
   */
  private static final int MAX_REACH = 24;

  /**
   * A band is empty below this share of the power that the strongest twentieth of all reach. On
   * spliced scans, twice as much loses edges, and a quarter as much makes false ones.
   */
  private static final double EMPTY = 0.008;

  static Whitener of(Spectrum spectrum, int rows) {
    double[] power = new double[FREQUENCIES];
    Arrays.setAll(power, f -> spectrum.power(frequency(f)));
    double[] sorted = power.clone();
    Arrays.sort(sorted);
    double empty = EMPTY * sorted[FREQUENCIES * 19 / 20];
    double[] taps = new double[spectrum.order() == 0 ? 1 : 1 + Math.min(MAX_REACH, rows / 4)];
    for (int f = 0; f < FREQUENCIES; f++) {
      double gain = 1 / Math.sqrt(power[f] * (1 + Math.pow(empty / power[f], 4)));
      for (int lag = 0; lag < taps.length; lag++) {
        taps[lag] +=
            gain * Math.cos(lag * frequency(f)) * Autocorrelations.window(lag, taps.length);
      }
    }
    return new Whitener(taps, spectrum);
  }

  private static double frequency(int index) {
    return Math.PI * (index + 0.5) / FREQUENCIES;
  }

  /**
   * Returns a filtered column, up to a factor. So that no row is lost, the column is continued past
   * its ends by prediction, which unlike padding or mirroring puts no jump or kink there.
   */
  private double[] apply(double[] column) {
    int n = column.length;
    int reach = taps.length - 1;
    double[] extended = new double[n + 2 * reach];
    System.arraycopy(column, 0, extended, reach, n);
    for (int step = 0; step < reach; step++) {
      for (int m = 0; m < Math.min(spectrum.order(), n + step); m++) {
        extended[reach - 1 - step] += spectrum.weights()[m] * extended[reach - step + m];
        extended[reach + n + step] += spectrum.weights()[m] * extended[reach + n + step - 1 - m];
      }
    }
    double[] filtered = new double[n];
    for (int lag = -reach; lag <= reach; lag++) {
      Blas.get().daxpy(n, taps[Math.abs(lag)], extended, reach + lag, 1, filtered, 0, 1);
    }
    return filtered;
  }

  /** Returns the filter that takes each run on its own, and passes over its gaps. */
  UnaryOperator<double[]> on(Timeline timeline) {
    int[] starts = timeline.runStarts();
    IntFunction<int[]> times =
        run -> Arrays.copyOfRange(timeline.times(), starts[run], starts[run + 1]);
    List<GapFiller> fillers =
        Indices.map(timeline.runs(), run -> new GapFiller(times.apply(run), spectrum));
    return column -> {
      double[] filtered = new double[column.length];
      for (int run = 0; run < fillers.size(); run++) {
        double[] own = Arrays.copyOfRange(column, starts[run], starts[run + 1]);
        double[] part = fillers.get(run).through(this::apply, own);
        System.arraycopy(part, 0, filtered, starts[run], part.length);
      }
      return filtered;
    };
  }
}

package org.skipdown.internal.batch;

import org.apache.commons.rng.sampling.ArraySampler;
import java.util.Arrays;
import org.skipdown.internal.sample.Autocorrelations;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Lapack;
import java.util.List;
import org.skipdown.option.Measure;
import org.skipdown.internal.people.Members;
import org.skipdown.option.Method;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.option.ModelKind;
import org.skipdown.internal.sample.Observations;
import java.util.Optional;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.option.Rows;
import org.skipdown.internal.sample.Sample;
import java.io.Serializable;
import org.skipdown.option.Settings;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;
/**
 * One group, reduced to what the jackknife needs. Its errors then rest on no law for the rows: not on normal tails, and in a time
 * series not on a model of the autocorrelation.
 */
public final class Batches implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With so many, Student's tails cost 4% of a critical value. */
  public static final int MOST = 100;

  /** Fewer rows, or fewer batches of a series, show too little of how an estimate varies. */
  private static final int LEAST_ROWS = 20;

  private static final int LEAST_BATCHES = 5;

  /** A batch of a series is worth so many independent rows of a typical column, and of the slowest. */
  private static final int TYPICAL_WORTH = 8;

  private static final int SLOWEST_WORTH = 4;

  /** The degrees of freedom that a plain correlation costs on Fisher's scale. Each further column that is given costs one. */
  private static final int SPENT_BY_PAIR = 3;

  private final List<String> nodes;
  private final Size size;
  private final List<Omission> omissions;

  /**
   * How much a group holds.
   *
   * @param rows as the user counts them
   * @param held the rows that are cut into batches
   * @param free the rows less the degrees of freedom that confounds took
   * @param effective how many independent rows they are worth
   */
  public record Size(int rows, int held, double free, double effective, boolean series) implements Serializable {}

  

  private record Cut(Omission.Products table, int[] order, int count) implements Serializable {}

  private record Asked(List<Omission> omissions, int[] pairs, int nodes, Measure measure) implements Serializable {}

  Batches(List<String> nodes, Size size, List<Omission> omissions) {
    this.nodes = nodes;
    this.size = size;
    this.omissions = omissions;
  }

  /** Cleans a table as a scan of a cohort is cleaned, with no filter. */
  public static Batches of(Observations observations, Settings settings, Engine engine, Caller caller) {
    Diagnostics.checkSamples(observations.table(), caller);
    MissingCodes.check(observations.table(), caller);
    Confounds confounds = Confounds.of(observations.confounds(), observations.timeline());
    Table usable = UsableColumns.of(observations.table(), confounds, caller);
    Sample sample = Sample.unfiltered(usable, confounds, settings, caller);
    int n = usable.rowCount();
    boolean series = sample.isTimeSeries();
    Size size = new Size(n, n, n - sample.spent(), sample.rowModel().effectiveSize(), series);
    return of(usable.names(), size, sample.data(), series ? countInSeries(sample, caller.terms()) : count(size), engine);
  }

  static Batches of(List<String> nodes, Size size, Columns standardised, int count, Engine engine) {
    Cut cut = new Cut(Omission.Products.of(standardised), order(size), count);
    List<float[]> changes = engine.map("Leaving out batches", cut, count, (all, k) -> all.table.without(batch(all.order, all.count, k)));
    return new Batches(nodes, size, changes.stream().map(change -> new Omission(cut.table.correlations(), change)).toList());
  }

  /** Returns how many batches some independent rows make. */
  static int count(Size size) {
    if (size.free() < LEAST_ROWS) {
      throw Words.refusal("There are %.0f free rows, and a comparison takes at least %d in each group.", size.free(), LEAST_ROWS);
    }
    return Math.min(MOST, size.held());
  }

  private static int countInSeries(Sample sample, Terms terms) {
    Autocorrelations lags = Autocorrelations.of(sample.data(), sample.timeline());
    int[] slowest = Indices.ascending(sample.names().size(), j -> true, j -> lags.effectiveSize(j, j)).limit(2).toArray();
    double typical = sample.rowModel().effectiveSize();
    if (typical < LEAST_BATCHES * TYPICAL_WORTH) {
      throw Words.refusal(
          "As a time series, the %d rows are worth about %.0f independent ones, and a comparison takes at least %d in each group. If the rows are independent, add %s.",
          sample.data().rows(), Math.max(0, typical), LEAST_BATCHES * TYPICAL_WORTH, terms.setting(Options.ROWS, Rows.INDEPENDENT));
    }
    double count = Math.min(typical / TYPICAL_WORTH, lags.effectiveSize(slowest[0], slowest[1]) / SLOWEST_WORTH);
    return (int) Math.max(LEAST_BATCHES, Math.min(MOST, count));
  }

  /** A series is cut into stretches. Other rows are dealt at random, in case they were sorted. */
  static int[] order(Size size) {
    int[] rows = IntStream.range(0, size.held()).toArray();
    return size.series() ? rows : ArraySampler.shuffle(Streams.of(0, "batches"), rows);
  }

  static int[] batch(int[] order, int count, int batch) {
    return Arrays.copyOfRange(order, (int) ((long) order.length * batch / count), (int) ((long) order.length * (batch + 1) / count));
  }

  public List<String> nodes() {
    return nodes;
  }

  public Size size() {
    return size;
  }

  public int count() {
    return omissions.size();
  }

  /** Returns whether the settings ask for a network of correlations. */
  public static boolean serves(Settings settings) {
    return settings.model() == ModelKind.GAUSSIAN && settings.method() == Method.CALIBRATED;
  }

  /** Returns the plain correlations among some of the nodes, by {@link EdgeIndex}. */
  public double[] correlations(List<String> regions) {
    int[] pairs = EdgeIndex.among(nodes, regions);
    double[] sum = new double[pairs.length];
    omissions.forEach(each -> Arrays.setAll(sum, pair -> sum[pair] + Tails.fisher(each.whole()[pairs[pair]])));
    return Vectors.of(sum.length, pair -> Math.tanh(sum[pair] / count()));
  }

  /** Returns how many independent rows the partial correlations of so many columns take. */

  public static int rowsForPartial(int columns) {
    return Math.max(PoolSize.ROWS_PER_REGION * columns, columns + LEAST_ROWS);
  }

  /**
   * Returns each batch's pseudo-values among some of the nodes, on Fisher's scale; none if partial correlations are not defined. Their
   * mean is the estimate, and their variance over their number is its variance.
   */
  public Optional<List<float[]>> among(List<String> regions, Measure measure, Engine engine) {
    int[] pairs = EdgeIndex.among(nodes, regions);
    List<double[][]> fits =
        engine.map("Measuring batches", new Asked(omissions, pairs, regions.size(), measure), count(), Batches::fit);
    if (fits.stream().anyMatch(fit -> fit.length == 0)) {
      return Optional.empty();
    }
    int count = count();
    double[] estimates = new double[pairs.length];
    double[] meanChanges = new double[pairs.length];
    for (double[][] fit : fits) {
      Vectors.addMultiple(1.0 / count, fit[0], estimates);
      Vectors.addMultiple(1.0 / count, fit[1], meanChanges);
    }
    fits.forEach(fit -> Vectors.addMultiple(-1, meanChanges, fit[1]));
    double spent = SPENT_BY_PAIR + (measure == Measure.PARTIAL ? regions.size() - 2 : 0);
    double scale = Math.sqrt(count * (count - 1) * varianceFactor(spent) * serialFactor(fits.stream().map(fit -> fit[1]).toList()));
    // Tables that were completed by a sampler also differ among themselves, which adds what the unseen values leave open.
    double between = Math.sqrt(count + 1.0);
    return Optional.of(
        fits.stream().map(fit -> Vectors.toFloats(Vectors.of(pairs.length,
            pair -> estimates[pair] - scale * fit[1][pair] + between * (fit[0][pair] - estimates[pair])))).toList());
  }

  /** Returns a table's estimates and their changes without one batch, or nothing if they are not defined. */
  private static double[][] fit(Asked asked, int batch) {
    Omission omission = asked.omissions.get(batch);
    double[] whole = Vectors.gather(omission.whole(), asked.pairs, asked.pairs.length);
    double[] without = Vectors.of(whole.length, pair -> whole[pair] + omission.change()[asked.pairs[pair]]);
    double[][] fit = Stream.of(whole, without).flatMap(own -> fisher(own, asked).stream()).toArray(double[][]::new);
    if (fit.length < 2) {
      return new double[0][];
    }
    Vectors.addMultiple(-1, fit[0], fit[1]);
    return fit;
  }

  private static Optional<double[]> fisher(double[] correlations, Asked asked) {
    return asked.measure == Measure.PARTIAL
        ? Lapack.inverse(EdgeIndex.unpack(asked.nodes, correlations, 1)).map(Members::fisher)
        : Optional.of(Vectors.of(correlations.length, pair -> Tails.fisher(correlations[pair])));
  }

  /**
   * Returns what turns the sum of the squared changes into a variance. For m normal rows an estimate has the variance 1 / (m − spent),
   * and a change has the difference of two such. The usual factor, with nothing spent, would overstate the variance twofold at two rows a column.
   */
  private double varianceFactor(double spent) {
    double kept = size.held() * (1 - 1.0 / count());
    return (kept - spent) / size.held() * (size.held() - spent) / (size.free() - spent);
  }

  /** Neighbouring stretches of a series still share a little. Pooled over the pairs, their correlation shows how much. */
  private double serialFactor(List<double[]> changes) {
    double squares = changes.stream().mapToDouble(own -> Vectors.dot(own, own)).sum();
    if (!size.series() || squares == 0) {
      return 1;
    }
    double products = IntStream.range(1, count()).mapToDouble(k -> Vectors.dot(changes.get(k - 1), changes.get(k))).sum();
    // Centring alone gives a correlation of −1 / count.
    return 1 + 2 * Math.max(0, products / squares + 1.0 / count()) * count() / (count() - 3);
  }
}

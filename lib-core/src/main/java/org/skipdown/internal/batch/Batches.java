package org.skipdown.internal.batch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.option.Choice;
import org.skipdown.option.Measure;

/**
 * One group, reduced to what the jackknife needs. Its errors then rest on no law for the rows: not
 * on normal tails, and in a time series not on a model of the autocorrelation.
 */
public final class Batches {

  /** Fewer rows show too little of how an estimate varies. */
  static final int LEAST_ROWS = 20;

  /**
   * The degrees of freedom that a plain correlation costs on Fisher's scale. Each further column
   * that is given costs one.
   */
  private static final int SPENT_BY_PAIR = 3;

  private final List<String> nodes;
  private final Size size;
  private final List<Omission> omissions;

  /** What the batches were cut from. */
  public enum Origin implements Choice {
    ROWS,
    SERIES,
    SAMPLER,
    MATRIX
  }

  /**
   * How much a group holds.
   *
   * @param rows as the user counts them
   * @param held the rows that are cut into batches
   * @param free the rows less the degrees of freedom that confounds took
   * @param effective how many independent rows they are worth
   * @param shrunk the rows that were too large, and were scaled down
   */
  public record Size(Origin origin, int rows, int held, double free, double effective, int shrunk) {
    public boolean series() {
      return origin == Origin.SERIES;
    }
  }

  private record Asked(List<Omission> omissions, int[] pairs, int nodes, Measure measure)
      implements Serializable {}

  Batches(List<String> nodes, Size size, List<Omission> omissions) {
    this.nodes = nodes;
    this.size = size;
    this.omissions = omissions;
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

  /** Returns the plain correlations among some of the nodes, by {@link EdgeIndex}. */
  public double[] correlations(List<String> regions) {
    int[] pairs = EdgeIndex.among(nodes, regions);
    double[] sum = new double[pairs.length];
    omissions.forEach(
        each -> Arrays.setAll(sum, pair -> sum[pair] + Tails.fisher(each.whole()[pairs[pair]])));
    return Vectors.of(sum.length, pair -> Math.tanh(sum[pair] / count()));
  }

  /** Returns how many independent rows the partial correlations of so many columns take. */
  public static int rowsForPartial(int columns) {
    return Math.max(PoolSize.ROWS_PER_REGION * columns, columns + LEAST_ROWS);
  }

  /**
   * Returns each batch's pseudo-values among some of the nodes, on Fisher's scale; none if partial
   * correlations are not defined. Their mean is the estimate, and their variance over their number
   * is its variance.
   */
  public Optional<List<float[]>> among(List<String> regions, Measure measure, Engine engine) {
    int[] pairs = EdgeIndex.among(nodes, regions);
    List<double[][]> fits =
        engine.map(
            "Measuring batches",
            new Asked(omissions, pairs, regions.size(), measure),
            count(),
            Batches::fit);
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
    double scale =
        Math.sqrt(
            count
                * (count - 1)
                * varianceFactor(spent)
                * serialFactor(fits.stream().map(fit -> fit[1]).toList()));
    // Tables that were completed by a sampler also differ among themselves, which adds what the
    // unseen values leave open.
    double between = Math.sqrt(count + 1.0);
    return Optional.of(
        fits.stream()
            .map(
                fit ->
                    Vectors.toFloats(
                        Vectors.of(
                            pairs.length,
                            pair ->
                                estimates[pair]
                                    - scale * fit[1][pair]
                                    + between * (fit[0][pair] - estimates[pair]))))
            .toList());
  }

  /**
   * Returns a table's estimates and their changes without one batch, or nothing if they are not
   * defined.
   */
  private static double[][] fit(Asked asked, int batch) {
    Omission omission = asked.omissions.get(batch);
    double[] whole = Vectors.gather(omission.whole(), asked.pairs, asked.pairs.length);
    double[] without =
        Vectors.of(whole.length, pair -> whole[pair] + omission.change()[asked.pairs[pair]]);
    double[][] fit =
        Stream.of(whole, without)
            .flatMap(own -> fisher(own, asked).stream())
            .toArray(double[][]::new);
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
   * Returns what turns the sum of the squared changes into a variance. For m normal rows an
   * estimate has the variance 1 / (m − spent), and a change has the difference of two such. The
   * usual factor, with nothing spent, would overstate the variance twofold at two rows a column.
   */
  private double varianceFactor(double spent) {
    double kept = size.held() * (1 - 1.0 / count());
    return (kept - spent) / size.held() * (size.held() - spent) / (size.free() - spent);
  }

  /**
   * Neighbouring stretches of a series still share a little. Pooled over the pairs, their
   * correlation shows how much.
   */
  private double serialFactor(List<double[]> changes) {
    double squares = changes.stream().mapToDouble(own -> Vectors.dot(own, own)).sum();
    if (!size.series() || squares == 0) {
      return 1;
    }
    double products =
        IntStream.range(1, count())
            .mapToDouble(k -> Vectors.dot(changes.get(k - 1), changes.get(k)))
            .sum();
    // Centring alone gives a correlation of −1 / count.
    return 1 + 2 * Math.max(0, products / squares + 1.0 / count()) * count() / (count() - 3);
  }
}

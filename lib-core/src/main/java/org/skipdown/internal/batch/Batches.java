package org.skipdown.internal.batch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.option.Choice;

/**
 * One group, reduced to what the jackknife needs. Its errors then rest on no law for the rows: not
 * on normal tails, and in a time series not on a model of the autocorrelation.
 */
public final class Batches {

  /** Fewer rows show too little of how an estimate varies. */
  static final int LEAST_ROWS = 20;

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

  private record Asked(List<Omission> omissions, int[] pairs, int nodes, Scale scale)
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

  /** Returns how many independent rows the partial correlations of so many columns take. */
  public static int rowsForPartial(int columns) {
    return Math.max(PoolSize.ROWS_PER_REGION * columns, columns + LEAST_ROWS);
  }

  /** Returns the values among some of the nodes; none if partial correlations are not defined. */
  public Optional<PseudoValues> among(List<String> regions, Scale scale, Engine engine) {
    int[] pairs = EdgeIndex.among(nodes, regions);
    List<double[][]> fits =
        engine.map(
            "Measuring batches",
            new Asked(omissions, pairs, regions.size(), scale),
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
    double spent = scale.spent(regions.size());
    double within =
        Math.sqrt(
            count
                * (count - 1)
                * varianceFactor(spent)
                * serialFactor(fits.stream().map(fit -> fit[1]).toList()));
    // Tables that were completed by a sampler also differ among themselves, which adds what the
    // unseen values leave open.
    double between = Math.sqrt(count + 1.0);
    double normal = 1 / (size.free() - spent);
    double[] stretches = Vectors.of(pairs.length, pair -> within);
    if (size.origin() == Origin.SAMPLER) {
      double[] factors =
          heavyTailFactors(
              fits, estimates, within, pair -> normal * scale.relativeVariance(estimates[pair]));
      Arrays.setAll(stretches, pair -> within * Math.sqrt(factors[pair]));
    }
    List<float[]> deviations =
        fits.stream()
            .map(
                fit ->
                    Vectors.toFloats(
                        Vectors.of(
                            pairs.length,
                            pair ->
                                between * (fit[0][pair] - estimates[pair])
                                    - stretches[pair] * fit[1][pair])))
            .toList();
    return Optional.of(
        new PseudoValues(
            estimates,
            deviations,
            Vectors.of(pairs.length, pair -> normal * scale.relativeVariance(estimates[pair]))));
  }

  /**
   * Values that were drawn are normal, and so hide how heavy the tails are. If those multiply the
   * normal variance W within a completed table by κ, they add (κ − 1) T² / W to Rubin's T, and not
   * (κ − 1) W. Returns what makes up for that, as a factor on each pair's variance within. One κ
   * serves all pairs.
   */
  private static double[] heavyTailFactors(
      List<double[][]> fits, double[] estimates, double within, IntToDoubleFunction normal) {
    double count = fits.size();
    double ratio =
        IntStream.range(0, estimates.length)
            .mapToDouble(
                pair ->
                    fits.stream().mapToDouble(fit -> Math.pow(within * fit[1][pair], 2)).sum()
                        / (count * (count - 1))
                        / normal.applyAsDouble(pair))
            .average()
            .orElseThrow();
    double kappa = Math.max(1, ratio);
    return Vectors.of(
        estimates.length,
        pair -> {
          double between =
              fits.stream().mapToDouble(fit -> Math.pow(fit[0][pair] - estimates[pair], 2)).sum()
                  / (count - 1);
          return (1 + (kappa - 1) * Math.pow(1 + between / normal.applyAsDouble(pair), 2)) / kappa;
        });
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
            .flatMap(own -> asked.scale.of(asked.nodes, own).stream())
            .toArray(double[][]::new);
    if (fit.length < 2) {
      return new double[0][];
    }
    Vectors.addMultiple(-1, fit[0], fit[1]);
    return fit;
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

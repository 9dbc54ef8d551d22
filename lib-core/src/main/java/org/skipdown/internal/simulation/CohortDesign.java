package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;

/**
 * People whose networks, scans and autocorrelations differ. Each one's correlation matrix is the
 * scenario's plus a change that is as likely as its opposite, so the scenario's is exactly their
 * mean.
 *
 * @param spread how much people differ: all of a person's correlations are scaled by 1 + spread ×
 *     z, and each is moved by a further spread × z / √d
 * @param heavy whether a person's spread is multiplied by the size of a Student's t with 3 degrees
 *     of freedom
 * @param sessions the most scans of one person. Each has from 1 to so many
 * @param lengths scans have n rows, give or take up to this share
 * @param ar a person's rows are AR(1), with a coefficient from 0 to this
 * @param strong each of a person's d strongest partial correlations is also moved up or down by
 *     about this, on Fisher's scale
 * @param countsPeople whether a study's n is the people, and not a scan's rows. Such scans may be
 *     very short, and are drawn so that the mean of their sample correlations is the scenario's
 */
public record CohortDesign(
    int subjects,
    double spread,
    boolean heavy,
    int sessions,
    double lengths,
    double ar,
    double strong,
    boolean countsPeople)
    implements Serializable {
  private static final int HEAVY_FREEDOM = 3;

  /** Draws one scan of a length, given a source of its person's clean series. */
  @FunctionalInterface
  interface Scanner {
    Observations scan(int rows, IntFunction<Table> clean);
  }

  public String label() {
    return Words.format(
            "%d subjects, spread %s%s, sessions %d, lengths %s, ar %s",
            subjects,
            Decimals.text(spread),
            heavy ? " (heavy)" : "",
            sessions,
            Decimals.text(lengths),
            Decimals.text(ar))
        + (strong == 0 ? "" : ", strong " + Decimals.text(strong));
  }

  Map<String, List<Observations>> draw(
      Columns wanted, int rows, Scanner scanner, UniformRandomProvider random) {
    Columns mean = countsPeople ? behind(wanted, rows) : wanted;
    Optional<Columns> precision = Lapack.inverse(mean);
    Scenario.require(
        precision.isPresent(),
        "Scans of "
            + rows
            + " rows are too short to have these correlations on average. Raise the cohort's rows.");
    double[] steps = steps(precision.get());
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    Map<String, List<Observations>> people = new LinkedHashMap<>();
    for (int person = 1; person <= subjects; person++) {
      double size = size(random);
      double[] traits = traits(mean.count(), normal);
      double[] change = change(mean, traits);
      Arrays.setAll(
          change, pair -> size * change[pair] + Math.signum(traits[1 + pair]) * steps[pair]);
      Columns root = ownRoot(mean, change, 1);
      people.put("subject " + person, scans(root, rows, scanner, normal, random));
    }
    return people;
  }

  /**
   * Returns the changes in the strongest pairs' plain correlations that move their partial ones by
   * {@link #strong}.
   */
  private double[] steps(Columns precision) {
    int d = precision.count();
    double[] entries = EdgeIndex.pack(precision);
    double[] units = new double[entries.length];
    EdgeIndex.forEach(
        d, (j, k, pair) -> units[pair] = 1 / Math.sqrt(precision.get(j, j) * precision.get(k, k)));
    double[] steps = new double[entries.length];
    Indices.ascending(steps.length, pair -> true, pair -> -Math.abs(entries[pair] * units[pair]))
        .limit(d)
        .forEach(pair -> steps[pair] = strong * units[pair]);
    return steps;
  }

  /**
   * Returns the correlations whose sample values have a given mean, by Hotelling's expansion
   * (1953).
   */
  private static Columns behind(Columns mean, int rows) {
    double freedom = rows - 1;
    DoubleUnaryOperator bias =
        r -> -r * (1 - r * r) / (2 * freedom) * (1 - (1 - 9 * r * r) / (4 * freedom));
    return EdgeIndex.unpack(
        mean.count(),
        DoubleStream.of(EdgeIndex.pack(mean))
            .map(r -> r - bias.applyAsDouble(r - bias.applyAsDouble(r)))
            .toArray(),
        1);
  }

  /** Draws how far one person lies from the mean. */
  double size(UniformRandomProvider random) {
    return spread * (heavy ? Math.abs(TSampler.of(random, HEAVY_FREEDOM).sample()) : 1);
  }

  /** Draws what sets a person apart: a standard normal for all pairs, then one for each. */
  static double[] traits(int nodes, ZigguratSampler.NormalizedGaussian normal) {
    return normal.samples(1L + EdgeIndex.count(nodes)).toArray();
  }

  /** Returns what some traits do to each correlation, at a spread of 1. */
  static double[] change(Columns mean, double[] traits) {
    double[] change = EdgeIndex.pack(mean);
    Arrays.setAll(
        change, pair -> traits[0] * change[pair] + traits[1 + pair] / Math.sqrt(mean.count()));
    return change;
  }

  /** Draws the scans of a person, given the root of their correlations. */
  List<Observations> scans(
      Columns root,
      int rows,
      Scanner scanner,
      ZigguratSampler.NormalizedGaussian normal,
      UniformRandomProvider random) {
    int d = root.count();
    IntFunction<Table> independent =
        count -> {
          Columns drawn =
              new Columns(normal.samples((long) count * d).toArray(), count, d).times(root);
          return Table.ofColumns(
              Table.defaultNames(d),
              IntStream.range(0, d).mapToObj(drawn::column).toArray(double[][]::new));
        };
    Autocorrelation own =
        ar == 0
            ? new Autocorrelation.None()
            : new Autocorrelation.Arma(List.of(ar * random.nextDouble()), List.of());
    List<Observations> scans = new ArrayList<>();
    for (int left = 1 + random.nextInt(sessions); left > 0; left--) {
      int length = (int) Math.round(rows * (1 + lengths * (2 * random.nextDouble() - 1)));
      scans.add(scanner.scan(length, count -> own.series(count, independent)));
    }
    return scans;
  }

  /**
   * Returns the root of a person's correlations. The change is halved until it and its opposite
   * both leave a correlation matrix.
   */
  static Columns ownRoot(Columns mean, double[] change, double size) {
    double[] usual = EdgeIndex.pack(mean);
    DoubleFunction<Optional<Columns>> root =
        factor -> {
          double[] own = usual.clone();
          Vectors.addMultiple(factor, change, own);
          return Lapack.root(EdgeIndex.unpack(mean.count(), own, 1));
        };
    double factor = size;
    while (factor > 0 && (root.apply(factor).isEmpty() || root.apply(-factor).isEmpty())) {
      factor /= 2;
    }
    return root.apply(factor).orElseThrow();
  }
}

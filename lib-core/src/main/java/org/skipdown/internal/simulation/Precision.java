package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.SkylineCholesky;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.LevelScale;

/** A sparse positive definite precision matrix: the true network of a repetition. Immutable. */
public final class Precision implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A convention of the studies, which docs/reference/studies.md states. */
  private static final double REPAIRED_EIGENVALUE = 0.1;

  /** An edge whose strength equals a level, up to rounding, is not stronger than it. */
  static final double TIE = 1 + 1e-9;

  private final double[] diagonal;
  private final SortedMap<Edge, Double> entries;
  private final Set<Edge> weak;
  private final SkylineCholesky factor;
  private final boolean repaired;

  private Precision(
      double[] diagonal,
      Map<Edge, Double> entries,
      Set<Edge> weak,
      SkylineCholesky factor,
      boolean repaired) {
    this.diagonal = diagonal;
    this.entries = new TreeMap<>(entries);
    this.entries.values().removeIf(value -> value == 0);
    this.weak = Set.copyOf(weak);
    this.factor = factor;
    this.repaired = repaired;
  }

  /**
   * Returns the matrix with these entries and a unit diagonal. If that is not positive definite,
   * the diagonal is raised until the smallest eigenvalue is 0.1.
   *
   * @param weak the edges that are meant to be too weak to find
   */
  public static Precision of(int size, Map<Edge, Double> entries, Set<Edge> weak) {
    Optional<SkylineCholesky> unit = SkylineCholesky.of(filled(size, 1), entries);
    if (unit.isPresent()) {
      return new Precision(filled(size, 1), entries, weak, unit.get(), false);
    }
    double[] raised = filled(size, singularDiagonal(size, entries) + REPAIRED_EIGENVALUE);
    return new Precision(
        raised, entries, weak, SkylineCholesky.of(raised, entries).orElseThrow(), true);
  }

  /** Returns exactly this matrix, and refuses one that is not positive definite. */
  static Precision exactly(double[] diagonal, Map<Edge, Double> entries) {
    SkylineCholesky factor =
        SkylineCholesky.of(diagonal, entries)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The matrix is not positive definite, so it is not a precision matrix."
                            + " Raise its diagonal."));
    return new Precision(diagonal.clone(), entries, Set.of(), factor, false);
  }

  /** Returns the sum of the sizes of each node's partial correlations. */
  double[] strengths() {
    double[] sums = new double[diagonal.length];
    entries.forEach(
        (edge, entry) -> {
          double size = Math.abs(entry) / Math.sqrt(diagonal[edge.from()] * diagonal[edge.to()]);
          sums[edge.from()] += size;
          sums[edge.to()] += size;
        });
    return sums;
  }

  /** Finds by bisection the constant diagonal at which the smallest eigenvalue is 0. */
  private static double singularDiagonal(int size, Map<Edge, Double> entries) {
    double[] radii = new double[size];
    entries.forEach(
        (edge, value) -> {
          radii[edge.from()] += Math.abs(value);
          radii[edge.to()] += Math.abs(value);
        });
    double low = 1;
    double high = Arrays.stream(radii).max().orElseThrow();
    while (high - low > 1e-8 * high) {
      double middle = (low + high) / 2;
      if (SkylineCholesky.of(filled(size, middle), entries).isPresent()) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  public int size() {
    return diagonal.length;
  }

  public double diagonal(int node) {
    return diagonal[node];
  }

  /** Returns the entries above the diagonal that are not zero, in the order of their edges. */
  public SortedMap<Edge, Double> entries() {
    return Collections.unmodifiableSortedMap(entries);
  }

  /** Returns whether the diagonal had to be raised. */
  public boolean repaired() {
    return repaired;
  }

  /** Returns the network of the edges stronger than a level. */
  Graph graph(double level, LevelScale scale) {
    // What turns an entry into its strength, one factor for each end.
    double[] unit = new double[size()];
    if (scale == LevelScale.PRECISION && level > 0) {
      double[] variances = variances();
      Arrays.setAll(unit, j -> Math.sqrt(variances[j]));
    } else {
      Arrays.setAll(unit, j -> 1 / Math.sqrt(diagonal[j]));
    }
    return Graph.of(
        size(),
        entries.entrySet().stream()
            .filter(
                entry ->
                    Math.abs(entry.getValue())
                            * unit[entry.getKey().from()]
                            * unit[entry.getKey().to()]
                        > level * TIE)
            .map(Map.Entry::getKey)
            .toList());
  }

  /** Returns a graph without the weak edges. */
  Graph strongPart(Graph graph) {
    return Graph.of(size(), graph.edges().stream().filter(edge -> !weak.contains(edge)).toList());
  }

  /** Returns the diagonal of the inverse. */
  public double[] variances() {
    return Arrays.stream(root()).mapToDouble(row -> Vectors.dot(row, row)).toArray();
  }

  /** Returns the correlation matrix of the inverse. */
  Columns correlations() {
    double[][] root = root();
    double[] variances = variances();
    return Columns.of(
        size(),
        size(),
        k ->
            IntStream.range(0, size())
                .mapToDouble(
                    j -> Vectors.dot(root[j], root[k]) / Math.sqrt(variances[j] * variances[k]))
                .toArray());
  }

  private double[][] root() {
    double[][] root = new double[size()][size()];
    for (int j = 0; j < size(); j++) {
      root[j][j] = 1;
    }
    factor.colour(root);
    return root;
  }

  /** Draws independent normal rows with this precision, indexed {@code [column][row]}. */
  public double[][] normalColumns(int rows, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    return columns(rows, normal::sample);
  }

  /**
   * Draws such rows from any noise of variance 1: each column is its own noise plus its regression
   * on the later ones.
   */
  double[][] columns(int rows, DoubleSupplier noise) {
    double[][] columns = new double[size()][rows];
    for (double[] column : columns) {
      for (int i = 0; i < rows; i++) {
        column[i] = noise.getAsDouble();
      }
    }
    factor.colour(columns);
    return columns;
  }
}

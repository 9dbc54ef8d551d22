package org.skipdown.internal.simulation;

import static org.skipdown.internal.simulation.Scenario.require;
import static org.skipdown.internal.simulation.Scenario.requireBetween;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.EdgeList;
import org.skipdown.internal.text.Words;

/** Standard families of networks on d nodes, and networks that a user gives. */
public final class Scenarios {
  /** A matrix is symmetric, and an entry zero, up to this share of the diagonal. */
  private static final double ROUNDING = 1e-10;

  private Scenarios() {}

  public static Scenario empty(int d) {
    return Scenario.fixed("empty", "", null, Precision.of(d, Map.of(), Set.of()));
  }

  /** Disjoint chains of {@code size} nodes; the last is shorter if it must be. */
  public static Scenario chains(int d, double strength, int size) {
    requireBetween("size", size, 2, d, d);
    List<Edge> edges =
        IntStream.range(1, d).filter(j -> j % size != 0).mapToObj(j -> new Edge(j - 1, j)).toList();
    return uniform("chains", "size=" + size, d, edges, strength);
  }

  /** As many disjoint stars as fit; the other nodes are isolated. */
  public static Scenario stars(int d, double strength, int leaves) {
    requireBetween("leaves", leaves, 1, d - 1, d);
    return uniform("stars", "leaves=" + leaves, d, starEdges(d / (leaves + 1), leaves), strength);
  }

  /** A given number of disjoint stars, as large as fit. */
  public static Scenario hubs(int d, double strength, int hubs) {
    requireBetween("hubs", hubs, 1, d / 2, d);
    return uniform("hubs", "hubs=" + hubs, d, starEdges(hubs, d / hubs - 1), strength);
  }

  static List<Edge> starEdges(int stars, int leaves) {
    return IntStream.range(0, stars * (leaves + 1))
        .filter(j -> j % (leaves + 1) != 0)
        .mapToObj(j -> new Edge(j - j % (leaves + 1), j))
        .toList();
  }

  /** Bands beside the diagonal, each {@code decay} times as strong as the one before. */
  public static Scenario band(int d, double strength, int bands, double decay) {
    requireBetween("bands", bands, 1, d - 1, d);
    require(decay > 0 && decay <= 1, "decay must be above 0 and at most 1, not " + decay + ".");
    Map<Edge, Double> entries = new HashMap<>();
    for (int gap = 1; gap <= bands; gap++) {
      for (int j = gap; j < d; j++) {
        entries.put(new Edge(j - gap, j), strength * StrictMath.pow(decay, gap - 1));
      }
    }
    String parameters = "bands=" + bands + " decay=" + Decimals.text(decay);
    return Scenario.fixed("band", parameters, strength, Precision.of(d, entries, Set.of()));
  }

  /** A rectangular grid that does not wrap around. */
  public static Scenario lattice(int d, double strength, int width) {
    require(
        width >= 1 && d % width == 0,
        "A lattice of width " + width + " cannot have d = " + d + ". Give a width that divides d.");
    List<Edge> edges = new ArrayList<>();
    for (int j = 1; j < d; j++) {
      if (j % width != 0) {
        edges.add(new Edge(j - 1, j));
      }
      if (j >= width) {
        edges.add(new Edge(j - width, j));
      }
    }
    return uniform("lattice", "width=" + width, d, edges, strength);
  }

  /** Disjoint copies of a small graph; the other nodes are isolated. */
  public static Scenario edges(int d, double strength, EdgeList graph, int copies) {
    require(graph.nodes() <= d, "The edges name " + graph.nodes() + " nodes, but d is " + d + ".");
    requireBetween("copies", copies, 1, d / graph.nodes(), d);
    EdgeList all = graph.repeated(copies);
    return new Scenario(
        "edges",
        "edges=" + graph.text() + " copies=" + copies,
        d,
        strength,
        (weak, random) -> Scenario.matrix(d, all.strong(), strength, all.weak(), weak));
  }

  /** A precision matrix as it is given. Its parameters are a hash of its entries. */
  public static Scenario matrix(Table table) {
    int d = table.columnCount();
    require(
        table.rowCount() == d && d >= 2,
        Words.format(
            "A precision matrix is square, and at least 2 by 2; this one is %d by %d.",
            table.rowCount(), d));
    double[][] matrix = IntStream.range(0, d).mapToObj(table::column).toArray(double[][]::new);
    double[] diagonal = IntStream.range(0, d).mapToDouble(j -> matrix[j][j]).toArray();
    Map<Edge, Double> entries = new HashMap<>();
    long hash = 0;
    for (int k = 0; k < d; k++) {
      hash = Streams.key(hash, "", Double.doubleToLongBits(diagonal[k]));
      for (int j = 0; j < k; j++) {
        double rounding = ROUNDING * Math.sqrt(Math.abs(diagonal[j] * diagonal[k]));
        if (Math.abs(matrix[k][j] - matrix[j][k]) > rounding) {
          throw new BadInputException(
              Words.format(
                  "The matrix is not symmetric: row %d, column %d is %s, but row %2$d, column %1$d"
                      + " is %s.",
                  j + 1, k + 1, matrix[k][j], matrix[j][k]));
        }
        if (Math.abs(matrix[k][j]) > rounding) {
          entries.put(new Edge(j, k), matrix[k][j]);
          hash = Streams.key(hash, "", j, Double.doubleToLongBits(matrix[k][j]));
        }
      }
    }
    return Scenario.fixed(
        "matrix", Words.format("hash=%016x", hash), null, Precision.exactly(diagonal, entries));
  }

  private static Scenario uniform(
      String name, String parameters, int d, List<Edge> edges, double strength) {
    return Scenario.fixed(
        name, parameters, strength, Scenario.matrix(d, edges, strength, List.of(), 0));
  }
}

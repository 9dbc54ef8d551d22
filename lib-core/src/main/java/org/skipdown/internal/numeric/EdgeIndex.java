package org.skipdown.internal.numeric;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Numbers the pairs of nodes from 0, so that an array can hold a value for each: 01, 02, 12, 03, ….
 */
public final class EdgeIndex {
  /** Takes a pair {@code from < to} and its number. */
  @FunctionalInterface
  public interface Visitor {
    void visit(int from, int to, int pair);
  }

  private EdgeIndex() {}

  public static int count(int nodes) {
    return of(0, nodes);
  }

  public static int of(int from, int to) {
    return (int) ((long) to * (to - 1) / 2) + from;
  }

  /** Visits the pairs in the order of their numbers. */
  public static void forEach(int nodes, Visitor visitor) {
    for (int to = 1, pair = 0; to < nodes; to++) {
      for (int from = 0; from < to; from++) {
        visitor.visit(from, to, pair++);
      }
    }
  }

  /** Returns, for each pair of some of the nodes, its number among the pairs of all. */
  public static int[] among(List<String> all, List<String> some) {
    Map<String, Integer> positions = new HashMap<>();
    all.forEach(node -> positions.put(node, positions.size()));
    int[] at =
        some.stream().mapToInt(node -> Objects.requireNonNull(positions.get(node))).toArray();
    int[] pairs = new int[count(at.length)];
    forEach(
        at.length,
        (from, to, pair) ->
            pairs[pair] = of(Math.min(at[from], at[to]), Math.max(at[from], at[to])));
    return pairs;
  }

  /** Returns the entries of a square matrix above its diagonal. */
  public static double[] pack(Columns matrix) {
    double[] packed = new double[count(matrix.count())];
    forEach(matrix.count(), (from, to, pair) -> packed[pair] = matrix.get(from, to));
    return packed;
  }

  /** Returns the symmetric matrix with these entries, and one value all along its diagonal. */
  public static Columns unpack(int nodes, double[] packed, double diagonal) {
    double[] entries = new double[nodes * nodes];
    Arrays.fill(entries, diagonal);
    forEach(
        nodes,
        (from, to, pair) -> {
          entries[to * nodes + from] = packed[pair];
          entries[from * nodes + to] = packed[pair];
        });
    return new Columns(entries, nodes, nodes);
  }
}

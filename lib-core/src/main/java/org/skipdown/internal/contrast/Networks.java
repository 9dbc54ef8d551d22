package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/**
 * The regions in groups, whose pairs fall into blocks.
 *
 * @param ofRegion each region's place among the names; there are none where the regions are too few
 * @param modules whether the groups were found from the mean matrix
 */
record Networks(List<String> names, int[] ofRegion, boolean modules) {
  private static final String UNNAMED = "no network";

  /** About as many as the usual atlases have. */
  private static final int MOST_MODULES = 12;

  /** The pairs between two networks, or within one; {@code first <= second}. */
  record Pair(int first, int second) implements Serializable {
    /** Returns its place among the pairs of one node more than there are networks. */
    int index() {
      return EdgeIndex.of(first, second + 1);
    }
  }

  /** Takes the networks that are named, if there are two, and otherwise finds modules. */
  static Networks of(List<String> regions, Map<String, String> named, Columns mean) {
    List<String> own = regions.stream().map(region -> named.getOrDefault(region, UNNAMED)).toList();
    List<String> names = own.stream().distinct().toList();
    if (names.size() > 1) {
      return new Networks(names, own.stream().mapToInt(names::indexOf).toArray(), false);
    }
    int count = (int) Math.min(MOST_MODULES, Math.round(Math.sqrt(regions.size() / 2.0)));
    return count < 2
        ? new Networks(List.of(), new int[0], true)
        : new Networks(
            Indices.map(count, module -> "module " + (module + 1)), ward(mean, count), true);
  }

  /**
   * Clusters by Ward's rule, with 1 − r for the squared distance, and numbers the clusters by their
   * first regions.
   */
  private static int[] ward(Columns correlations, int count) {
    int d = correlations.count();
    double[] distances = DoubleStream.of(correlations.values()).map(r -> 1 - r).toArray();
    int[] cluster = IntStream.range(0, d).toArray();
    double[] sizes = Vectors.of(d, j -> 1);
    List<Integer> left = new ArrayList<>(Indices.map(d, j -> j));
    while (left.size() > count) {
      int[] own = left.stream().mapToInt(j -> j).toArray();
      int a = own[0];
      int b = own[1];
      for (int k = 1; k < own.length; k++) {
        for (int j = 0; j < k; j++) {
          if (distances[own[k] * d + own[j]] < distances[b * d + a]) {
            a = own[j];
            b = own[k];
          }
        }
      }
      double between = distances[b * d + a];
      for (int m : own) {
        if (m != a && m != b) {
          distances[a * d + m] =
              ((sizes[a] + sizes[m]) * distances[a * d + m]
                      + (sizes[b] + sizes[m]) * distances[b * d + m]
                      - sizes[m] * between)
                  / (sizes[a] + sizes[b] + sizes[m]);
          distances[m * d + a] = distances[a * d + m];
        }
      }
      sizes[a] += sizes[b];
      for (int j = 0; j < d; j++) {
        cluster[j] = cluster[j] == b ? a : cluster[j];
      }
      left.remove(Integer.valueOf(b));
    }
    return IntStream.of(cluster).map(left::indexOf).toArray();
  }

  List<int[]> members() {
    return Indices.map(
        names.size(), network -> Indices.where(ofRegion.length, j -> ofRegion[j] == network));
  }

  /** Returns the blocks that have a pair. */
  List<Pair> blocks() {
    int[] sizes = sizes();
    List<Pair> blocks = new ArrayList<>();
    for (int first = 0; first < names.size(); first++) {
      for (int second = first; second < names.size(); second++) {
        blocks.add(new Pair(first, second));
      }
    }
    blocks.removeIf(block -> sizes[block.index()] == 0);
    return blocks;
  }

  /** Returns the {@link Pair#index} of a pair's block. */
  int blockOf(int from, int to) {
    return new Pair(Math.min(ofRegion[from], ofRegion[to]), Math.max(ofRegion[from], ofRegion[to]))
        .index();
  }

  /** Returns how many pairs each block has, by its index. */
  int[] sizes() {
    int[] sizes = new int[EdgeIndex.count(names.size() + 1)];
    EdgeIndex.forEach(ofRegion.length, (from, to, pair) -> sizes[blockOf(from, to)]++);
    return sizes;
  }

  /** Returns each unit's mean of its pairs' values in each block, by its index. */
  UnitValues means(UnitValues pairs) {
    int[] sizes = sizes();
    int[] blocks = new int[pairs.width()];
    EdgeIndex.forEach(ofRegion.length, (from, to, pair) -> blocks[pair] = blockOf(from, to));
    return pairs.map(
        sizes.length,
        values -> {
          double[] sums = new double[sizes.length];
          for (int pair = 0; pair < blocks.length; pair++) {
            sums[blocks[pair]] += values[pair];
          }
          Arrays.setAll(sums, block -> sums[block] / Math.max(1, sizes[block]));
          return Vectors.toFloats(sums);
        });
  }
}

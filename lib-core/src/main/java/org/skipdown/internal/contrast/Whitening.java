package org.skipdown.internal.contrast;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;

/**
 * Linear maps of a correlation matrix that tame its few strong modes, which would drown a sum over
 * pairs. With M everyone's mean matrix, they use W = (M + I)^(−1/2). Each is invertible, so a set's
 * values are unchanged exactly if its own correlations are. A map that is not linear, such as to
 * the tangent space, would take a shorter scan for another network.
 */
final class Whitening {
  private final Columns mean;
  private final Columns root;

  Whitening(Columns mean) {
    this.mean = mean;
    root = root(IntStream.range(0, mean.count()).toArray());
  }

  /** Leaves values that are no correlations as they are: with M = 0, W is the identity. */
  static Whitening none(int nodes) {
    return new Whitening(new Columns(new double[nodes * nodes], nodes, nodes));
  }

  private Columns root(int[] nodes) {
    return Lapack.inverseRoot(
        Columns.of(
            nodes.length,
            nodes.length,
            k -> Vectors.of(nodes.length, j -> mean.get(nodes[j], nodes[k]) + (j == k ? 1 : 0))));
  }

  /** Returns the one set of all pairs: the entries of W C W. */
  List<double[]> whole(Columns correlations) {
    return List.of(EdgeIndex.pack(root.times(correlations).times(root)));
  }

  /**
   * Returns a set for each region: its correlations, whitened by the matrix of the other regions.
   * That is W times its column, with the diagonal entry that makes the product shortest.
   */
  List<double[]> regions(Columns correlations) {
    Columns products = root.times(correlations);
    return Indices.map(
        root.count(),
        region -> {
          double[] own = root.column(region);
          double[] values = products.column(region);
          Vectors.addMultiple(-Vectors.dot(own, values) / Vectors.dot(own, own), own, values);
          return values;
        });
  }

  /**
   * Returns the map to a set for each block, in which each network is whitened by its own part of
   * M.
   */
  Function<Columns, List<double[]>> blocks(Networks networks) {
    List<Columns> roots = networks.members().stream().map(this::root).toList();
    return correlations ->
        networks.blocks().stream()
            .map(
                block -> {
                  int[] rows = networks.members().get(block.first());
                  int[] columns = networks.members().get(block.second());
                  Columns own =
                      Columns.of(
                          rows.length,
                          columns.length,
                          k -> Vectors.gather(correlations.column(columns[k]), rows, rows.length));
                  Columns white =
                      roots.get(block.first()).times(own).times(roots.get(block.second()));

                  return block.first() == block.second() ? EdgeIndex.pack(white) : white.values();
                })
            .toList();
  }
}

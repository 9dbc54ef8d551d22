package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;

/**
 * Linear maps of a correlation matrix that tame its few strong modes, which would drown a sum over
 * pairs. With M everyone's mean matrix, they use W = (M + I)^(−1/2). Each is invertible, so a set's
 * values are unchanged exactly if its own correlations are. A map that is not linear, such as to
 * the tangent space, would take a shorter scan for another network.
 */
final class Whitening implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Columns root;
  private final List<Networks.Pair> blocks;
  private final List<int[]> members;

  /** Each network's W, from its own part of M. */
  private final List<Columns> roots;

  private final List<int[]> sizes;

  Whitening(Columns mean, Networks networks) {
    int d = mean.count();
    root = root(mean, IntStream.range(0, d).toArray());
    blocks = networks.blocks();
    members = networks.members();
    roots = members.stream().map(nodes -> root(mean, nodes)).toList();
    int[] pairs = networks.sizes();
    sizes =
        List.of(
            new int[] {EdgeIndex.count(d)},
            IntStream.range(0, d).map(region -> d).toArray(),
            blocks.stream().mapToInt(block -> pairs[block.index()]).toArray());
  }

  /** Leaves values that are no correlations as they are: with M = 0, W is the identity. */
  static Whitening none(int nodes, Networks networks) {
    return new Whitening(new Columns(new double[nodes * nodes], nodes, nodes), networks);
  }

  private static Columns root(Columns mean, int[] nodes) {
    return Lapack.inverseRoot(
        Columns.of(
            nodes.length,
            nodes.length,
            k -> Vectors.of(nodes.length, j -> mean.get(nodes[j], nodes[k]) + (j == k ? 1 : 0))));
  }

  /** Returns the sizes of the sets of the whole, of the regions, and of the blocks. */
  List<int[]> sizes() {
    return sizes;
  }

  int width() {
    return sizes.stream().flatMapToInt(IntStream::of).sum();
  }

  /**
   * Returns all those sets' values. The whole has the entries of W C W. A region has its
   * correlations, whitened by the matrix of the other regions: that is W times its column, with the
   * diagonal entry that makes the product shortest.
   */
  float[] sets(double[] pairs) {
    int d = root.count();
    // The diagonal never differs, and is left at 0.
    Columns correlations = EdgeIndex.unpack(d, pairs, 0);
    Columns products = root.times(correlations);
    FloatBuffer sets = FloatBuffer.allocate(width());
    sets.put(Vectors.toFloats(EdgeIndex.pack(products.times(root))));
    for (int region = 0; region < d; region++) {
      double[] own = root.column(region);
      double[] values = products.column(region);
      Vectors.addMultiple(-Vectors.dot(own, values) / Vectors.dot(own, own), own, values);
      sets.put(Vectors.toFloats(values));
    }
    blocks.forEach(block -> sets.put(Vectors.toFloats(block(block, correlations))));
    return sets.array();
  }

  private double[] block(Networks.Pair block, Columns correlations) {
    int[] rows = members.get(block.first());
    int[] columns = members.get(block.second());
    double[] own = new double[rows.length * columns.length];
    for (int k = 0; k < columns.length; k++) {
      for (int j = 0; j < rows.length; j++) {
        own[k * rows.length + j] = correlations.get(rows[j], columns[k]);
      }
    }
    Columns white =
        roots
            .get(block.first())
            .times(new Columns(own, rows.length, columns.length))
            .times(roots.get(block.second()));
    return block.first() == block.second() ? EdgeIndex.pack(white) : white.values();
  }
}

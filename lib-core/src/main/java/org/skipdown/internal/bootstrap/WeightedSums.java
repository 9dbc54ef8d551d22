package org.skipdown.internal.bootstrap;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.FloatProducts;

/** Multiplies a block of replicates' weights into the scores of some edges, a tile at a time. */
final class WeightedSums {
  /** Takes each edge's sums, one for each replicate, which start at an offset. */
  @FunctionalInterface
  interface Sink {
    /**
     * Takes one edge.
     *
     * @param length what its sums are divided by
     * @param edge as {@code from * nodes + to}
     */
    void accept(float[] sums, int offset, float length, int edge);
  }

  private final Tiling tiling;
  private final float[] weights;
  private final int replicates;
  private final int n;
  private final Sink sink;

  /** Takes the weights replicate after replicate. */
  WeightedSums(Tiling tiling, float[] weights, Sink sink) {
    this.tiling = tiling;
    this.weights = weights;
    this.sink = sink;
    n = tiling.rows();
    replicates = weights.length / n;
  }

  /** Goes through the edges {@code from < to}, for {@code from} in a range of nodes. */
  void over(Scores scores, int first, int end) {
    if (tiling.stack() > 0 && scores instanceof ProductScores products) {
      overProducts(products.residuals(), first, end);
    } else {
      int d = scores.nodes();
      over(
          scores,
          IntStream.range(first, end)
              .flatMap(from -> IntStream.range(from * d + from + 1, (from + 1) * d))
              .toArray());
    }
  }

  /** Goes through some edges, each given as {@code from * nodes + to}. */
  void over(Scores scores, int[] edges) {
    int d = scores.nodes();
    ScoreColumn column = new ScoreColumn(scores);
    int most = Math.min(edges.length, tiling.tile());
    float[] tile = new float[most * n];
    float[] squares = new float[most];
    float[] plain = new float[most];
    float[] ones = new float[n];
    Arrays.fill(ones, 1);
    boolean raw = scores.scaling() == Scores.Scaling.RAW;
    float[] sums = new float[most * replicates];
    for (int start = 0; start < edges.length; start += most) {
      int width = Math.min(most, edges.length - start);
      for (int e = 0; e < width; e++) {
        System.arraycopy(
            column.load(edges[start + e] / d, edges[start + e] % d), 0, tile, e * n, n);
        squares[e] = column.squares();
      }
      Blas.get().sgemv("T", n, width, 1, tile, n, ones, 1, 0, plain, 1);
      multiply(weights, replicates, tile, width, sums);
      for (int e = 0; e < width; e++) {
        float length = raw ? 1 : ScoreColumn.centredLength(plain[e], squares[e], n);
        sink.accept(sums, e * replicates, length, edges[start + e]);
      }
    }
  }

  /**
   * Where a score is a product of two residuals, it need never be formed. The weights take in the
   * first residual, for a stack of nodes at once, and then meet the second.
   */
  private void overProducts(float[][] residuals, int first, int end) {
    int d = residuals.length;
    int stack = tiling.stack();
    Panel left = new Panel(stack, n);
    Panel right = new Panel(tiling.tile(), n);
    float[] weighted = new float[stack * weights.length];
    float[] sums = new float[stack * replicates * tiling.tile()];
    float[] plain = new float[stack * tiling.tile()];
    float[] squares = new float[stack * tiling.tile()];
    for (int top = first; top < end; top += stack) {
      int height = Math.min(stack, end - top);
      left.load(residuals, top, height);
      weigh(residuals, top, height, weighted);
      for (int start = top + 1; start < d; start += tiling.tile()) {
        int width = Math.min(tiling.tile(), d - start);
        right.load(residuals, start, width);
        multiply(weighted, height * replicates, right.values(), width, sums);
        multiply(left.values(), height, right.values(), width, plain);
        multiply(left.squares(), height, right.squares(), width, squares);
        for (int k = 0; k < width; k++) {
          for (int j = 0; j < Math.min(height, start + k - top); j++) {
            int pair = k * height + j;
            float length = ScoreColumn.centredLength(plain[pair], squares[pair], n);
            sink.accept(sums, pair * replicates, length, (top + j) * d + start + k);
          }
        }
      }
    }
  }

  private void weigh(float[][] residuals, int top, int height, float[] weighted) {
    float[] row = new float[n];
    for (int j = 0; j < height; j++) {
      float[] residual = residuals[top + j];
      for (int b = 0; b < replicates; b++) {
        // The JIT compiler vectorises a loop only if its arrays share one index.
        System.arraycopy(weights, b * n, row, 0, n);
        for (int i = 0; i < row.length; i++) {
          row[i] *= residual[i];
        }
        System.arraycopy(row, 0, weighted, (j * replicates + b) * n, n);
      }
    }
  }

  private void multiply(float[] left, int height, float[] right, int width, float[] result) {
    FloatProducts.ofColumns(n, left, height, right, width, result);
  }

  /** Some nodes' residuals and their squares, column after column. */
  private record Panel(float[] values, float[] squares) {
    Panel(int capacity, int rows) {
      this(new float[capacity * rows], new float[capacity * rows]);
    }

    void load(float[][] residuals, int first, int count) {
      int rows = residuals[0].length;
      for (int j = 0; j < count; j++) {
        System.arraycopy(residuals[first + j], 0, values, j * rows, rows);
      }
      for (int i = 0; i < count * rows; i++) {
        squares[i] = values[i] * values[i];
      }
    }
  }
}

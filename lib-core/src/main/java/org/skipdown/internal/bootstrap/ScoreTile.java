package org.skipdown.internal.bootstrap;

import java.util.Arrays;
import org.skipdown.internal.numeric.Blas;

/** The scores of a run of consecutive edges, column after column, in a buffer that is reused. */
final class ScoreTile {
  private final Scores scores;
  private final float[] values;
  private final float[] lengths;
  private final int[] edges;
  private final float[] column;
  private final float[] ones;
  private int from;
  private int to;

  /** Starts before the edge at a position in the order (0, 1), (0, 2), …, (1, 2), …. */
  ScoreTile(Scores scores, int capacity, int position) {
    this.scores = scores;
    values = new float[capacity * scores.rows()];
    lengths = new float[capacity];
    edges = new int[capacity];
    column = new float[scores.rows()];
    ones = new float[scores.rows()];
    Arrays.fill(ones, 1);
    int left = position;
    for (; left >= scores.nodes() - 1 - from; from++) {
      left -= scores.nodes() - 1 - from;
    }
    to = from + 1 + left;
  }

  /** Fills the tile with the next edges. */
  void advance(int count) {
    int n = column.length;
    for (int e = 0; e < count; e++) {
      scores.fill(from, to, column);
      System.arraycopy(column, 0, values, e * n, n);
      lengths[e] = scores.scaling() == Scores.Scaling.RAW ? 1 : centredLength();
      edges[e] = from * scores.nodes() + to;
      if (++to == scores.nodes()) {
        from++;
        to = from + 1;
      }
    }
  }

  /** Returns the length of the centred scores; infinite, so that none is kept, if they are flat. */
  private float centredLength() {
    int n = column.length;
    double sum = Blas.get().sdot(n, column, 1, ones, 1);
    double squares = Blas.get().sdot(n, column, 1, column, 1);
    double centred = squares - sum * sum / n;
    return centred > 1e-5 * squares ? (float) Math.sqrt(centred) : Float.POSITIVE_INFINITY;
  }

  float[] values() {
    return values;
  }

  /** Returns what an edge's weighted sum is divided by. */
  float length(int e) {
    return lengths[e];
  }

  /** Returns an edge as {@code from * nodes + to}. */
  int edge(int e) {
    return edges[e];
  }
}

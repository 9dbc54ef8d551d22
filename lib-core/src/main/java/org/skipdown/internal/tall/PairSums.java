package org.skipdown.internal.tall;

import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.skipdown.internal.model.gaussian.InfluenceSums;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;

/** The second pass's sums for each pair: its rows' influence, and its scores by block. */
final class PairSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * What every task needs.
   *
   * @param starts the number of each piece's first row, and then the number of rows
   */
  record Plan(Standardiser standardiser, Columns precision, long[] starts, int blocks)
      implements Serializable {
    long rows() {
      return starts[starts.length - 1];
    }

    double correlation(int j, int k) {
      return precision.get(j, k) / Math.sqrt(precision.get(j, j) * precision.get(k, k));
    }
  }

  final ColumnSums columns;

  /** The centred sums of uv, by block and then by {@link EdgeIndex}. */
  final NavigableMap<Integer, float[]> scores = new TreeMap<>();

  long rows;

  private final InfluenceSums influence;

  PairSums(int nodes) {
    columns = new ColumnSums(nodes);
    influence = new InfluenceSums(nodes);
  }

  static PairSums of(Plan plan, int index, RowSource.Piece piece) {
    PairSums sums = new PairSums(plan.precision().count());
    piece.forEach(
        chunk ->
            sums.add(plan, plan.standardiser().apply(chunk), plan.starts()[index] + sums.rows));
    return sums;
  }

  private void add(Plan plan, Columns chunk, long first) {
    int n = chunk.rows();
    int d = chunk.count();
    columns.add(chunk);
    Columns standardised = InfluenceSums.residuals(chunk, plan.precision(), plan.rows());
    influence.add(standardised);
    double[] residuals = standardised.values();
    for (int from = 0; from < n; ) {
      int block = (int) ((first + from) * plan.blocks() / plan.rows());
      long next = ((block + 1) * plan.rows() + plan.blocks() - 1) / plan.blocks();
      int count = (int) Math.min(n, next - first) - from;
      int start = from;
      // Spark 3.5's BLAS refuses a range of rows within a larger matrix.
      IntFunction<double[]> range =
          j -> Arrays.copyOfRange(residuals, j * n + start, j * n + start + count);
      double[][] means = Columns.of(count, d, range).meanProducts(0, d, d);
      float[] sum = scores.computeIfAbsent(block, unused -> new float[EdgeIndex.count(d)]);
      EdgeIndex.forEach(
          d, (j, k, pair) -> sum[pair] += (float) (count * (means[k][j] - plan.correlation(j, k))));
      from += count;
    }
    rows += n;
  }

  void add(PairSums other) {
    rows += other.rows;
    columns.add(other.columns);
    influence.add(other.influence);
    other.scores.forEach((block, more) -> scores.merge(block, more, PairSums::addInto));
  }

  private static float[] addInto(float[] sum, float[] more) {
    Blas.get().saxpy(sum.length, 1, more, 1, sum, 1);
    return sum;
  }

  /** Returns each pair's variance over that of Gaussian rows, and never less than 1. */
  double[] inflation(Plan plan) {
    int d = plan.precision().count();
    double[] inflation = new double[EdgeIndex.count(d)];
    EdgeIndex.forEach(
        d, (j, k, pair) -> inflation[pair] = influence.inflation(plan.precision(), j, k, rows));
    return inflation;
  }
}

package org.skipdown.internal.tall;

import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;

/**
 * The second pass's sums for each pair, which say how its partial correlation varies whatever the
 * rows' tails are.
 *
 * <p>Let u and v be two nodes' standardised residuals given all others, with correlation ρ. Leaving
 * out a row of leverage h moves the estimate by (uv − ρ(u² + v²)/2) / n(1 − h), and the squares of
 * those moves add up to the jackknife's variance.
 */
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

  private final double[][] squareBySquare;
  private final double[][] cubeByFirst;

  PairSums(int nodes) {
    columns = new ColumnSums(nodes);
    squareBySquare = new double[nodes][nodes];
    cubeByFirst = new double[nodes][nodes];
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
    double[] residuals = residuals(plan, chunk);
    double[] powers = new double[residuals.length];
    Arrays.setAll(powers, i -> residuals[i] * residuals[i]);
    addProducts(powers, powers, n, squareBySquare);
    Arrays.setAll(powers, i -> powers[i] * residuals[i]);
    addProducts(powers, residuals, n, cubeByFirst);
    for (int from = 0; from < n; ) {
      int block = (int) ((first + from) * plan.blocks() / plan.rows());
      long next = ((block + 1) * plan.rows() + plan.blocks() - 1) / plan.blocks();
      int count = (int) Math.min(n, next - first) - from;
      int start = from;
      // Spark 3.5's BLAS refuses a range of rows within a larger matrix.
      IntFunction<double[]> range =
          j -> Arrays.copyOfRange(residuals, j * n + start, j * n + start + count);
      double[] part = Columns.of(count, d, range).values();
      double[] products = products(part, part, count);
      float[] sum = scores.computeIfAbsent(block, unused -> new float[EdgeIndex.count(d)]);
      EdgeIndex.forEach(
          d,
          (j, k, pair) ->
              sum[pair] += (float) (products[k * d + j] - count * plan.correlation(j, k)));
      from += count;
    }
    rows += n;
  }

  /** Returns the standardised residuals, each row over √(1 − h). */
  private static double[] residuals(Plan plan, Columns chunk) {
    int n = chunk.rows();
    double[] residuals = chunk.times(plan.precision()).values();
    double[] factors = new double[n];
    for (int start = 0; start < residuals.length; start += n) {
      for (int i = 0; i < n; i++) {
        factors[i] += residuals[start + i] * chunk.values()[start + i];
      }
    }
    Arrays.setAll(
        factors, i -> 1 / Math.sqrt(Math.max(Regressors.COLLINEAR, 1 - factors[i] / plan.rows())));
    for (int j = 0; j < chunk.count(); j++) {
      double unit = 1 / Math.sqrt(plan.precision().get(j, j));
      for (int i = 0; i < n; i++) {
        residuals[j * n + i] *= unit * factors[i];
      }
    }
    return residuals;
  }

  private static void addProducts(double[] left, double[] right, int n, double[][] sums) {
    double[] products = products(left, right, n);
    for (int k = 0; k < sums.length; k++) {
      Blas.get().daxpy(sums.length, 1, products, k * sums.length, 1, sums[k], 0, 1);
    }
  }

  /** Returns the products of two matrices' columns over their n rows. */
  private static double[] products(double[] left, double[] right, int n) {
    int d = left.length / n;
    double[] products = new double[d * d];
    Blas.get().dgemm("T", "N", d, d, n, 1, left, n, right, n, 0, products, d);
    return products;
  }

  void add(PairSums other) {
    rows += other.rows;
    columns.add(other.columns);
    for (int j = 0; j < squareBySquare.length; j++) {
      Vectors.addMultiple(1, other.squareBySquare[j], squareBySquare[j]);
      Vectors.addMultiple(1, other.cubeByFirst[j], cubeByFirst[j]);
    }
    other.scores.forEach((block, more) -> scores.merge(block, more, PairSums::addInto));
  }

  private static float[] addInto(float[] sum, float[] more) {
    Blas.get().saxpy(sum.length, 1, more, 1, sum, 1);
    return sum;
  }

  /** Returns each pair's variance over that of Gaussian rows, and never less than 1. */
  double[] inflation(Plan plan) {
    double[] inflation = new double[EdgeIndex.count(squareBySquare.length)];
    EdgeIndex.forEach(
        squareBySquare.length,
        (j, k, pair) -> {
          double rho = plan.correlation(j, k);
          double squares =
              squareBySquare[j][k] * (1 + rho * rho / 2)
                  - rho * (cubeByFirst[j][k] + cubeByFirst[k][j])
                  + rho * rho * (squareBySquare[j][j] + squareBySquare[k][k]) / 4;
          inflation[pair] = Math.max(1, squares / rows / Math.pow(1 - rho * rho, 2));
        });
    return inflation;
  }
}

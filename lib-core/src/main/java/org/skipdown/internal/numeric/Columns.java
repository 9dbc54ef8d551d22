package org.skipdown.internal.numeric;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A matrix stored column after column, as BLAS takes it. Nothing changes it once it is built. */
public record Columns(double[] values, int rows, int count) implements Serializable {
  private static final int PANEL = 128;

  /** Builds a matrix from a function that gives each column. */
  public static Columns of(int rows, int count, IntFunction<double[]> column) {
    double[] values = new double[Math.multiplyExact(rows, count)];
    for (int j = 0; j < count; j++) {
      System.arraycopy(column.apply(j), 0, values, j * rows, rows);
    }
    return new Columns(values, rows, count);
  }

  /** Returns a copy of a column. */
  public double[] column(int j) {
    return Arrays.copyOfRange(values, j * rows, (j + 1) * rows);
  }

  public double get(int row, int column) {
    return values[column * rows + row];
  }

  /** Returns the mean of the products of two columns. */
  public double meanProduct(int j, int k) {
    return Blas.get().ddot(rows, values, j * rows, 1, values, k * rows, 1) / rows;
  }

  /**
   * Returns the mean products of the columns from {@code from} up to {@code to} with the first
   * {@code others} columns, indexed {@code [column - from][other]}.
   */
  public double[][] meanProducts(int from, int to, int others) {
    int width = to - from;
    double[] flat = new double[width * others];
    double scale = 1.0 / rows;
    int start = from * rows;
    Blas.get()
        .dgemm(
            "T", "N", others, width, rows, scale, values, 0, rows, values, start, rows, 0, flat, 0,
            others);
    double[][] products = new double[width][];
    Arrays.setAll(products, j -> Arrays.copyOfRange(flat, j * others, (j + 1) * others));
    return products;
  }

  /** Returns the sum of squares of the mean products of all d² pairs of columns. */
  public double sumOfSquaredMeanProducts() {
    // The products of the rows have the same sum of squares, so take whichever are fewer.
    boolean byColumn = count <= rows;
    int size = Math.min(rows, count);
    int step = Math.min(PANEL, (size + 3) / 4);
    double[] panel = new double[size * step];
    double sum = 0;
    String left = byColumn ? "T" : "N";
    String right = byColumn ? "N" : "T";
    int depth = Math.max(rows, count);
    double scale = 1.0 / rows;
    for (int from = 0; from < size; from += step) {
      int width = Math.min(step, size - from);
      int start = byColumn ? from * rows : from;
      // From the diagonal block on. The entries beyond it stand for their mirror images too.
      Blas.get()
          .dgemm(
              left,
              right,
              width,
              size - from,
              depth,
              scale,
              values,
              start,
              rows,
              values,
              start,
              rows,
              0,
              panel,
              0,
              width);
      sum +=
          2 * Vectors.dot(panel, panel, width * (size - from))
              - Vectors.dot(panel, panel, width * width);
    }
    return sum;
  }

  /** Returns a copy whose columns have mean 0 and mean square 1. */
  public Columns standardised() {
    return of(rows, count, j -> Vectors.standardised(column(j)));
  }

  /** Returns this matrix times a sparse vector. */
  public double[] times(SparseVector vector) {
    double[] sum = new double[rows];
    for (int m = 0; m < vector.size(); m++) {
      Blas.get().daxpy(rows, vector.values()[m], values, vector.indices()[m] * rows, 1, sum, 0, 1);
    }
    return sum;
  }

  /** Returns this matrix times another. */
  public Columns times(Columns other) {
    int width = other.count;
    double[] product = new double[Math.multiplyExact(rows, width)];
    Blas.get()
        .dgemm(
            "N", "N", rows, width, count, 1, values, rows, other.values, count, 0, product, rows);
    return new Columns(product, rows, width);
  }

  /** Returns each column in single precision. */
  public float[][] toFloats() {
    float[][] floats = new float[count][];
    Arrays.setAll(floats, j -> Vectors.toFloats(column(j)));
    return floats;
  }

  /** Returns some of the columns, in the order given. */
  public Columns select(int[] columns) {
    boolean all =
        columns.length == count && IntStream.range(0, count).allMatch(j -> columns[j] == j);
    return all ? this : of(rows, columns.length, j -> column(columns[j]));
  }

  /** Returns each row's mean square. */
  public double[] rowMeanSquares() {
    double[] squares = new double[rows];
    double[] column = new double[rows];
    for (int j = 0; j < count; j++) {
      // The JIT compiler vectorises a loop only if its arrays share one index.
      System.arraycopy(values, j * rows, column, 0, rows);
      for (int i = 0; i < rows; i++) {
        squares[i] += column[i] * column[i];
      }
    }
    Arrays.setAll(squares, i -> squares[i] / count);
    return squares;
  }
}

package org.skipdown.internal.numeric;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;

/** A matrix stored column after column, as BLAS takes it. Nothing changes it once it is built. */
public record Columns(double[] values, int rows, int count) implements Serializable {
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
    Blas.get()
        .dgemm(
            "T",
            "N",
            others,
            width,
            rows,
            1.0 / rows,
            values,
            0,
            rows,
            values,
            from * rows,
            rows,
            0,
            flat,
            0,
            others);
    double[][] products = new double[width][];
    Arrays.setAll(products, j -> Arrays.copyOfRange(flat, j * others, (j + 1) * others));
    return products;
  }

  /** Returns this matrix times a sparse vector. */
  public double[] times(SparseVector vector) {
    double[] sum = new double[rows];
    for (int m = 0; m < vector.size(); m++) {
      Blas.get().daxpy(rows, vector.values()[m], values, vector.indices()[m] * rows, 1, sum, 0, 1);
    }
    return sum;
  }

  /** Returns each column in single precision. */
  public float[][] toFloats() {
    float[][] floats = new float[count][rows];
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < rows; i++) {
        floats[j][i] = (float) values[j * rows + i];
      }
    }
    return floats;
  }
}

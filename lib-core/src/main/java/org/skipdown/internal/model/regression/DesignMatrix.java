package org.skipdown.internal.model.regression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.option.ColumnType;

/**
 * Every column as a predictor and as a response.
 *
 * @param predictors the standardised nodes, then the terms that every regression has: a constant
 *     and the confounds
 */
record DesignMatrix(Columns predictors, List<Response> responses) implements Serializable {
  static DesignMatrix of(Table table, List<ColumnType> types, Confounds confounds) {
    int n = table.rowCount();
    int d = table.columnCount();
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    IntFunction<double[]> fixed = m -> m == 0 ? ones : confounds.terms().get(m - 1);
    IntFunction<double[]> term =
        j -> j < d ? Vectors.standardised(table.column(j)) : fixed.apply(j - d);
    Columns predictors = Columns.of(n, d + 1 + confounds.rank(), term);
    return new DesignMatrix(
        predictors, Indices.map(d, j -> Response.of(types.get(j), table.column(j))));
  }

  int rows() {
    return predictors.rows();
  }

  int nodes() {
    return responses.size();
  }

  /** Returns how many terms every regression has. */
  int fixed() {
    return predictors.count() - nodes();
  }

  /** Returns the terms of a regression on some nodes: the fixed ones first. */
  int[] terms(int[] neighbours) {
    return IntStream.concat(IntStream.range(nodes(), predictors.count()), Arrays.stream(neighbours))
        .toArray();
  }

  /** Returns the nodes among some terms. */
  int[] neighbours(int[] terms) {
    return Arrays.copyOfRange(terms, fixed(), terms.length);
  }

  /** Returns the coefficients from which a node's first fit starts. */
  SparseVector start(int node) {
    return new SparseVector(new int[] {nodes()}, new double[] {responses.get(node).intercept()});
  }

  Response.Point evaluate(int node, int[] terms, double[] coefficients) {
    return responses.get(node).at(predictors.times(new SparseVector(terms, coefficients)));
  }

  /** Returns the inner products of some terms with a vector. */
  double[] products(int[] terms, double[] vector) {
    int n = rows();
    double[] products = new double[terms.length];
    for (int m = 0; m < terms.length; m++) {
      products[m] = Blas.get().ddot(n, predictors.values(), terms[m] * n, 1, vector, 0, 1);
    }
    return products;
  }

  /** Returns the inner product of every node with a vector. */
  double[] products(double[] vector) {
    double[] products = new double[nodes()];
    Blas.get()
        .dgemv("T", rows(), nodes(), 1, predictors.values(), rows(), vector, 1, 0, products, 1);
    return products;
  }

  /** Returns a term times a weight for each row. */
  double[] weighted(int term, double[] weights) {
    double[] weighted = predictors.column(term);
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] *= weights[i];
    }
    return weighted;
  }

  /** Returns XᵀWX for some terms, with a ridge on the diagonal of all but the constant. */
  double[][] information(int[] terms, double[] weights, double ridge) {
    int n = rows();
    double[][] information = new double[terms.length][terms.length];
    for (int q = 0; q < terms.length; q++) {
      double[] weighted = weighted(terms[q], weights);
      for (int p = 0; p <= q; p++) {
        information[p][q] =
            Blas.get().ddot(n, predictors.values(), terms[p] * n, 1, weighted, 0, 1);
        information[q][p] = information[p][q];
      }
      information[q][q] += q == 0 ? 0 : ridge;
    }
    return information;
  }
}

package org.skipdown.ml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;

/** Takes and gives MLlib's matrices. */
final class MlMatrices {
  private MlMatrices() {}

  static boolean holdsMatrix(StructField field) {
    return field.dataType().equals(SQLDataTypes.MatrixType());
  }

  /** Returns the matrix of a DataFrame that has just one. */
  static Matrix only(Dataset<?> frame) {
    StructField[] fields = frame.schema().fields();
    int[] columns = Indices.where(fields.length, j -> holdsMatrix(fields[j]));
    List<Row> rows = columns.length == 1 ? frame.toDF().takeAsList(2) : List.of();
    if (rows.size() != 1 || rows.get(0).isNullAt(columns[0])) {
      throw Words.refusal(
          "fitMatrix takes a DataFrame with one matrix in one row, as Correlation.corr gives. For rows of samples, call fit.");
    }
    if (fields[columns[0]].name().startsWith("spearman(")) {
      throw Words.refusal(
          "These are Spearman's correlations, and the bounds of a matrix hold for Pearson's. Call fit on the rows, with setModel(ModelKind.TRANSELLIPTICAL).");
    }
    return (Matrix) rows.get(0).get(columns[0]);
  }

  static CorrelationMatrix read(Matrix matrix, InputColumns columns) {
    if (!columns.confounds().isEmpty() || columns.order() != null) {
      throw Words.refusal("A matrix has no rows for confoundCols or orderCol. Clear them.");
    }
    double[][] cells = new double[matrix.numRows()][];
    Arrays.setAll(cells, i -> Vectors.of(matrix.numCols(), j -> matrix.apply(i, j)));
    List<String> names = columns.vector() ? Table.defaultNames(cells.length) : columns.variables();
    boolean variances =
        matrix.numRows() == matrix.numCols()
            && IntStream.range(0, cells.length).anyMatch(j -> cells[j][j] > 0 && cells[j][j] != 1);
    return variances
        ? CorrelationMatrix.ofCovariance(names, cells)
        : CorrelationMatrix.of(names, cells);
  }

  /** Takes the rows of {@link Finding#MATRICES}, and the position of one of their arrays. */
  static Matrix dense(List<Row> columns, int field, List<String> nodes) {
    if (columns.isEmpty()) {
      throw Words.refusal("The model holds no dense matrices. Fit it with setMatrices(true).");
    }
    Map<Object, Row> byNode =
        columns.stream().collect(Collectors.toMap(row -> row.get(0), row -> row));
    double[] values =
        nodes.stream()
            .map(node -> Objects.requireNonNull(byNode.get(node)).<Double>getList(field))
            .flatMapToDouble(column -> column.stream().mapToDouble(x -> x))
            .toArray();
    return new DenseMatrix(nodes.size(), nodes.size(), values);
  }

  /** Takes the rows of {@link Finding#EDGES}. */
  static Matrix sparse(List<Row> edges, List<String> nodes) {
    Map<String, Integer> positions = new HashMap<>();
    nodes.forEach(node -> positions.put(node, positions.size()));
    List<SortedMap<Integer, Double>> columns = Indices.map(nodes.size(), j -> new TreeMap<>());
    for (Row edge : edges) {
      int from = Objects.requireNonNull(positions.get(edge.getString(0)));
      int to = Objects.requireNonNull(positions.get(edge.getString(1)));
      columns.get(from).put(to, edge.getDouble(2));
      columns.get(to).put(from, edge.getDouble(2));
    }
    int[] starts = new int[nodes.size() + 1];
    Arrays.setAll(starts, j -> j == 0 ? 0 : starts[j - 1] + columns.get(j - 1).size());
    return new SparseMatrix(
        nodes.size(),
        nodes.size(),
        starts,
        columns.stream().flatMap(column -> column.keySet().stream()).mapToInt(i -> i).toArray(),
        columns.stream().flatMap(column -> column.values().stream()).mapToDouble(x -> x).toArray());
  }
}

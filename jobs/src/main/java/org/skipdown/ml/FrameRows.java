package org.skipdown.ml;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.tall.RowSource;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.engine.SparkEngine;
import scala.collection.Iterator;

/**
 * A DataFrame's rows, read by the executors that have them.
 *
 * @param cells in each row, a vector or the variables' numbers, and then the confounds'
 */
record FrameRows(
    List<String> variables, List<String> confounds, long rows, RDD<Row> cells, SparkEngine engine)
    implements RowSource {
  @Override
  public <S extends Serializable, R extends Serializable> void scan(
      String stage, S shared, Pass<S, R> pass, Consumer<R> sink) {
    List<String> names = Stream.concat(variables.stream(), confounds.stream()).toList();
    SparkEngine.PartitionTask<Row, S, R> task =
        (data, index, rows) -> pass.run(data, index, chunks -> forEach(rows, names, chunks));
    engine.run(stage, shared, cells, task, Engine.inOrder(sink));
  }

  private static void forEach(Iterator<Row> partition, List<String> names, Consumer<Columns> sink) {
    List<double[]> chunk = new ArrayList<>();
    while (partition.hasNext()) {
      chunk.add(numbers(partition.next(), names));
      if (chunk.size() == CHUNK || !partition.hasNext()) {
        IntFunction<double[]> column = j -> chunk.stream().mapToDouble(row -> row[j]).toArray();
        sink.accept(Columns.of(chunk.size(), names.size(), column));
        chunk.clear();
      }
    }
  }

  private static double[] numbers(Row row, List<String> names) {
    double[] numbers = new double[names.size()];
    int filled = 0;
    for (int j = 0; j < row.size(); j++) {
      Object cell = row.get(j);
      if (cell instanceof Vector vector) {
        if (vector.size() + row.size() - 1 != numbers.length) {
          throw Words.refusal("The vectors differ in length. Give every row the same variables.");
        }
        System.arraycopy(vector.toArray(), 0, numbers, 0, vector.size());
        filled = vector.size();
      } else {
        numbers[filled++] = cell == null ? Double.NaN : InputColumns.number(cell);
      }
    }
    for (int j = 0; j < numbers.length; j++) {
      if (!Double.isFinite(numbers[j])) {
        throw Words.refusal(
            "Column '%s' has a cell that is null, NaN or infinite. Drop or fill such rows first, as with na().drop().",
            names.get(j));
      }
    }
    return numbers;
  }
}

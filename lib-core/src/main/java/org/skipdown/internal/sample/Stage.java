package org.skipdown.internal.sample;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

/**
 * The columns and the confounds after the same maps of the rows.
 *
 * @param plain the columns with only the confounds regressed out
 * @param factors what each row was shrunk by
 */
record Stage(Columns plain, Columns data, Confounds confounds, double[] factors) {
  static Stage of(Table table, Confounds confounds) {
    int n = table.rowCount();
    Columns plain = Columns.of(n, table.columnCount(), j -> confounds.removeFrom(table.column(j)));
    return new Stage(plain, plain, confounds, DoubleStream.generate(() -> 1).limit(n).toArray());
  }

  Timeline timeline() {
    return confounds.timeline();
  }

  boolean isShrunk() {
    return DoubleStream.of(factors).anyMatch(factor -> factor < 1);
  }

  Stage mapped(UnaryOperator<double[]> map) {
    Confounds mapped = confounds.mapped(map);
    IntFunction<double[]> column = j -> mapped.removeFrom(map.apply(data.column(j)));
    return new Stage(plain, Columns.of(data.rows(), data.count(), column), mapped, factors);
  }

  Stage shrunk(Optional<double[]> by) {
    if (by.isEmpty()) {
      return this;
    }
    double[] more = by.get();
    Stage stage = mapped(Shrinkage.by(more, timeline()));
    double[] together = Vectors.of(more.length, i -> factors[i] * more[i]);
    return new Stage(plain, stage.data, stage.confounds, together);
  }
}

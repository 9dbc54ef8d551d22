package org.skipdown.internal.model.latent;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.skipdown.data.Table;
import org.skipdown.internal.check.MissingCells;
import org.skipdown.internal.check.Ties;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.option.ColumnType;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;

/**
 * All that is known of a table of normal values.
 *
 * @param names the nodes
 * @param margins theirs, and then those of the confounds. To be given a column is to regress on it
 */
record LatentTable(List<String> names, int rows, List<Margin> margins) implements Serializable {

  /** Takes each column as the model of the settings does. */
  static LatentTable of(Table table, Confounds confounds, Settings settings) {
    return of(
        table,
        confounds,
        j -> {
          double[] column = table.column(j);
          if (settings.model() != ModelKind.ORDINAL) {
            return Margin.Seen.of(column);
          }
          ColumnType given = settings.columnTypes().get(table.names().get(j));
          boolean rating =
              given == null
                  ? Ties.areMany(MissingCells.present(column))
                  : given != ColumnType.CONTINUOUS;
          return rating ? Margin.Cut.of(column) : Margin.Seen.scored(column);
        });
  }

  static LatentTable of(Table table, Confounds confounds, IntFunction<Margin> margin) {
    return new LatentTable(
        table.names(),
        table.rowCount(),
        Stream.<Margin>concat(
                Indices.map(table.columnCount(), margin).stream(),
                confounds.terms().stream().map(Margin.Seen::of))
            .toList());
  }

  int nodes() {
    return names.size();
  }

  int width() {
    return margins.size();
  }

  /** Returns the variance of a pair's Fisher's z, had every normal value been seen. */
  double completeVariance() {
    return 1.0 / (rows - width() - 1);
  }

  List<ColumnType> types() {
    return Indices.map(
        nodes(),
        j -> margins.get(j) instanceof Margin.Cut ? ColumnType.ORDINAL : ColumnType.CONTINUOUS);
  }
}

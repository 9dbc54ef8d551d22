package org.skipdown.jobs.input.matrix;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.input.PairOrder;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;

/** A table with a matrix in each row, and a column for each pair. */
record PairRows(Grid table, PairNames names) implements Stack {

  static Optional<PairRows> named(Grid table) {
    return PairNames.of(table.columns().stream().map(Column::name).toList())
        .map(names -> new PairRows(table, names));
  }

  /** Takes the columns of numbers for a triangle's rows, with or without the diagonal. */
  static PairRows inOrder(Grid table, ReadOptions options) {
    List<Column> columns = table.columns();
    int[] numeric = Indices.where(columns.size(), j -> columns.get(j).kind() != Column.Kind.LABELS);
    int size = (int) Math.round((1 + Math.sqrt(1 + 8.0 * numeric.length)) / 2);
    boolean triangular = size > 2 && EdgeIndex.count(size) == numeric.length;
    PairOrder order = options.pairOrder();
    if (!triangular || order == null) {
      throw Words.refusal(
          "The table has %s and %s of numbers, so it is no square matrix. %s",
          Words.count(table.rowCount(), "row"),
          Words.count(numeric.length, "column"),
          triangular
              ? "If its rows are samples, leave out --input. If each holds the pairs of "
                  + size
                  + " variables, give --pair-order lower (1-2, 1-3, 2-3) or upper (1-2, 1-3, 1-4)."
              : "Nor has it a column for every pair of some variables, named as in A-B. If its rows are samples, leave out --input.");
    }
    SortedMap<Integer, int[]> withDiagonal = pairs(numeric, size - 1, 0, order);
    boolean hasDiagonal =
        options.input() == InputKind.COVARIANCE
            || withDiagonal.entrySet().stream()
                    .filter(each -> each.getValue()[0] == each.getValue()[1])
                    .flatMapToDouble(each -> DoubleStream.of(columns.get(each.getKey()).values()))
                    .mapToObj(value -> (float) value)
                    .distinct()
                    .count()
                == 1;
    List<String> unnamed = Collections.nCopies(hasDiagonal ? size - 1 : size, "");
    if (hasDiagonal && options.input() != InputKind.COVARIANCE) {
      // nilearn divides it by the root of 2.
      withDiagonal.replaceAll((column, pair) -> pair[0] == pair[1] ? new int[0] : pair);
    }
    return new PairRows(
        table, new PairNames(unnamed, hasDiagonal ? withDiagonal : pairs(numeric, size, 1, order)));
  }

  /** Gives the columns the cells of a triangle that starts so far from the diagonal. */
  private static SortedMap<Integer, int[]> pairs(
      int[] columns, int size, int gap, PairOrder order) {
    SortedMap<Integer, int[]> pairs = new TreeMap<>();
    for (int j = 0; j < size; j++) {
      int end = order == PairOrder.LOWER ? j + 1 - gap : size;
      for (int k = order == PairOrder.LOWER ? 0 : j + gap; k < end; k++) {
        pairs.put(columns[pairs.size()], new int[] {j, k});
      }
    }
    return pairs;
  }

  @Override
  public int count() {
    return table.rowCount();
  }

  /** Returns the columns that are no pairs, after any that names the rows. */
  List<Column> others() {
    return Stream.concat(
            Stream.ofNullable(table.rowNames()),
            IntStream.of(Indices.where(table.columns().size(), j -> !names.pairs().containsKey(j)))
                .mapToObj(table.columns()::get))
        .toList();
  }

  @Override
  public Cells matrix(int index, Notes notes) {
    int size = names.variables().size();
    double[][] values = new double[size][];
    Arrays.setAll(values, j -> Vectors.of(size, k -> Double.NaN));
    boolean[][] given = new boolean[size][size];
    names
        .pairs()
        .forEach(
            (position, pair) -> {
              if (pair.length == 0) {
                return;
              }
              Column column = table.columns().get(position);
              if (given[pair[0]][pair[1]]) {
                throw Words.refusal(
                    "Two columns are named %s. Keep one.", Words.quote(column.name()));
              }
              given[pair[0]][pair[1]] = true;
              values[pair[0]][pair[1]] = Cells.number(column, index, position);
              if (!given[pair[1]][pair[0]]) {
                values[pair[1]][pair[0]] = values[pair[0]][pair[1]];
              }
            });
    notes.say("took row " + (index + 1) + " for the pairs");
    return new Cells(names.variables(), values);
  }
}

package org.skipdown.jobs.input.matrix;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.people.NumberedColumns;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;

/**
 * Square matrices in a table: one, perhaps with more columns or rows, or several above or beside
 * each other.
 *
 * @param labels the rows' names; empty if there are none
 */
record Squares(List<Column> columns, List<String> labels, List<Place> places) implements Stack {
  /** Where a matrix lies in the table. */
  record Place(int[] rows, int[] columns) {
    static Place block(int top, int left, int size) {
      return new Place(
          IntStream.range(top, top + size).toArray(), IntStream.range(left, left + size).toArray());
    }
  }

  static Optional<Squares> of(Grid table) {
    List<Column> columns = new ArrayList<>(table.columns());
    Column names = table.rowNames();
    // Text further right is a fault in the matrix, unless it stands beside a whole one.
    while (!columns.isEmpty() && columns.get(0).kind() == Column.Kind.LABELS) {
      Column first = columns.remove(0);
      names = names == null || names.kind() != Column.Kind.LABELS ? first : names;
    }
    if (names == null && !columns.isEmpty() && namesTheOthers(columns, table.rowCount())) {
      names = columns.remove(columns.size() - 1);
    }
    List<String> labels = names == null ? List.of() : Indices.map(table.rowCount(), names::label);
    Squares none = new Squares(columns, labels, List.of());
    return none.byNames()
        .or(() -> none.byShape(table.rowCount()))
        .map(places -> new Squares(columns, labels, places));
  }

  /** Returns whether the last column holds the names of the columns before it. */
  private static boolean namesTheOthers(List<Column> columns, int rows) {
    Column last = columns.get(columns.size() - 1);
    return last.kind() == Column.Kind.LABELS
        && columns.stream().map(Column::name).toList().containsAll(Indices.map(rows, last::label));
  }

  /** Rows that are named as columns are say where the matrix is, in whatever order they stand. */
  private Optional<List<Place>> byNames() {
    List<String> header = columns.stream().map(Column::name).toList();
    Map<String, Integer> rows = new HashMap<>();
    IntStream.range(0, labels.size()).forEach(i -> rows.put(labels.get(i), i));
    int[] shared = Indices.where(header.size(), j -> rows.containsKey(header.get(j)));
    boolean distinct =
        rows.size() == labels.size() && new HashSet<>(header).size() == header.size();
    // Rows may be numbered from 1 under columns that are numbered from 0.
    boolean shifted = header.size() == labels.size() && shared.length < header.size();
    if (!distinct
        || shifted
        || shared.length < Math.max(2, Math.min(header.size(), labels.size()) - 2)) {
      return Optional.empty();
    }
    int[] own = IntStream.of(shared).map(j -> rows.getOrDefault(header.get(j), 0)).toArray();
    return Optional.of(List.of(new Place(own, shared)))
        .filter(
            unused ->
                shared.length == Math.min(header.size(), labels.size())
                    || isMatrix(new Place(own, shared)));
  }

  private Optional<List<Place>> byShape(int rows) {
    int size = Math.min(rows, columns.size());
    int length = Math.max(rows, columns.size());
    if (size < 2) {
      return Optional.empty();
    }
    IntFunction<Place> at =
        start -> rows > size ? Place.block(start, 0, size) : Place.block(0, start, size);
    if (length == size) {
      return Optional.of(List.of(at.apply(0)));
    }
    if (length % size == 0) {
      List<Place> all = Indices.map(length / size, index -> at.apply(index * size));
      if (all.stream().filter(this::isMatrix).count() > all.size() / 2) {
        return Optional.of(all);
      }
    }
    // More rows than columns are a stack that was cut short, unless they are a few of means.
    return Stream.of(at.apply(0), at.apply(length - size))
        .filter(place -> (rows == size || rows <= size + 3) && isMatrix(place))
        .findFirst()
        .map(List::of);
  }

  private boolean isMatrix(Place place) {
    return Diagnostics.isMatrix(
        place.rows.length, (i, j) -> columns.get(place.columns[j]).values()[place.rows[i]]);
  }

  @Override
  public int count() {
    return places.size();
  }

  @Override
  public Cells matrix(int index, Notes notes) {
    Place place = places.get(index);
    int size = place.rows.length;
    double[][] values = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        values[i][j] = Cells.number(columns.get(place.columns[j]), place.rows[i], place.columns[j]);
      }
    }
    if (places.size() == 1) {
      warnOfSpare(place.columns, columns.stream().map(Column::name).toList(), "column", notes);
      int rows = columns.get(0).values().length;
      warnOfSpare(
          place.rows, labels.isEmpty() ? Collections.nCopies(rows, "") : labels, "row", notes);
    }
    return new Cells(
        names(places.get(places.size() > 1 && place.columns[0] > 0 ? 0 : index)), values);
  }

  /** A printed table names its rows, and only numbers its columns. */
  private List<String> names(Place place) {
    List<String> header = IntStream.of(place.columns).mapToObj(j -> columns.get(j).name()).toList();
    if (labels.isEmpty()) {
      return header;
    }
    List<String> own = IntStream.of(place.rows).mapToObj(labels::get).toList();
    boolean unnamed =
        header.stream().allMatch(String::isEmpty) || NumberedColumns.width(header) > 0;
    return unnamed && NumberedColumns.width(own) == 0 && new HashSet<>(own).size() == own.size()
        ? own
        : header;
  }

  private static void warnOfSpare(int[] used, List<String> names, String noun, Notes notes) {
    BitSet taken = new BitSet();
    IntStream.of(used).forEach(taken::set);
    List<String> spare =
        IntStream.of(Indices.where(names.size(), j -> !taken.get(j)))
            .mapToObj(
                j -> noun + " " + (names.get(j).isEmpty() ? j + 1 : Words.quote(names.get(j))))
            .toList();
    if (!spare.isEmpty()) {
      notes.say("left out " + Words.count(spare.size(), "spare " + noun));
      notes.warn(
          "spare-" + noun,
          "Left out what lies outside the square matrix: %s. If that belongs to it, the file is cut short.",
          Words.list(spare));
    }
  }
}

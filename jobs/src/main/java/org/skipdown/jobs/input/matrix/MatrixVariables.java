package org.skipdown.jobs.input.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.people.NumberedColumns;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.frame.Selector;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.region.Regions;

/** Names a matrix's variables, and decides which of them are used. */
record MatrixVariables(Cells cells, Map<String, Region> regions, int unnamedWidth) {
  /** Where fewer of the other cells are exactly 0, a whole row of zeros is no chance. */
  private static final double RARE = 0.1;

  static MatrixVariables of(Cells written, Regions known, ReadOptions options, Notes notes) {
    List<String> plain = unique(written.names(), notes);
    Map<Integer, Regions.Entry> matched =
        known.match(plain, Indices.map(plain.size(), j -> j), notes);
    List<String> labelled = new ArrayList<>(plain);
    matched.forEach(
        (j, entry) -> labelled.set(j, entry.name().isEmpty() ? plain.get(j) : entry.name()));
    List<String> names = unique(labelled, notes);
    Cells chosen = chosen(new Cells(names, written.values()), options, notes);
    Cells usable = withoutEmpty(chosen, options.input(), notes);
    if (options.missing() == Missing.DROP_COLUMNS) {
      usable = complete(usable, notes);
    }
    Map<String, Region> regions = new HashMap<>();
    matched.forEach((j, entry) -> regions.put(names.get(j), entry.region()));
    regions.keySet().retainAll(new HashSet<>(usable.names()));
    return new MatrixVariables(usable, regions, NumberedColumns.width(chosen.names()));
  }

  private static List<String> unique(List<String> names, Notes notes) {
    List<Column> columns = Collections.nCopies(names.size(), new Column("", new double[0]));
    return new Frame(columns, false, (row, column) -> 0).named(names, notes).names();
  }

  private static Cells chosen(Cells all, ReadOptions options, Notes notes) {
    Selector selector = new Selector(all.names());
    BitSet chosen = selector.select("--columns", options.columns());
    if (options.columns().isEmpty()) {
      chosen.set(0, all.size());
    }
    chosen.andNot(selector.select("--exclude", options.exclude()));
    if (chosen.cardinality() < all.size()) {
      notes.say(
          "left out " + Words.count(all.size() - chosen.cardinality(), "variable") + " as asked");
    }
    return all.select(chosen.stream().toArray());
  }

  /** Tools write NaN or 0 for the correlations of a region that has no signal. */
  private static Cells withoutEmpty(Cells cells, InputKind kind, Notes notes) {
    int d = cells.size();
    IntPredicate blank = j -> count(cells, j, value -> Math.abs(value) > 0) == 0;
    int blanks = Indices.where(d, blank).length;
    double zeros =
        IntStream.of(Indices.where(d, blank.negate()))
            .mapToDouble(j -> count(cells, j, value -> !(Math.abs(value) > 0)) - blanks)
            .sum();
    int others = d - blanks;
    boolean zerosAreRare =
        kind != InputKind.WEIGHTS && others > 3 && zeros < RARE * others * others;
    IntPredicate empty =
        blank.and(
            j ->
                zerosAreRare
                    || (kind == InputKind.COVARIANCE && cells.values()[j][j] == 0)
                    || isMissing(cells, j));
    return without(
        cells, Indices.where(d, empty), "missing-column", "no values, or only zeros", notes);
  }

  /** In a triangle with zeros across the diagonal, only one side of a variable is NaN. */
  private static boolean isMissing(Cells cells, int j) {
    double[][] values = cells.values();
    return count(cells, j, Double::isNaN) == cells.size() - 1
        || (IntStream.range(0, cells.size())
                .allMatch(k -> k == j || Double.isNaN(values[j][k]) || Double.isNaN(values[k][j]))
            && hasZeroTriangle(cells));
  }

  private static boolean hasZeroTriangle(Cells cells) {
    double[][] values = cells.values();
    return Stream.<Diagnostics.Cells>of((j, k) -> values[j][k], (j, k) -> values[k][j])
        .anyMatch(
            side ->
                IntStream.range(0, cells.size())
                    .allMatch(j -> IntStream.range(0, j).allMatch(k -> side.at(j, k) == 0)));
  }

  /** Leaves out the variable with most missing pairs, until there are none. */
  private static Cells complete(Cells cells, Notes notes) {
    int[] gaps =
        IntStream.range(0, cells.size()).map(j -> count(cells, j, Double::isNaN)).toArray();
    IntStream.Builder dropped = IntStream.builder();
    while (IntStream.of(gaps).anyMatch(count -> count > 0)) {
      int worst =
          IntStream.range(0, gaps.length).reduce((j, k) -> gaps[j] > gaps[k] ? j : k).orElseThrow();
      dropped.add(worst);
      Arrays.setAll(
          gaps, j -> j == worst ? 0 : gaps[j] - (Double.isNaN(cells.pair(j, worst)) ? 1 : 0));
    }
    return without(
        cells, dropped.build().sorted().toArray(), "dropped-columns", "missing cells", notes);
  }

  private static int count(Cells cells, int j, DoublePredicate holds) {
    return Indices.where(cells.size(), k -> k != j && holds.test(cells.pair(j, k))).length;
  }

  private static Cells without(Cells cells, int[] dropped, String code, String what, Notes notes) {
    if (dropped.length == 0) {
      return cells;
    }
    notes.say("left out " + Words.count(dropped.length, "variable") + " with " + what);
    notes.warn(
        code,
        "Left out variables with %s: %s.",
        what,
        Words.names(IntStream.of(dropped).mapToObj(cells.names()::get).toList()));
    return cells.select(Indices.where(cells.size(), j -> Arrays.binarySearch(dropped, j) < 0));
  }
}

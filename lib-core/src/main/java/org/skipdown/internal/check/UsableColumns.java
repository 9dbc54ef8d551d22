package org.skipdown.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.text.Words;

/** Leaves out the columns that cannot be nodes, and refuses a table too small to analyse. */
public final class UsableColumns {
  /** Below this the bootstrap has too few rows to tell edges apart. */
  public static final int MIN_ROWS = Confounds.LEAST_LEFT;

  /** The bootstrap numbers a pair of nodes within an int. */
  public static final int MAX_COLUMNS = 40_000;

  /** The copies that get a warning each, which names their original. */
  private static final int NAMED_COPIES = 5;

  private UsableColumns() {}

  /** Returns the table without its constant columns, and without those that repeat another. */
  public static Table of(Table given, Confounds confounds, Caller caller) {
    Table table = MissingCells.patched(given);
    checkSize(table, confounds, caller.terms());
    List<String> names = table.names();
    IntPredicate constant = j -> Vectors.isConstant(table.column(j));
    IntPredicate confounded = j -> confounds.explain(table.column(j));
    int[] kept = kept(names, constant, confounded, dropped -> copies(table, dropped), caller);
    if (kept.length == names.size()) {
      return given;
    }
    return Table.ofIncompleteColumns(
        Arrays.stream(kept).mapToObj(names::get).toList(),
        Arrays.stream(kept).mapToObj(given::column).toArray(double[][]::new));
  }

  /**
   * Returns the positions of the usable columns, however the rows are held.
   *
   * @param copies marks those that repeat another, and returns each with its original
   */
  public static int[] kept(
      List<String> names,
      IntPredicate isConstant,
      IntPredicate isExplained,
      Function<boolean[], List<int[]>> copies,
      Caller caller) {
    boolean[] dropped = new boolean[names.size()];
    int[] constant = Indices.where(dropped.length, isConstant);
    drop(constant, dropped, "constant-column", "constant", names, caller);
    int[] explained = Indices.where(dropped.length, j -> !dropped[j] && isExplained.test(j));
    drop(explained, dropped, "confounded-column", "the confounds explain all", names, caller);
    warnOfCopies(copies.apply(dropped), names, caller);
    int[] kept = Indices.where(dropped.length, j -> !dropped[j]);
    if (kept.length < 2) {
      throw Words.refusal(
          "A network needs at least 2 columns that vary and differ from each other; the table has %d (of %d in all).",
          kept.length, names.size());
    }
    return kept;
  }

  private static void checkSize(Table table, Confounds confounds, Terms terms) {
    int needed = MIN_ROWS + confounds.rank();
    if (table.rowCount() < needed) {
      throw Words.refusal(
          "The table has %s; at least %d are needed%s.%s",
          Words.count(table.rowCount(), "row"),
          needed,
          confounds.rank() > 0 ? ", of which the confounds use " + confounds.rank() : "",
          table.columnCount() >= needed
              ? " If its rows are variables, " + terms.transpose() + "."
              : "");
    }
    if (table.columnCount() > MAX_COLUMNS) {
      throw Words.refusal(
          "The table has %d columns; the limit is %d. Choose some%s or, if its rows are variables,"
              + " %s.",
          table.columnCount(), MAX_COLUMNS, terms.byChoosing(), terms.transpose());
    }
  }

  private static void drop(
      int[] columns,
      boolean[] dropped,
      String code,
      String reason,
      List<String> names,
      Caller caller) {
    Arrays.stream(columns).forEach(j -> dropped[j] = true);
    if (columns.length > 0) {
      String which = Words.columns(names, columns);
      caller.warn(code, "Left out, and not counted as nodes (%s): %s.", reason, which);
    }
  }

  /** Copies have nearly the same projection on any vector, so sorting brings them together. */
  private static List<int[]> copies(Table table, boolean[] dropped) {
    int n = table.rowCount();
    double[] probe = Vectors.standardised(Streams.of(0, "probe").doubles(n).toArray());
    double[] key = Vectors.of(dropped.length, j -> Math.abs(correlation(probe, table.column(j))));
    List<Integer> order =
        Indices.ascending(key.length, j -> !dropped[j], j -> key[j]).boxed().toList();
    double reach = Math.sqrt(Regressors.COLLINEAR);
    List<int[]> copies = new ArrayList<>();
    for (int a = 0; a < order.size(); a++) {
      int j = order.get(a);
      for (int b = a + 1;
          b < order.size() && key[order.get(b)] - key[j] <= reach && !dropped[j];
          b++) {
        int k = order.get(b);
        double r =
            dropped[k] ? 0 : correlation(Vectors.standardised(table.column(j)), table.column(k));
        if (1 - r * r <= Regressors.COLLINEAR) {
          dropped[Math.max(j, k)] = true;
          copies.add(new int[] {Math.max(j, k), Math.min(j, k)});
        }
      }
    }
    copies.sort(Comparator.comparingInt(pair -> pair[0]));
    return copies;
  }

  private static void warnOfCopies(List<int[]> copies, List<String> names, Caller caller) {
    for (int[] pair : copies.subList(0, Math.min(copies.size(), NAMED_COPIES))) {
      caller.warn(
          "duplicate-column",
          "Column '%s' repeats '%s', up to unit, offset and sign. It is left out, and not counted as a node.",
          names.get(pair[0]),
          names.get(pair[1]));
    }
    if (copies.size() > NAMED_COPIES) {
      int[] rest = copies.stream().skip(NAMED_COPIES).mapToInt(pair -> pair[0]).toArray();
      caller.warn("duplicate-column", "Likewise left out: %s.", Words.columns(names, rest));
    }
  }

  private static double correlation(double[] standardised, double[] other) {
    return Vectors.dot(standardised, Vectors.standardised(other)) / other.length;
  }
}

package org.skipdown.jobs.input.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;

/** Refuses tables of numbers whose rows are plainly not samples. */
public final class NotSamples {
  /** A long table has a few columns of keys, and one or two of values. */
  private static final int MOST_COLUMNS = 10;

  private static final int MOST_VALUES = 2;

  /** The share of all combinations of its keys that a long table holds. */
  private static final double COMPLETE = 0.8;

  private static final int LEAST_NAMES = 3;
  private static final int LEAST_SAMPLES = 5;

  private NotSamples() {}

  public static void refuse(Frame frame, List<Series> variables) {
    refuseLong(frame, variables);
    refuseMatrices(variables);
  }

  /**
   * Refuses a table with a row for each sample and variable, unless its keys are already left out.
   */
  private static void refuseLong(Frame frame, List<Series> variables) {
    List<Column> columns =
        frame.columns().stream().filter(column -> column.kind() != Column.Kind.EMPTY).toList();
    if (columns.size() < 3 || columns.size() > MOST_COLUMNS) {
      return;
    }
    List<Column> keys = new ArrayList<>();
    for (Column column : columns) {
      boolean discrete = column.isWhole() || column.kind() == Column.Kind.LABELS || isClock(column);
      if (discrete && 2 * Pivot.count(Pivot.numbered(List.of(column))) <= frame.rowCount()) {
        keys.add(column);
      }
    }
    List<Column> values =
        columns.stream()
            .filter(column -> !keys.contains(column) && !column.isCounter())
            .filter(column -> column.kind() == Column.Kind.NUMBERS)
            .toList();
    // Counts and ratings repeat as keys do. They come last.
    Column value =
        !values.isEmpty()
            ? values.get(0)
            : keys.isEmpty() ? columns.get(0) : keys.remove(keys.size() - 1);
    List<String> keyNames = keys.stream().map(Column::name).toList();
    boolean keysAnalysed =
        variables.size() < 2 || variables.stream().map(Series::name).anyMatch(keyNames::contains);
    if (values.size() > MOST_VALUES || !keysAnalysed) {
      return;
    }
    for (Column names : likeliestNames(keys)) {
      int[] name = Pivot.numbered(List.of(names));
      List<Column> others = Pivot.varyingWithin(names, keys);
      int samples = others.isEmpty() ? 0 : Pivot.count(Pivot.numbered(others));
      boolean unique =
          Pivot.count(Pivot.numbered(Stream.concat(Stream.of(names), others.stream()).toList()))
              == frame.rowCount();
      if (unique
          && Pivot.count(name) >= LEAST_NAMES
          && samples >= LEAST_SAMPLES
          && frame.rowCount() >= COMPLETE * samples * Pivot.count(name)) {
        throw Words.refusal(
            "The table is in long format, with a row for each sample and variable. Name the column of the variables and that of the values, as in --pivot %s.",
            Words.quote(names.name() + "," + value.name()));
      }
    }
  }

  /** A column of times may hold fractions, but they lie in equal steps. */
  private static boolean isClock(Column column) {
    double[] times = Arrays.stream(column.values()).distinct().sorted().toArray();
    return times.length >= LEAST_SAMPLES && Column.risesEvenly(times);
  }

  /** The variables' names usually stand just before the values. */
  private static List<Column> likeliestNames(List<Column> keys) {
    List<Column> order = new ArrayList<>(keys);
    Collections.reverse(order);
    order.sort(Comparator.comparing(key -> key.kind() != Column.Kind.LABELS));
    return order;
  }

  /** Refuses one symmetric matrix, or several above or beside each other. */
  private static void refuseMatrices(List<Series> variables) {
    int rows = variables.get(0).values().length;
    int columns = variables.size();
    int size = Math.min(rows, columns);
    int count = Math.max(rows, columns) / Math.max(1, size);
    // A few rows can be symmetric by chance, and are refused anyway.
    if (rows < UsableColumns.MIN_ROWS
        || size < LEAST_NAMES
        || count * size != Math.max(rows, columns)) {
      return;
    }
    for (int matrix = 0; matrix < count; matrix++) {
      int top = rows > columns ? matrix * size : 0;
      int left = rows > columns ? 0 : matrix * size;
      if (!Diagnostics.isMatrix(size, (i, j) -> variables.get(left + j).values()[top + i])) {
        return;
      }
    }
    throw Words.refusal(
        "%s Its rows are not samples, so no result could mean anything. Give the samples themselves.",
        count == 1
            ? "The table is square and symmetric, like a covariance or correlation matrix."
            : "The table is a stack of "
                + count
                + " symmetric matrices, like covariance or correlation matrices.");
  }
}

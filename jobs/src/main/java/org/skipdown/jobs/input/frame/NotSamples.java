package org.skipdown.jobs.input.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** The way out for any file of matrices. */
  public static final String SAY_WHAT =
      "Give the samples themselves, or say what it holds with --input correlation, covariance, fisher-z or weights.";

  /** With fewer variables, a part of a wider table could be symmetric by chance. */
  private static final int LEAST_WITH_SPARE = 8;

  private NotSamples() {}

  public static void refuse(Frame frame, List<Series> variables) {
    refuseLong(frame, variables);
    refuseMatrices(variables.stream().map(Series::values).toList());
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

  /** Does so for a whole file, whose cells may be missing or infinite. */
  public static void refuseMatrices(Frame frame) {
    refuseMatrices(
        frame.columns().stream()
            .filter(column -> column.kind() != Column.Kind.LABELS)
            .map(Column::values)
            .toList());
  }

  /** Refuses one matrix, perhaps with spare columns, or several above or beside each other. */
  private static void refuseMatrices(List<double[]> columns) {
    int rows = columns.isEmpty() ? 0 : columns.get(0).length;
    int size = Math.min(rows, columns.size());
    int length = Math.max(rows, columns.size());
    if (size < LEAST_NAMES) {
      return;
    }
    IntFunction<Diagnostics.Cells> from =
        start -> (i, j) -> rows > size ? columns.get(j)[start + i] : columns.get(start + j)[i];
    IntPredicate isMatrix = start -> Diagnostics.isMatrix(size, from.apply(start));
    int count = length / size;
    if (count * size == length
        && IntStream.range(0, count).allMatch(m -> isMatrix.test(m * size))) {
      throw Words.refusal(
          "The table is %s. Its rows are not samples, so no result could mean anything. %s",
          count == 1
              ? "square, and symmetric or a triangle, like a covariance or correlation matrix"
              : "a stack of "
                  + count
                  + " symmetric matrices, like covariance or correlation matrices",
          SAY_WHAT);
    }
    if (size >= LEAST_WITH_SPARE
        && IntStream.of(0, length - size)
            .filter(isMatrix)
            .anyMatch(start -> isDense(size, from.apply(start)))) {
      throw Words.refusal(
          "The table holds a square of %d that is symmetric or a triangle, like a covariance or correlation matrix. Its rows are not samples, so no result could mean anything. %s",
          size, SAY_WHAT);
    }
  }

  /** A corner of a table that is nearly all one value is symmetric by chance. */
  private static boolean isDense(int size, Diagnostics.Cells cells) {
    return IntStream.range(0, size * size)
            .mapToDouble(at -> cells.at(at / size, at % size))
            .distinct()
            .count()
        > size;
  }
}

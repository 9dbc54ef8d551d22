package org.skipdown.jobs.input.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;

/**
 * Turns a table in long format, with a row for each sample and variable, into one with a column for
 * each variable.
 */
public final class Pivot {
  private Pivot() {}

  /**
   * Pivots a grid. Samples and variables keep the order in which they first appear.
   *
   * @param list the column of names, that of values, and any that tell samples apart. By default
   *     those are all others that vary within a variable
   * @param kept lists of the other columns that the options name, which stay as labels
   */
  public static Grid of(Grid grid, String list, List<String> kept, Notes notes) {
    Selector selector = new Selector(grid.columns().stream().map(Column::name).toList());
    List<Column> named =
        selector.items(List.of(list)).stream()
            .map(item -> selector.select("--pivot", List.of(item)).nextSetBit(0))
            .map(grid.columns()::get)
            .distinct()
            .toList();
    if (named.size() < 2) {
      throw Words.refusal(
          "--pivot takes the column of the variables' names and that of their values, as in region,value.");
    }
    Column names = named.get(0);
    List<Column> others =
        grid.columns().stream()
            .filter(column -> !named.contains(column) && !column.isCounter())
            .toList();
    List<Column> keys =
        named.size() > 2 ? named.subList(2, named.size()) : varyingWithin(names, others);
    int[] variable = numbered(List.of(names));
    int[] sample = keys.isEmpty() ? occurrences(variable) : numbered(keys);
    if ((long) count(sample) * count(variable) > 2L * grid.rowCount()) {
      throw Words.refusal(
          "Told apart by %s, most samples lack most variables. Add the columns that tell samples apart to --pivot, as in region,value,time.",
          Words.names(keys.stream().map(Column::name).toList()));
    }
    int[][] rowOf = new int[count(variable)][count(sample)];
    int[] firstRows = new int[count(sample)];
    Stream.of(rowOf).forEach(rows -> Arrays.fill(rows, -1));
    for (int row = grid.rowCount() - 1; row >= 0; row--) {
      if (names.isMissing(row)) {
        throw Words.refusal("Row %d names no variable.", row + 1);
      }
      if (rowOf[variable[row]][sample[row]] >= 0) {
        throw Words.refusal(
            "Row %d gives %s for a sample that has it again. Remove one, or add the column that"
                + " tells them apart.",
            row + 1, Words.quote(names.label(row)));
      }
      rowOf[variable[row]][sample[row]] = row;
      firstRows[sample[row]] = row;
    }
    List<Column> columns = new ArrayList<>();
    for (int[] rows : rowOf) {
      columns.add(
          gathered(named.get(1), rows, names.label(IntStream.of(rows).max().orElseThrow())));
    }
    List<String> wanted = selector.items(kept);
    grid.columns().stream()
        .filter(column -> wanted.contains(column.name()) && !named.subList(0, 2).contains(column))
        .forEach(column -> columns.add(gathered(column, firstRows, column.name())));
    String by =
        keys.isEmpty() ? "" : " by " + Words.names(keys.stream().map(Column::name).toList());
    notes.say("pivoted " + Words.count(grid.rowCount(), "row") + by);
    return new Grid(grid.format(), columns);
  }

  private static Column gathered(Column column, int[] rows, String name) {
    Column.Builder cells = new Column.Builder();
    for (int row : rows) {
      String text = row < 0 ? null : column.text(row);
      if (text == null) {
        cells.add(row < 0 ? Double.NaN : column.values()[row]);
      } else {
        cells.addText(text);
      }
    }
    return cells.build(name);
  }

  /**
   * Returns the columns that a variable's name does not decide, as it decides its network or its
   * position.
   */
  static List<Column> varyingWithin(Column names, List<Column> others) {
    int variables = count(numbered(List.of(names)));
    return others.stream()
        .filter(other -> count(numbered(List.of(names, other))) > variables)
        .toList();
  }

  /** Numbers the rows' combinations of cells from 0, in order of appearance. */
  static int[] numbered(List<Column> columns) {
    Map<List<Object>, Integer> numbers = new HashMap<>();
    int[] numbered = new int[columns.get(0).values().length];
    for (int row = 0; row < numbered.length; row++) {
      List<Object> key = new ArrayList<>(columns.size());
      for (Column column : columns) {
        key.add(Objects.<Object>requireNonNullElse(column.text(row), column.values()[row]));
      }
      numbered[row] = numbers.computeIfAbsent(key, unused -> numbers.size());
    }
    return numbered;
  }

  static int count(int[] numbers) {
    return IntStream.of(numbers).max().orElse(-1) + 1;
  }

  private static int[] occurrences(int[] variable) {
    int[] seen = new int[count(variable)];
    return IntStream.of(variable).map(each -> seen[each]++).toArray();
  }
}

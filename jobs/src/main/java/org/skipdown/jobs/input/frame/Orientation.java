package org.skipdown.jobs.input.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Layout.Presence;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Numbers;

/** Sets a grid's row names aside, and turns it so that its variables are columns. */
public final class Orientation {
  private final List<Column> columns;
  private final int[] lines;
  private final Layout layout;
  private final Notes notes;
  private @Nullable Column rowNames;

  public Orientation(Grid grid, Layout layout, Notes notes) {
    this.columns = new ArrayList<>(grid.columns());
    this.lines = grid.lines();
    this.layout = layout;
    this.notes = notes;
    this.rowNames = grid.rowNames();
    if (grid.rowCount() == 0) {
      throw Words.refusal("The table has no rows of data.");
    }
    if (layout.nameColumn() != null) {
      Selector selector = new Selector(columns.stream().map(Column::name).toList());
      rowNames =
          columns.remove(
              selector.select("--row-names", List.of(layout.nameColumn())).nextSetBit(0));
    } else if (rowNames == null && layout.rowNames() == Presence.YES) {
      rowNames = columns.remove(0);
    }
    // What pandas calls an index that it once saved and then read back as data.
    while (layout.rowNames() == Presence.AUTO
        && !columns.isEmpty()
        && columns.get(0).name().matches("Unnamed: 0(\\.\\d+)?")) {
      rowNames = columns.remove(0);
    }
    markMissingValues(columns, layout);
  }

  /** Returns the cells as they lie, with the row names set aside. */
  public Grid grid(String format) {
    checkSomeLeft();
    return new Grid(format, List.copyOf(columns), rowNames, lines);
  }

  /** Returns the file's columns as the variables. */
  public Frame upright() {
    checkSomeLeft();
    if (rowNames != null) {
      notes.say("left out the row names");
    }
    List<String> unnamed =
        IntStream.range(0, columns.size())
            .filter(j -> columns.get(j).name().isEmpty())
            .filter(j -> columns.get(j).kind() == Column.Kind.NUMBERS)
            .mapToObj(j -> "V" + (j + 1))
            .toList();
    if (!unnamed.isEmpty() && columns.stream().anyMatch(column -> !column.name().isEmpty())) {
      notes.warn(
          "unnamed-column",
          "The header has no name for %s. If that is an index and not a variable, leave it out with"
              + " --exclude.",
          Words.names(unnamed));
    }
    Frame frame = new Frame(withoutTotals(columns, rowNames), false, (row, column) -> line(row));
    return frame.named(withoutHash(frame.names()), notes);
  }

  /** Keeps the hashes where they alone tell two columns apart. */
  private List<String> withoutHash(List<String> names) {
    List<String> plain = names.stream().map(BidsName::withoutHash).toList();
    if (plain.equals(names) || new HashSet<>(plain).size() < new HashSet<>(names).size()) {
      return names;
    }
    notes.say("took the hash off the columns' names");
    return plain;
  }

  /** Returns the file's rows as the variables, without those of its columns that are named. */
  public Frame transposed(Set<String> excluded) {
    columns.removeIf(column -> excluded.contains(column.name()));
    checkSomeLeft();
    if (rowNames == null
        && layout.rowNames() == Presence.AUTO
        && (columns.get(0).isCounter() || startsWithCodes(columns))) {
      rowNames = columns.remove(0);
      notes.say(
          "took the file's first column, a counter or codes, for names (--row-names no keeps it)");
    }
    setLabelsAside();
    checkSomeLeft();
    int count = columns.get(0).values().length;
    Limits.checkShape(columns.size(), count);
    List<Column> turned = IntStream.range(0, count).mapToObj(this::row).toList();
    Column.Builder header = new Column.Builder();
    columns.forEach(column -> header.addText(column.name()));
    Frame frame =
        new Frame(withoutTotals(turned, header.build("")), true, (row, column) -> line(column));
    return frame.named(frame.names(), notes);
  }

  /**
   * Returns whether the first column holds codes, beside columns that nearly all hold fractions.
   */
  public static boolean startsWithCodes(List<Column> columns) {
    return columns.size() > 2
        && columns.get(0).isCodes()
        && 10 * columns.stream().skip(1).filter(Column::isWhole).count() < columns.size() - 1;
  }

  /** Only text and sheets, the formats with lines, are edited by hand. */
  private List<Column> withoutTotals(List<Column> variables, @Nullable Column sampleNames) {
    return lines.length == 0 ? variables : Totals.drop(variables, sampleNames, notes);
  }

  /** Takes out the columns of text. The first whose labels all differ names the variables. */
  private void setLabelsAside() {
    List<String> leftOut = new ArrayList<>();
    List<Column> kept = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      String title = column.name().isEmpty() ? "number " + (j + 1) : Words.quote(column.name());
      if (column.kind() != Column.Kind.LABELS) {
        kept.add(column);
      } else if (rowNames == null && layout.rowNames() != Presence.NO && allDiffer(column)) {
        rowNames = column;
        notes.say("took the names from the file's column " + title);
      } else {
        leftOut.add(title);
      }
    }
    columns.clear();
    columns.addAll(kept);
    if (!leftOut.isEmpty()) {
      notes.say("left out " + Words.count(leftOut.size(), "column") + " of labels");
      notes.warn(
          "label-column",
          "Left out the file's columns of text: %s. To name the variables by one of them, give"
              + " --row-names COLUMN.",
          Words.list(leftOut));
    }
  }

  private static boolean allDiffer(Column column) {
    int count = column.values().length;
    return IntStream.range(0, count).mapToObj(column::label).distinct().count() == count;
  }

  private Column row(int index) {
    Column.Builder row = new Column.Builder();
    for (Column column : columns) {
      String text = column.text(index);
      if (text == null) {
        row.add(column.values()[index]);
      } else {
        row.addText(text);
      }
    }
    return row.build(rowNames == null ? "" : rowNames.label(index));
  }

  /** Applies --missing-values by value, so that -999 also matches -999.0 and binary formats. */
  public static void markMissingValues(List<Column> columns, Layout layout) {
    Set<Double> codes =
        layout.missingValues().stream()
            .map(text -> Numbers.parse(text, false))
            .filter(code -> !code.isNaN())
            .collect(Collectors.toSet());
    if (!codes.isEmpty()) {
      for (Column column : columns) {
        double[] values = column.values();
        Arrays.setAll(values, i -> codes.contains(values[i]) ? Double.NaN : values[i]);
      }
    }
  }

  private int line(int row) {
    return lines.length == 0 ? 0 : lines[row];
  }

  private void checkSomeLeft() {
    if (columns.isEmpty()) {
      throw Words.refusal("The table has no columns of numbers.");
    }
  }
}

package org.skipdown.jobs.input.frame;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Notes;

/**
 * A file's variables as columns, whichever way the file lays them out.
 *
 * @param line gives the file's line for a row and a column; 0 in a format without lines
 */
public record Frame(List<Column> columns, boolean transposed, IntBinaryOperator line) {

  public int rowCount() {
    return columns.get(0).values().length;
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Renames the columns. An empty name becomes V and its position; a repeat gets a suffix. */
  public Frame named(List<String> written, Notes notes) {
    List<String> names = written.stream().map(Words::canonical).toList();
    Set<String> given = new HashSet<>(names);
    Set<String> used = new HashSet<>();
    Map<String, Integer> suffixes = new HashMap<>();
    List<String> repeats = new ArrayList<>();
    List<Column> renamed = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      String own = names.get(j);
      String base = own.isEmpty() ? "V" + (j + 1) : own;
      String name = base;
      while (used.contains(name) || (given.contains(name) && !name.equals(own))) {
        name = base + "_" + (1 + suffixes.merge(base, 1, Integer::sum));
      }
      used.add(name);
      renamed.add(columns.get(j).named(name));
      if (!own.isEmpty() && !name.equals(own)) {
        repeats.add(name);
      }
    }
    if (!repeats.isEmpty()) {
      notes.warn(
          "duplicate-name",
          "Some columns share a name, so the later ones are called %s.",
          Words.names(repeats));
    }
    return new Frame(renamed, transposed, line);
  }

  /** Returns a cell's place, as in "row 4, column 'WM' (line 5 of the file)". */
  public String place(int row, int column) {
    int number = line.applyAsInt(row, column);
    String cell = "row " + (row + 1) + ", column " + Words.quote(columns.get(column).name());
    String inFile = number > 0 ? " (line " + number + " of the file)" : "";
    return cell + (transposed ? " of the transposed table" : "") + inFile;
  }

  /** Refuses a column's first cell that is text or infinite. */
  void checkCells(int index) {
    Column column = columns.get(index);
    for (int i = 0; i < column.values().length; i++) {
      String text = column.text(i);
      if (text != null) {
        throw Words.refusal(
            "The cell at %s is %s, not a number. %s",
            place(i, index), Words.quote(text), remedy(text));
      }
      if (Double.isInfinite(column.values()[i])) {
        throw Words.refusal(
            "The cell at %s is infinite. Correct it, treat it as missing with"
                + " --missing-values=Inf,-Inf, or leave the column out.",
            place(i, index));
      }
    }
  }

  private static String remedy(String text) {
    if (text.startsWith("=")) {
      return "Open the workbook in a spreadsheet program and save it, to store formulas' values.";
    }
    if (text.matches("[-+]?[\\d.,]*\\d[.,]\\d+")) {
      return "Use one decimal mark throughout, and check --decimal.";
    }
    return "Correct it, list it in --missing-values, or leave the column out with --exclude.";
  }
}

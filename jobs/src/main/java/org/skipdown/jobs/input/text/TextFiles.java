package org.skipdown.jobs.input.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Layout.Decimal;
import org.skipdown.jobs.input.grid.Layout.Presence;
import org.skipdown.jobs.input.grid.Layout.Separator;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;

/** Reads tables saved as text. */
public final class TextFiles {
  /** The format of a grid that has a probe in each row. */
  public static final String SERIES_MATRIX = "GEO series matrix";

  private TextFiles() {}

  /** The rows of a table of text, and what separated their cells. */
  public record Cells(List<List<String>> rows, Separator separator) {}

  /** Reads a table of numbers. */
  public static Grid grid(byte[] bytes, Layout layout, Notes notes) {
    if (bytes.length == 0) {
      throw Words.refusal("The file is empty. Save it again.");
    }
    String text = Decoding.decode(bytes, layout.encoding(), notes);
    return text.startsWith("!Series_")
        ? seriesMatrix(text, layout, notes)
        : grid(text, layout, notes);
  }

  /**
   * GEO's table lies between two marks, below lines that describe the samples. Its first column
   * names the probes, even by numbers.
   */
  private static Grid seriesMatrix(String text, Layout layout, Notes notes) {
    int begin = text.indexOf("!series_matrix_table_begin");
    int end = text.indexOf("!series_matrix_table_end");
    if (begin < 0 || end < begin) {
      throw Source.corrupt("GEO", "the end of its table is missing");
    }
    int skip = (int) text.substring(0, begin + 1).lines().count();
    List<String> missing = layout.missingValues();
    Layout table =
        new Layout(
            Presence.YES, Presence.AUTO, null, skip, Separator.TAB, Decimal.POINT, null, missing);
    Grid grid = grid(text.substring(0, end), table, notes);
    List<Column> all = grid.columns();
    return new Grid(SERIES_MATRIX, all.subList(1, all.size()), all.get(0), grid.lines());
  }

  private static Grid grid(String text, Layout layout, Notes notes) {
    Separator declared = Separators.declared(text);
    int skip = Math.max(layout.skip(), declared == Separator.AUTO ? 0 : 1);
    Separator separator = layout.separator() == Separator.AUTO ? declared : layout.separator();
    if (separator == Separator.AUTO) {
      separator = Separators.ofNumbers(text, skip);
    }
    boolean commaInCells = text.indexOf(separator == Separator.COMMA ? '"' : ',') >= 0;
    boolean comma =
        layout.decimal() == Decimal.AUTO
            ? commaInCells && DecimalMarks.isComma(new Splitter(text, separator, skip))
            : layout.decimal() == Decimal.COMMA;
    String format = separator.label() + "-separated text" + (comma ? " with decimal commas" : "");
    Splitter rows = new Splitter(text, separator, skip);
    CellParser parser = new CellParser(comma, layout.missingValues());
    Grid grid = Framer.frame(format, rows, separator, parser, layout, notes);
    if (rows.comments() > 0) {
      notes.say("passed over " + Words.count(rows.comments(), "comment line") + " among the rows");
    }
    if (rows.emptyRows() > 0) {
      notes.say("passed over " + Words.count(rows.emptyRows(), "empty row"));
    }
    return grid;
  }

  /** Reads a table of text, header and all, without the empty columns at its right. */
  public static Cells cells(byte[] bytes, @Nullable String encoding, Notes notes) {
    String text = Decoding.decode(bytes, encoding, notes);
    Separator declared = Separators.declared(text);
    int skip = declared == Separator.AUTO ? 0 : 1;
    Separator separator = declared == Separator.AUTO ? Separators.ofWords(text, 0) : declared;
    List<Row> rows = new ArrayList<>();
    new Splitter(text, separator, skip).forEachRemaining(rows::add);
    int width = rows.stream().mapToInt(Row::filledWidth).max().orElse(0);
    return new Cells(
        rows.stream()
            .map(row -> List.copyOf(row.cells().subList(0, Math.min(width, row.width()))))
            .toList(),
        separator);
  }
}

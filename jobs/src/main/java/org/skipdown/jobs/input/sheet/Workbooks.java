package org.skipdown.jobs.input.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.ArrayPicker;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Numbers;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.text.DecimalMarks;
import org.skipdown.jobs.input.text.Framer;
import org.skipdown.jobs.input.text.Row;

/** Reads one sheet of an xlsx workbook, by the same rules as text. */
public final class Workbooks {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_PARTS = Pattern.compile("[ydhmsYDHMS]");
  private static final ArrayPicker<Sheet> SHEETS =
      new ArrayPicker<>("sheet", Sheet::getName, sheet -> Words.quote(sheet.getName()));

  private Workbooks() {}

  public static Grid grid(byte[] bytes, @Nullable String wanted, Layout layout, Notes notes) {
    List<Row> rows = new ArrayList<>();
    String name;
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      Sheet sheet = SHEETS.among(book.getSheets().toList(), wanted, Workbooks::holdsTable);
      name = sheet.getName();
      try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
        stream.filter(row -> row.getRowNum() > layout.skip()).forEach(row -> add(row, rows));
      }
    } catch (IOException | RuntimeException e) {
      throw Source.corrupt("xlsx", e);
    }
    boolean comma =
        layout.decimal() == Layout.Decimal.AUTO
            ? DecimalMarks.isComma(rows.stream().map(Workbooks::onlyText).iterator())
            : layout.decimal() == Layout.Decimal.COMMA;
    int left = rows.stream().mapToInt(Workbooks::indent).min().orElse(0);
    int right = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    Iterator<Row> used = rows.stream().map(row -> window(row, left, right, comma)).iterator();
    CellParser parser = new CellParser(comma, layout.missingValues());
    String format = "xlsx, sheet " + Words.quote(name);
    return Framer.frame(format, used, Layout.Separator.AUTO, parser, layout, notes);
  }

  /** Returns the cells of the first visible sheet that has any, from its first used column. */
  public static List<List<String>> cells(byte[] bytes) {
    List<Row> rows = new ArrayList<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      for (Sheet sheet : book.getSheets().toList()) {
        if (rows.isEmpty() && sheet.getVisibility() == SheetVisibility.VISIBLE) {
          sheet.read().forEach(row -> add(row, rows));
        }
      }
    } catch (IOException | RuntimeException e) {
      throw Source.corrupt("xlsx", e);
    }
    int left = rows.stream().mapToInt(Workbooks::indent).min().orElse(0);
    return rows.stream().map(row -> row.cells().subList(left, row.cells().size())).toList();
  }

  /** A sheet of notes has a number here and there; a table has rows of them. */
  private static boolean holdsTable(Sheet sheet) {
    Predicate<Cell> number = cell -> !Double.isNaN(Numbers.parse(text(cell), false));
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      return sheet.getVisibility() == SheetVisibility.VISIBLE
          && rows.filter(row -> row.stream().filter(number).count() > 1).limit(2).count() == 2;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(org.dhatim.fastexcel.reader.Row row, List<Row> rows) {
    List<String> cells = new ArrayList<>();
    BitSet typedAsText = new BitSet();
    int filled = 0;
    for (Cell cell : row) {
      String text = text(cell);
      typedAsText.set(cells.size(), cell != null && cell.getType() == CellType.STRING);
      cells.add(text);
      filled = text.isEmpty() ? filled : cells.size();
    }
    if (filled > 0) {
      rows.add(new Row(row.getRowNum(), List.copyOf(cells.subList(0, filled)), typedAsText, ""));
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "").strip();
    if (cell.getType() == CellType.STRING) {
      return cell.getText().strip();
    }
    if (raw.isEmpty() && cell.getFormula() != null && !(cell.getValue() instanceof String)) {
      // Programs that write formulas leave them for Excel to compute.
      return "=" + cell.getFormula();
    }
    return isDate(cell) ? cell.asDate().toString() : raw;
  }

  private static boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    if (id == null || id == 0 || !(cell.getValue() instanceof Number)) {
      return false;
    }
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    boolean builtIn = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
    return builtIn || DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  private static Row onlyText(Row row) {
    List<String> cells =
        row.quoted().stream()
            .filter(j -> j < row.cells().size())
            .mapToObj(row.cells()::get)
            .toList();
    return new Row(row.line(), cells, row.quoted(), "");
  }

  private static int indent(Row row) {
    return (int) row.cells().stream().takeWhile(String::isEmpty).count();
  }

  /** Cuts a row to the sheet's used columns, and writes true numbers with the text's own mark. */
  private static Row window(Row row, int left, int right, boolean comma) {
    List<String> cells = new ArrayList<>();
    for (int j = left; j < right; j++) {
      String cell = j < row.cells().size() ? row.cells().get(j) : "";
      cells.add(comma && !row.quoted().get(j) ? cell.replace('.', ',') : cell);
    }
    return new Row(row.line(), cells, row.quoted().get(left, right), "");
  }
}

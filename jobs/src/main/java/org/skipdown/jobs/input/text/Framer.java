package org.skipdown.jobs.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Layout.Presence;
import org.skipdown.jobs.input.grid.Layout.Separator;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Notes;

/** Makes a grid of the rows of a text or a sheet: finds the header, then fills the columns. */
public final class Framer {
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 20_000;

  private static final Pattern NO_NUMBER = Pattern.compile("0\\d+|.*\\p{L}.*");

  private final Body body;

  /** Whether the header shows that the first column holds names, such as 007 or NA. */
  private final boolean namesFirst;

  private final List<Column.Builder> builders;
  private final IntStream.Builder lines = IntStream.builder();
  private int rowCount;
  private int filledWidth;
  private Row narrowest;

  private Framer(Body body, boolean namesFirst) {
    this.namesFirst = namesFirst;
    this.body = body;
    this.builders = Stream.generate(Column.Builder::new).limit(body.width()).toList();
    this.narrowest = body.rows().get(0);
  }

  /** Reads all the rows. A sheet gives {@code AUTO} for its separator. */
  public static Grid frame(
      String format,
      Iterator<Row> rows,
      Separator separator,
      CellParser parser,
      Layout layout,
      Notes notes) {
    List<Row> sample = sample(rows);
    if (sample.isEmpty()) {
      throw new BadInputException(
          layout.skip() > 0 ? "No rows are left after --skip." : "The file has no rows.");
    }
    Body body = Body.of(sample, parser);
    Head head = Head.find(sample, body, layout.header(), separator, notes);
    Row names = head.names();
    Framer framer =
        new Framer(
            body, names != null && names.cell(0).isEmpty() && layout.rowNames() != Presence.NO);
    sample.subList(head.start(), sample.size()).forEach(framer::add);
    rows.forEachRemaining(framer::add);
    return framer.grid(format, names, layout.rowNames());
  }

  /** Takes enough rows to get past the titles, but few of a wide table. */
  private static List<Row> sample(Iterator<Row> rows) {
    List<Row> sample = new ArrayList<>();
    int cells = 0;
    while (sample.size() < SAMPLE_ROWS && cells < SAMPLE_CELLS && rows.hasNext()) {
      Row row = rows.next();
      sample.add(row);
      cells += Math.min(row.filledWidth(), SAMPLE_CELLS / 12);
    }
    return sample;
  }

  private void add(Row row) {
    if (row.filledWidth() > body.width()) {
      throw uneven(row, row.filledWidth(), body.filledWidth(), "Look for a stray separator.");
    }
    if (row.width() < body.filledWidth()) {
      throw tooShort(row, body.filledWidth());
    }
    Limits.checkShape(++rowCount, body.width());
    narrowest = row.width() < narrowest.width() ? row : narrowest;
    filledWidth = Math.max(filledWidth, row.filledWidth());
    lines.add(row.line());
    for (int j = 0; j < builders.size(); j++) {
      String cell = row.cell(j);
      if (j == 0 && namesFirst && NO_NUMBER.matcher(cell).matches()) {
        builders.get(j).addText(cell);
      } else {
        body.parser().add(builders.get(j), cell);
      }
    }
  }

  private Grid grid(String format, @Nullable Row header, Presence rowNames) {
    int width = Math.max(filledWidth, header == null ? 0 : header.filledWidth());
    if (header != null && width > body.width()) {
      throw uneven(header, width, body.width(), "Give each column one name.");
    }
    if (narrowest.width() < width) {
      throw tooShort(narrowest, width);
    }
    // R's write.table gives its column of row names no cell in the header.
    int shift = 0;
    if (header != null && header.filledWidth() == width - 1 && header.width() < body.width()) {
      if (rowNames == Presence.NO || (rowNames == Presence.AUTO && !firstCouldBeNames())) {
        throw uneven(
            header, width - 1, width, "Add a name, or give --row-names yes if the rows are named.");
      }
      shift = 1;
    } else if (header != null && header.width() < width) {
      throw uneven(header, header.width(), width, "Give each column one name.");
    }
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      String name = header == null || j < shift ? "" : clean(header.cell(j - shift));
      columns.add(builders.get(j).build(name));
    }
    boolean marked = header != null && width > 1 && columns.get(0).name().isEmpty();
    Column names = marked && rowNames != Presence.NO ? columns.remove(0) : null;
    return new Grid(format, columns, names, lines.build().toArray());
  }

  private boolean firstCouldBeNames() {
    double[] values = builders.get(0).build("").values();
    return !body.numeric().get(0)
        || body.rows().get(0).quoted().get(0)
        || Arrays.stream(values).filter(v -> v == Math.rint(v)).distinct().count() == values.length;
  }

  private static String clean(String name) {
    boolean inQuotes = name.length() > 2 && name.startsWith("'") && name.endsWith("'");
    String bare = inQuotes ? name.substring(1, name.length() - 1) : name;
    return bare.indexOf('\n') < 0 && bare.indexOf('\r') < 0 ? bare : bare.replaceAll("\\s+", " ");
  }

  private static BadInputException tooShort(Row row, int width) {
    String remedy =
        "The file may be cut short. Write NA for a missing cell, and start a note with #.";
    return uneven(row, row.width(), width, remedy);
  }

  private static BadInputException uneven(Row row, int cells, int width, String remedy) {
    return Words.refusal(
        "Line %d has %s, but other rows have %d. %s",
        row.line(), Words.count(cells, "cell"), width, remedy);
  }
}

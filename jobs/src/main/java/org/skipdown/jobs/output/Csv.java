package org.skipdown.jobs.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tables as CSV that a spreadsheet opens without running anything. */
public final class Csv {
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r].*|\\s*[=+\\-@].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");

  private Csv() {}

  /** Returns a table. A cell is text, a number or a boolean; an empty string is no value. */
  public static Content of(List<String> header, Iterable<? extends List<?>> rows) {
    return streamed(header, rows::forEach);
  }

  /** Returns a table whose rows are handed over as they are made, each time that it is written. */
  public static Content streamed(List<String> header, Consumer<Consumer<List<?>>> rows) {
    return out -> {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
      Consumer<List<?>> write = row -> csv.writeRecord(row.stream().map(Csv::cell).toList());
      write.accept(header);
      rows.accept(write);
      csv.flush();
    };
  }

  /** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
  private static String cell(Object value) {
    String text = value.toString();
    boolean formula =
        value instanceof CharSequence
            && FORMULA.matcher(text).matches()
            && !NUMBER.matcher(text).matches();
    return formula ? "'" + text : text;
  }
}

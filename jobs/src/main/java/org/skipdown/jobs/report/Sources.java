package org.skipdown.jobs.report;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.storage.Location;

/** Reads the files that a report is drawn from, whether stored or about to be. */
final class Sources {
  private Sources() {}

  static Document json(String name, Content content) throws IOException {
    return Document.read(name, open(content));
  }

  static Document json(Location file) throws IOException {
    try (Reader text = open(file)) {
      return Document.read(file.toString(), text);
    }
  }

  static List<List<String>> csv(String name, Content content) throws IOException {
    return csv(name, open(content));
  }

  static List<List<String>> csv(Location file) throws IOException {
    return csv(file.toString(), open(file));
  }

  /** Returns the header and the rows, which all have its length. */
  private static List<List<String>> csv(String name, Reader text) throws IOException {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(text)) {
      List<List<String>> rows = reader.stream().map(CsvRecord::getFields).toList();
      if (rows.size() < 2) {
        throw Document.damaged(name, "it has no rows");
      }
      return rows;
    } catch (CsvParseException e) {
      throw Document.damaged(name, "its rows differ in length");
    }
  }

  private static Reader open(Content content) throws IOException {
    StringWriter text = new StringWriter();
    content.writeTo(text);
    return new StringReader(text.toString());
  }

  private static Reader open(Location file) throws IOException {
    if (!file.exists()) {
      throw Words.refusal("The report needs %s. Run the job again.", file);
    }
    return new InputStreamReader(file.open(), StandardCharsets.UTF_8);
  }
}

package org.skipdown.jobs.input;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.jobs.storage.Location;

/** Reads users' files. Every failure is a {@link BadInputException}. */
public final class Inputs {
  private Inputs() {}

  public static Input read(Location file, ReadOptions options) {
    List<List<String>> cells = readCells(file);
    if (options.transpose()) {
      List<List<String>> rows = cells;
      cells =
          IntStream.range(0, rows.get(0).size())
              .mapToObj(j -> rows.stream().map(row -> row.get(j)).toList())
              .toList();
    }
    boolean header = !cells.get(0).get(0).matches("[-+.0-9eE]+");
    List<String> names = header ? cells.get(0) : Table.defaultNames(cells.get(0).size());
    List<List<String>> body = cells.subList(header ? 1 : 0, cells.size());
    List<String> kept =
        new ArrayList<>(options.columns().isEmpty() ? names : split(options.columns()));
    List<String> nuisance = split(options.confounds().stream().map(Confounds::columns).toList());
    kept.removeAll(split(options.exclude()));
    kept.removeAll(nuisance);
    try {
      return new Input(
          table(kept, names, body),
          nuisance.isEmpty() ? Optional.empty() : Optional.of(table(nuisance, names, body)),
          Map.of(),
          List.of(),
          "Read " + body.size() + " rows and " + kept.size() + " columns from " + file.name() + ".",
          file.sha256());
    } catch (IOException | NumberFormatException e) {
      throw new BadInputException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  /** Returns the number of tables in a 3-D array; empty for a file that holds one table. */
  public static OptionalInt sliceCount(Location file, ReadOptions options) {
    return OptionalInt.empty();
  }

  /** Reads a small table of text, such as a manifest, header included. */
  public static List<List<String>> readCells(Location file) {
    try (InputStream in = file.open()) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      char separator = text.indexOf('\t') >= 0 ? '\t' : ',';
      return CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text).stream()
          .map(CsvRecord::getFields)
          .toList();
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  private static List<String> split(List<String> lists) {
    return lists.stream().flatMap(list -> List.of(list.split(",", -1)).stream()).toList();
  }

  private static Table table(List<String> kept, List<String> names, List<List<String>> body) {
    double[][] columns = new double[kept.size()][];
    for (int k = 0; k < columns.length; k++) {
      int j = names.indexOf(kept.get(k));
      if (j < 0) {
        throw new BadInputException("No column is named '" + kept.get(k) + "'.");
      }
      columns[k] = body.stream().mapToDouble(row -> Double.parseDouble(row.get(j))).toArray();
    }
    return Table.ofColumns(kept, columns);
  }
}

package org.skipdown.jobs.input.matrix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.format.SideFile;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.text.DecimalMarks;
import org.skipdown.jobs.storage.Location;

/**
 * A triangle as papers and books print it: each line has one cell more than the last, or one fewer,
 * and nothing stands across the diagonal. The reader of whole tables would pass over its shortest
 * lines, and so shift it.
 *
 * @param header empty if there is none
 * @param labels empty where a line has none
 */
public record TextTriangle(List<String> header, List<String> labels, List<double[]> lines) {
  /** Such a file is typed or pasted, so a larger one is not read again to see. */
  private static final long MOST_BYTES = 20 << 20;

  private static final int LEAST_LINES = 3;
  private static final int MOST_TITLES = 4;
  private static final Pattern FOOTNOTE = Pattern.compile("(?is)(notes?[.:]|[*†]+ ?p ?<).*");

  /** Returns the square table, if the file is such a triangle. */
  public static Optional<Grids.Loaded> read(Location file, ReadOptions options, Notes notes) {
    try {
      if (file.size() > MOST_BYTES || options.variable() != null) {
        return Optional.empty();
      }
      List<List<String>> rows =
          SideFile.rows(file, options).stream()
              .skip(options.layout().skip())
              .filter(row -> !FOOTNOTE.matcher(String.join(" ", row)).matches())
              .toList();
      long titles = rows.stream().limit(MOST_TITLES).takeWhile(TextTriangle::couldBeTitle).count();
      for (int start = 0; start <= titles; start++) {
        Notes own = new Notes();
        Optional<Grid> grid =
            of(rows.subList(start, rows.size()), options, own)
                .flatMap(triangle -> triangle.square(options.input(), own));
        if (grid.isPresent()) {
          own.clauses().forEach(notes::say);
          own.warnings().forEach(each -> notes.warn(each.code(), "%s", each.message()));
          return Optional.of(new Grids.Loaded(grid.get(), false, file.sha256()));
        }
      }
      return Optional.empty();
    } catch (BadInputException | IOException e) {
      // The reader of whole tables has the better message.
      return Optional.empty();
    }
  }

  private static boolean couldBeTitle(List<String> row) {
    return String.join(" ", row).matches("(?s)\\W*\\p{L}.*")
        && row.stream().noneMatch(cell -> cell.matches("-?\\d*[.,]\\d+"));
  }

  private static Optional<TextTriangle> of(
      List<List<String>> rows, ReadOptions options, Notes notes) {
    if (rows.size() < LEAST_LINES) {
      return Optional.empty();
    }
    CellParser parser =
        new CellParser(
            DecimalMarks.isCommaIn(rows.stream().flatMap(List::stream)), options.missingValues());
    List<String> first = filled(rows.get(0));
    boolean headed =
        first.size() >= Math.max(2, rows.size() - 2)
            && first.stream().allMatch(cell -> parser.isText(cell) || cell.matches("\\d+\\.?"))
            && new HashSet<>(first).size() == first.size();
    List<String> labels = new ArrayList<>();
    List<double[]> lines = new ArrayList<>();
    List<List<String>> body = rows.subList(headed ? 1 : 0, rows.size());
    boolean numbered =
        IntStream.range(1, body.size())
            .allMatch(
                i ->
                    parser.number(body.get(i).get(0)) == parser.number(body.get(i - 1).get(0)) + 1);
    for (List<String> row : body) {
      // Stars mark significance, and brackets a reliability on the diagonal.
      List<String> cells =
          filled(row).stream()
              .map(
                  cell ->
                      cell.replaceFirst("(?<=[.,]\\d{1,9})[*†]+$", "")
                          .replaceFirst("^\\([\\d.,]+\\)$", "-"))
              .toList();
      int number = numbered ? 1 : 0;
      int words = number + (int) cells.stream().skip(number).takeWhile(parser::isText).count();
      if (cells.stream().skip(words).anyMatch(parser::isText)) {
        return Optional.empty();
      }
      labels.add(String.join(" ", cells.subList(0, words)));
      lines.add(cells.stream().skip(words).mapToDouble(parser::number).toArray());
    }
    boolean corner =
        !labels.contains("")
            && !rows.get(0).get(0).isEmpty()
            && rows.get(0).size() >= rows.get(rows.size() - 1).size();
    List<String> header = headed ? first.subList(corner ? 1 : 0, first.size()) : List.of();
    return Optional.of(new TextTriangle(header, labels, lines).withoutSummaries(notes));
  }

  private static List<String> filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Columns of means and deviations may stand before those that are numbered from 1. */
  private TextTriangle withoutSummaries(Notes notes) {
    int spare = Math.max(header.indexOf("1"), header.indexOf("1."));
    if (spare < 1 || header.contains("0") || lines.stream().anyMatch(line -> line.length < spare)) {
      return this;
    }
    notes.say("left out " + Words.names(header.subList(0, spare)));
    return new TextTriangle(
        header.subList(spare, header.size()),
        labels,
        lines.stream().map(line -> Arrays.copyOfRange(line, spare, line.length)).toList());
  }

  private Optional<Grid> square(InputKind kind, Notes notes) {
    int count = lines.size();
    if (count < LEAST_LINES) {
      return Optional.empty();
    }
    boolean lower = lines.get(0).length < lines.get(1).length;
    int shortest = lines.get(lower ? 0 : count - 1).length;
    if (shortest > 1
        || IntStream.range(0, count)
            .anyMatch(i -> lines.get(i).length != shortest + (lower ? i : count - 1 - i))) {
      return Optional.empty();
    }
    if (shortest == 0 && (kind == InputKind.COVARIANCE || endsAlike(lower))) {
      // The line without a number is a title, above a triangle with its diagonal.
      return Optional.empty();
    }
    List<double[]> all = new ArrayList<>(lines);
    List<String> names = new ArrayList<>(labels);
    if (shortest == 1 && kind != InputKind.COVARIANCE && !hasDiagonal(lower)) {
      // The variable that has no number has no line either.
      all.add(lower ? 0 : count, new double[0]);
      names.add(
          lower ? 0 : count, header.isEmpty() ? "" : header.get(lower ? 0 : header.size() - 1));
      if (header.isEmpty()) {
        notes.warn(
            "no-diagonal",
            "The lines of the triangle differ where its diagonal would be, so it is taken to have none, and %d variables. If it has one, add a header.",
            all.size());
      }
    }
    List<String> titles = labels.contains("") && header.size() == all.size() ? header : names;
    IntFunction<Column> column =
        k ->
            new Column(
                titles.get(k),
                all.stream()
                    .mapToDouble(
                        line -> {
                          int at = lower ? k : k - (all.size() - line.length);
                          return at >= 0 && at < line.length ? line[at] : Double.NaN;
                        })
                    .toArray());
    return Optional.of(new Grid("a triangle", Indices.map(all.size(), column)));
  }

  private boolean endsAlike(boolean lower) {
    return lines.stream()
            .filter(line -> line.length > 0)
            .map(line -> line[lower ? line.length - 1 : 0])
            .distinct()
            .count()
        == 1;
  }

  /** It has one if those cells are all alike, or if the lines and the columns have one order. */
  private boolean hasDiagonal(boolean lower) {
    String label = labels.get(0);
    return endsAlike(lower)
        || (header.size() == lines.size()
            && !label.equals(header.get(1))
            && !labels.get(1).equals(header.get(0))
            && !label.matches("2\\b.*"));
  }
}

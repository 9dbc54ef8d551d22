package org.skipdown.jobs.input.matrix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.format.Format;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.text.DecimalMarks;
import org.skipdown.jobs.input.text.TextFiles;
import org.skipdown.jobs.storage.Location;

/** Reads a triangle as books and programs for structural equations print it: with short lines. */
public final class RaggedTriangle {
  /** Such a file is typed or pasted, so a larger one is not read again to see. */
  private static final long MOST_BYTES = 20 << 20;

  private static final int LEAST_LINES = 3;

  private RaggedTriangle() {}

  /** Returns the square table, if each line has one number more than the last, or one fewer. */
  public static Optional<Grids.Loaded> read(Location file, ReadOptions options) {
    try {
      if (file.size() > MOST_BYTES) {
        return Optional.empty();
      }
      return Source.read(
          file,
          source -> {
            if (Format.of(source.head(), false) != Format.TEXT) {
              return Optional.empty();
            }
            List<List<String>> rows =
                TextFiles.cells(source.bytes(), options.layout().encoding(), new Notes()).rows();
            String hash = source.finish();
            return grid(rows.stream().skip(options.layout().skip()).toList(), options)
                .map(grid -> new Grids.Loaded(grid, false, hash));
          });
    } catch (BadInputException | IOException e) {
      // The reader of whole tables has the better message.
      return Optional.empty();
    }
  }

  private static Optional<Grid> grid(List<List<String>> rows, ReadOptions options) {
    CellParser parser =
        new CellParser(
            DecimalMarks.isCommaIn(rows.stream().flatMap(List::stream)), options.missingValues());
    List<List<String>> filled =
        rows.stream().map(row -> row.stream().filter(cell -> !cell.isEmpty()).toList()).toList();
    return IntStream.of(0, 1)
        .mapToObj(start -> grid(filled, start, parser, options.input()))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Takes the lines from {@code start} on for the triangle, and one above them for a header. */
  private static Optional<Grid> grid(
      List<List<String>> rows, int start, CellParser parser, InputKind kind) {
    List<String> labels = new ArrayList<>();
    List<double[]> lines = new ArrayList<>();
    for (List<String> row : rows.stream().skip(start).toList()) {
      int words = (int) row.stream().takeWhile(parser::isText).count();
      if (row.stream().skip(words).anyMatch(parser::isText)) {
        return Optional.empty();
      }
      labels.add(String.join(" ", row.subList(0, words)));
      lines.add(row.stream().skip(words).mapToDouble(parser::number).toArray());
    }
    int count = lines.size();
    if (count < LEAST_LINES) {
      return Optional.empty();
    }
    boolean lower = lines.get(0).length < lines.get(1).length;
    int shortest = lines.get(lower ? 0 : count - 1).length;
    IntUnaryOperator length = i -> shortest + (lower ? i : count - 1 - i);
    if (shortest > 1
        || IntStream.range(0, count).anyMatch(i -> lines.get(i).length != length.applyAsInt(i))) {
      return Optional.empty();
    }
    boolean hasDiagonal =
        shortest == 1
            && (kind == InputKind.COVARIANCE
                || lines.stream().map(line -> line[lower ? line.length - 1 : 0]).distinct().count()
                    == 1);
    if (shortest == 1 && !hasDiagonal) {
      // The variable without a number has no line either.
      lines.add(lower ? 0 : count, new double[0]);
      labels.add(lower ? 0 : count, "");
    }
    List<String> header = start == 0 ? List.of() : rows.get(0);
    return Optional.of(square(lines, lower, labels, header));
  }

  private static Grid square(
      List<double[]> lines, boolean lower, List<String> labels, List<String> header) {
    int size = lines.size();
    List<String> names = labels.contains("") && header.size() == size ? header : labels;
    IntFunction<Column> column =
        k ->
            new Column(
                names.get(k),
                Vectors.of(
                    size,
                    j -> {
                      double[] line = lines.get(j);
                      int at = lower ? k : k - (size - line.length);
                      return at >= 0 && at < line.length ? line[at] : Double.NaN;
                    }));
    return new Grid("a triangle of text", Indices.map(size, column));
  }
}

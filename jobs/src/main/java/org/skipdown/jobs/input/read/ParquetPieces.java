package org.skipdown.jobs.input.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.tall.RowSource;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.frame.Orientation;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.parquet.ParquetPart;
import org.skipdown.jobs.storage.Location;

/**
 * Some fields of a Parquet table, in pieces that tasks read.
 *
 * @param fields the positions of the variables, and then of the confounds
 */
record ParquetPieces(List<Span> spans, int[] fields, ReadOptions options) implements Serializable {
  /**
   * A piece has row groups of about this many cells together, which outweighs reading its file's
   * footer.
   */
  private static final long CELLS = 1 << 22;

  /** Some row groups of one part, with the number of their first row in that part. */
  record Span(Location part, int from, int to, long firstRow) implements Serializable {}

  static List<Span> spans(Location part, long[] groups, int columns) {
    List<Span> spans = new ArrayList<>();
    long first = 0;
    for (int from = 0; from < groups.length; ) {
      int to = from;
      long rows = 0;
      for (; to < groups.length && rows * columns < CELLS; to++) {
        rows += groups[to];
      }
      spans.add(new Span(part, from, to, first));
      first += rows;
      from = to;
    }
    return spans;
  }

  void forEach(int index, Consumer<Columns> sink) {
    Span span = spans.get(index);
    ParquetPart.read(
        span.part(),
        part -> {
          long[] row = {span.firstRow()};
          Consumer<List<Column>> take =
              columns -> {
                complete(columns, row[0]).ifPresent(sink);
                row[0] += columns.get(0).values().length;
              };
          for (int group = span.from(); group < span.to(); group++) {
            if (part.groups()[group] > 0) {
              part.forEach(group, fields, RowSource.CHUNK, options.layout(), take);
            }
          }
          return row;
        });
  }

  /**
   * Returns a chunk's complete rows if there are any, refusing whatever a table in memory would be
   * refused for.
   */
  private Optional<Columns> complete(List<Column> columns, long first) {
    Orientation.markMissingValues(columns, options.layout());
    int count = columns.get(0).values().length;
    BitSet incomplete = new BitSet();
    for (Column column : columns) {
      for (int i = 0; i < count; i++) {
        if (!Double.isFinite(column.values()[i])) {
          if (!column.isMissing(i) || options.missing() != Missing.DROP_ROWS) {
            throw refusal(column, i, first + i + 1);
          }
          incomplete.set(i);
        }
      }
    }
    int[] kept = IntStream.range(0, count).filter(i -> !incomplete.get(i)).toArray();
    IntFunction<double[]> column = j -> Vectors.gather(columns.get(j).values(), kept, kept.length);
    return kept.length == 0
        ? Optional.empty()
        : Optional.of(Columns.of(kept.length, columns.size(), column));
  }

  private static BadInputException refusal(Column column, int index, long row) {
    String cell = "The cell at row " + row + ", column " + Words.quote(column.name());
    return new BadInputException(
        column.isMissing(index)
            ? cell + " is missing. Add --missing drop-rows, or leave the column out with --exclude."
            : Words.format(
                "%s is %s, not a finite number. Correct it, list it in --missing-values, or leave the column out with --exclude.",
                cell, Words.quote(Objects.requireNonNullElse(column.text(index), "Inf"))));
  }
}

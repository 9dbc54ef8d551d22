package org.skipdown.jobs.input.read;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.tall.RowSource;
import org.skipdown.internal.tall.TallAnalysis;
import org.skipdown.internal.tall.TallAnalysis.Unsuited;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.format.Format;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.frame.NotSamples;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.parquet.ParquetPart;
import org.skipdown.jobs.input.parquet.ParquetTable;
import org.skipdown.jobs.input.region.Regions;
import org.skipdown.jobs.storage.Location;

/**
 * A Parquet table that the executors read. Its first rows decide which columns are the variables.
 *
 * @param summary and the fields after it are as in {@link Input}
 */
public record TallInput(
    RowSource source,
    String summary,
    Map<String, Region> regions,
    List<Warning> warnings,
    String sha256) {
  private static final int HEAD = 1000;

  private record Footer(Location part, long[] groups, List<String> fields) {
    /** Returns the rows of the longest head that a row group gives. */
    long head() {
      return Math.min(HEAD, LongStream.of(groups).max().orElse(0));
    }
  }

  private record Pieces(
      List<String> variables,
      List<String> confounds,
      long rows,
      ParquetPieces pieces,
      Engine engine)
      implements RowSource {
    private record Shared<S>(ParquetPieces pieces, S own) implements Serializable {}

    @Override
    public <S extends Serializable, R extends Serializable> void scan(
        String stage, S shared, Pass<S, R> pass, Consumer<R> sink) {
      Engine.Task<Shared<S>, R> task =
          (both, index) ->
              pass.run(both.own(), index, chunks -> both.pieces().forEach(index, chunks));
      engine.runInOrder(stage, new Shared<>(pieces, shared), pieces.spans().size(), task, sink);
    }
  }

  /**
   * Opens a table if it is Parquet and tall.
   *
   * @throws Unsuited if it is, but must be read whole
   */
  public static Optional<TallInput> open(Location file, ReadOptions options, Engine engine) {
    List<Footer> footers = footers(file);
    long rows = footers.stream().flatMapToLong(footer -> LongStream.of(footer.groups)).sum();
    if (rows == 0
        || options.transpose()
        || !TallAnalysis.isTall(rows, footers.get(0).fields.size())) {
      return Optional.empty();
    }
    checkSuited(file, options);
    Footer first = Collections.max(footers, Comparator.comparingLong(Footer::head));
    int group = (int) LongStream.of(first.groups).takeWhile(size -> size < first.head()).count();
    ParquetTable head =
        ParquetPart.read(first.part, part -> part.head(group, HEAD, options.layout()));
    return Optional.of(
        Source.about(file, () -> choose(file, head, footers, rows, options, engine)));
  }

  private static List<Footer> footers(Location file) {
    List<Location> parts = Grids.parquetParts(file);
    if (parts.isEmpty() && !Format.isParquet(file)) {
      return List.of();
    }
    List<Footer> footers = new ArrayList<>();
    for (Location each : parts.isEmpty() ? List.of(file) : parts) {
      footers.add(ParquetPart.read(each, part -> new Footer(each, part.groups(), part.fields())));
    }
    for (Footer footer : footers) {
      if (!footer.fields.equals(footers.get(0).fields)) {
        throw Words.refusal(
            "%s: Its columns differ from those of the folder's first part.", footer.part);
      }
    }
    return footers;
  }

  private static void checkSuited(Location file, ReadOptions options) {
    if (options.runs() != null
        || !options.censor().isEmpty()
        || options.pivot() != null
        || options.variable() != null
        || options.slice() != null
        || options.missing() == Missing.DROP_COLUMNS
        || options.missing() == Missing.IMPUTE) {
      throw new Unsuited(
          "To leave the rows on the executors, do without --runs, --censor, --pivot and --missing drop-columns or impute.");
    }
    if (options.confounds().stream().anyMatch(source -> !source.isIn(file))) {
      throw new Unsuited(
          "To leave the rows on the executors, make the confounds columns of the table.");
    }
  }

  private static TallInput choose(
      Location file,
      ParquetTable head,
      List<Footer> footers,
      long rows,
      ReadOptions options,
      Engine engine) {
    Notes notes = new Notes();
    Grid grid = head.grid();
    Variables columns =
        new Variables(file, grid, /* scan= */ false, Regions.read(options, notes), options, notes);
    List<Column> confounds =
        columns.confounds().stream().mapToObj(columns.frame().columns()::get).toList();
    if (confounds.stream()
        .anyMatch(column -> column.kind() != Column.Kind.NUMBERS || column.isMissing(0))) {
      throw new Unsuited(
          "To leave the rows on the executors, give every confound as numbers, from the first row on.");
    }
    List<Series> variables = columns.choose();
    NotSamples.refuse(columns.frame(), variables);
    if (notes.warnings().stream().anyMatch(warning -> warning.code().equals("missing-column"))) {
      throw new Unsuited(
          "Some columns start with no values. To leave the rows on the executors, leave those out with --exclude.");
    }
    // Renaming a column keeps its array.
    IdentityHashMap<double[], Integer> fields = new IdentityHashMap<>();
    grid.columns().forEach(column -> fields.put(column.values(), head.field(column)));
    List<ParquetPieces.Span> spans = new ArrayList<>();
    footers.forEach(f -> spans.addAll(ParquetPieces.spans(f.part, f.groups, f.fields.size())));
    int[] read =
        Stream.concat(
                variables.stream().map(Series::values), confounds.stream().map(Column::values))
            .mapToInt(values -> Objects.requireNonNull(fields.get(values)))
            .toArray();
    ParquetPieces pieces = new ParquetPieces(spans, read, options);
    List<String> names = variables.stream().map(Series::name).toList();
    return new TallInput(
        new Pieces(names, confounds.stream().map(Column::name).toList(), rows, pieces, engine),
        Inputs.summary(rows, names.size(), confounds.size(), file.name() + " (Parquet)", notes),
        columns.regions(names),
        notes.warnings(),
        hash(file, footers, engine));
  }

  /**
   * The hash is that of the table when it is read whole. It also shows that the executors can see
   * the files.
   */
  private static String hash(Location file, List<Footer> footers, Engine engine) {
    Location[] parts = footers.stream().map(Footer::part).toArray(Location[]::new);
    Engine.Task<Location[], String> hash =
        (all, index) -> {
          try {
            return all[index].sha256();
          } catch (IOException e) {
            return "";
          }
        };
    List<String> hashes = engine.map("Hashing", parts, parts.length, hash);
    if (hashes.contains("")) {
      throw new Unsuited(
          "The executors cannot read it. To leave the rows there, put it where they can.");
    }
    return parts[0].equals(file) ? hashes.get(0) : DigestUtils.sha256Hex(String.join("", hashes));
  }
}

package org.skipdown.jobs.input.format;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.array.ArrayFile;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.grid.Zip;
import org.skipdown.jobs.input.hdf5.Node;
import org.skipdown.jobs.input.image.Parcellation;
import org.skipdown.jobs.input.image.Scans;
import org.skipdown.jobs.input.parquet.ParquetTable;
import org.skipdown.jobs.input.sheet.Workbooks;
import org.skipdown.jobs.input.text.TextFiles;
import org.skipdown.jobs.storage.Location;
import org.skipdown.jobs.storage.NaturalOrder;

/** Hands a file to the reader of its format. */
public final class Grids {
  private Grids() {}

  /** A file's cells, whether they are a scan's, and its hash. */
  public record Loaded(Grid grid, boolean scan, String sha256) {}

  /** An open file: an array that is not yet read, or a way to read any other table. */
  private sealed interface Opened {
    record Array(ArrayFile array) implements Opened {
      @Nullable Integer axis(ReadOptions options) {
        return options.sliceAxis() == null && options.input().isMatrix()
            ? array.axisOfSquares()
            : options.sliceAxis();
      }
    }

    record Other(Source.Reader<Grid> reader) implements Opened {}
  }

  public static Loaded load(
      Location file, ReadOptions options, @Nullable Parcellation atlas, Notes notes) {
    List<Location> parts = parquetParts(file);
    if (!parts.isEmpty()) {
      return loadParts(parts, options);
    }
    return Source.read(
        file,
        source -> {
          Format format = format(source, options);
          Opened opened = open(source, format, options, atlas, notes);
          Grid grid;
          if (opened instanceof Opened.Array array) {
            grid = array.array().grid(options.slice(), array.axis(options));
          } else if (options.slice() == null) {
            grid = ((Opened.Other) opened).reader().read(source);
          } else {
            throw Words.refusal("The file is not a 3-D array, so --slice does not apply.");
          }
          return new Loaded(grid, format == Format.NIFTI, source.finish());
        });
  }

  public static OptionalInt sliceCount(Location file, ReadOptions options) {
    if (!parquetParts(file).isEmpty()) {
      return OptionalInt.empty();
    }
    return Source.read(
        file,
        source ->
            open(source, format(source, options), options, null, new Notes())
                    instanceof Opened.Array array
                ? array.array().sliceCount(array.axis(options))
                : OptionalInt.empty());
  }

  private static Format format(Source source, ReadOptions options) throws IOException {
    return Format.of(source.head(), options.layout().skip() > 0);
  }

  private static Opened open(
      Source source, Format format, ReadOptions options, @Nullable Parcellation atlas, Notes notes)
      throws IOException {
    String variable = options.variable();
    if (variable != null
        && !List.of(Format.ZIP, Format.MAT5, Format.MAT73, Format.HDF5).contains(format)) {
      throw Words.refusal(
          "The file holds no named arrays or sheets for --variable to pick. To choose columns, use"
              + " --columns.");
    }
    return switch (format) {
      case NPY -> new Opened.Array(ArrayFile.npy(source.stream()));
      case MAT5 -> new Opened.Array(ArrayFile.mat5(source.bytes(), variable));
      case MAT73 -> new Opened.Array(ArrayFile.mat73(source.bytes(), variable, notes));
      case HDF5 -> new Opened.Array(ArrayFile.hdf5(source.bytes(), variable, notes));
      case ZIP -> openZip(source.bytes(), options, notes);
      case TEXT -> new Opened.Other(in -> text(in.bytes(), options, notes));
      case PARQUET ->
          new Opened.Other(in -> new ParquetTable(options.layout()).append(in.bytes()).grid());
      case NIFTI -> new Opened.Other(in -> scan(in, options, atlas, notes));
    };
  }

  private static Grid text(byte[] bytes, ReadOptions options, Notes notes) {
    if (Node.start(bytes).isPresent()) {
      throw Words.refusal(
          "The file is HDF5 behind a user block of more than 64 KB. Take that off with h5unjam.");
    }
    return TextFiles.grid(bytes, options.layout(), notes);
  }

  private static Opened openZip(byte[] bytes, ReadOptions options, Notes notes) throws IOException {
    Zip zip = new Zip(bytes);
    List<String> names = zip.names();
    if (names.stream().anyMatch(name -> name.endsWith(".npy"))) {
      return new Opened.Array(ArrayFile.npz(zip, options.variable()));
    }
    if (names.stream().anyMatch(name -> name.matches("xl/workbook\\d*\\.xml"))) {
      return new Opened.Other(
          in -> Workbooks.grid(bytes, options.variable(), options.layout(), notes));
    }
    throw Words.refusal(
        "The archive is neither npz nor xlsx: it holds %s. Unpack it, or save the table as xlsx or"
            + " CSV.",
        names.isEmpty() ? "nothing" : Words.names(names));
  }

  private static Grid scan(
      Source source, ReadOptions options, @Nullable Parcellation atlas, Notes notes)
      throws IOException {
    if (options.transpose()) {
      throw Words.refusal("A scan's volumes are its rows already. Leave out --transpose.");
    }
    return Scans.read(source.stream(), atlas, notes);
  }

  /** Returns the numbered parts of a folder of Parquet, in order; none for anything else. */
  public static List<Location> parquetParts(Location file) {
    try {
      return file.isDirectory()
          ? file.list().stream()
              .filter(part -> part.name().matches("part[-._].*\\.parquet"))
              .sorted(Comparator.comparing(Location::name, NaturalOrder.NAMES))
              .toList()
          : List.of();
    } catch (IOException e) {
      throw new BadInputException(file + ": The file cannot be read: " + e.getMessage() + ".", e);
    }
  }

  private static Loaded loadParts(List<Location> parts, ReadOptions options) {
    ParquetTable table = new ParquetTable(options.layout());
    StringBuilder hashes = new StringBuilder();
    for (Location part : parts) {
      Source.Reader<String> append =
          source -> {
            table.append(source.bytes());
            return source.finish();
          };
      hashes.append(Source.read(part, append));
    }
    return new Loaded(table.grid(), false, DigestUtils.sha256Hex(hashes.toString()));
  }
}

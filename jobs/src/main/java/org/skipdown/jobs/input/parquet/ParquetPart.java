package org.skipdown.jobs.input.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.hadoop.BadConfigurationException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.storage.Location;

/** A Parquet file that is read where it lies, some rows at a time. */
public final class ParquetPart implements Closeable {
  private record StoredFile(Location file, long size) implements InputFile {
    @Override
    public long getLength() {
      return size;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(file.openSeekable());
    }
  }

  private final ParquetReadOptions options = ParquetReadOptions.builder().build();
  private final ParquetMetadata footer;
  private final FSDataInputStream in;

  private ParquetPart(Location file) throws IOException {
    try (ParquetFileReader reader =
        ParquetFileReader.open(new StoredFile(file, file.size()), options)) {
      footer = reader.getFooter();
    }
    in = file.openSeekable();
  }

  /** Does some work on a file, turning every failure into a refusal that starts with its path. */
  public static <T> T read(Location file, Function<ParquetPart, T> work) {
    return Source.about(
        file,
        () -> {
          try (ParquetPart part = new ParquetPart(file)) {
            return work.apply(part);
          } catch (BadConfigurationException | NoClassDefFoundError | UnsatisfiedLinkError e) {
            throw ParquetTable.lacksCodec(e);
          } catch (IOException | RuntimeException e) {
            throw Source.corrupt("Parquet", e);
          }
        });
  }

  /** Returns the number of rows in each row group. */
  public long[] groups() {
    return footer.getBlocks().stream().mapToLong(BlockMetaData::getRowCount).toArray();
  }

  /** Returns the columns with their types, to compare with another part's. */
  public List<String> fields() {
    return schema().getFields().stream().map(Object::toString).toList();
  }

  /** Returns the first rows of a row group, as those of a whole table would be read. */
  public ParquetTable head(int group, int rows, Layout layout) {
    ParquetTable table = new ParquetTable(layout);
    table.adopt(footer.getFileMetaData());
    table.append(column -> pages(group, column), Math.min(rows, groups()[group]), schema());
    return table;
  }

  /** Gives some fields of a row group to a sink, in chunks of so many rows. */
  public void forEach(
      int group, int[] fields, int chunk, Layout layout, Consumer<List<Column>> sink) {
    List<ObjLongConsumer<Column.Builder>> readers = new ArrayList<>();
    for (int j : fields) {
      readers.add(
          ParquetCells.reader(
              schema(), j, column -> pages(group, column), ParquetTable.parser(layout)));
    }
    for (long left = groups()[group]; left > 0; left -= chunk) {
      List<Column> columns = new ArrayList<>();
      for (int j = 0; j < fields.length; j++) {
        Column.Builder cells = new Column.Builder();
        readers.get(j).accept(cells, Math.min(chunk, left));
        columns.add(cells.build(schema().getFieldName(fields[j])));
      }
      sink.accept(columns);
    }
  }

  private MessageType schema() {
    return footer.getFileMetaData().getSchema();
  }

  private PageReader pages(int group, ColumnDescriptor column) {
    ColumnChunkMetaData chunk =
        footer.getBlocks().get(group).getColumns().stream()
            .filter(each -> Arrays.equals(each.getPath().toArray(), column.getPath()))
            .findFirst()
            .orElseThrow();
    return new StreamedPages(
        in, chunk, options.getCodecFactory().getDecompressor(chunk.getCodec()));
  }

  @Override
  public void close() throws IOException {
    options.getCodecFactory().release();
    in.close();
  }
}

package org.skipdown.jobs.input.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputDecompressor;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.jspecify.annotations.Nullable;

/**
 * One column's pages in a row group, read one at a time. Parquet's own reader loads the whole
 * group, which pandas may make larger than a heap.
 */
final class StreamedPages implements PageReader {
  private final ParquetMetadataConverter converter = new ParquetMetadataConverter();
  private final FSDataInputStream in;
  private final ColumnChunkMetaData chunk;
  private final BytesInputDecompressor codec;
  private long position;

  /** Takes a stream that other columns share. */
  StreamedPages(FSDataInputStream in, ColumnChunkMetaData chunk, BytesInputDecompressor codec) {
    this.in = in;
    this.chunk = chunk;
    this.codec = codec;
    position = chunk.getStartingPos();
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getValueCount();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = header();
      if (!header.isSetDictionary_page_header()) {
        return null;
      }
      DictionaryPageHeader page = header.getDictionary_page_header();
      Encoding encoding = converter.getEncoding(page.getEncoding());
      return new DictionaryPage(unpacked(body(header), 0, header), page.getNum_values(), encoding);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader header = header();
      byte[] body = body(header);
      if (header.isSetData_page_header()) {
        DataPageHeader page = header.getData_page_header();
        return new DataPageV1(
            unpacked(body, 0, header),
            page.getNum_values(),
            header.getUncompressed_page_size(),
            null,
            converter.getEncoding(page.getRepetition_level_encoding()),
            converter.getEncoding(page.getDefinition_level_encoding()),
            converter.getEncoding(page.getEncoding()));
      }
      DataPageHeaderV2 page = header.getData_page_header_v2();
      int repetitions = page.getRepetition_levels_byte_length();
      int levels = repetitions + page.getDefinition_levels_byte_length();
      return DataPageV2.uncompressed(
          page.getNum_rows(),
          page.getNum_nulls(),
          page.getNum_values(),
          BytesInput.from(body, 0, repetitions),
          BytesInput.from(body, repetitions, levels - repetitions),
          converter.getEncoding(page.getEncoding()),
          page.isIs_compressed() && levels < body.length
              ? unpacked(body, levels, header)
              : BytesInput.from(body, levels, body.length - levels),
          null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private PageHeader header() throws IOException {
    in.seek(position);
    return Util.readPageHeader(in);
  }

  private byte[] body(PageHeader header) throws IOException {
    if (header.getCompressed_page_size() > chunk.getTotalSize()) {
      throw new IOException("a page is larger than its column");
    }
    byte[] body = new byte[header.getCompressed_page_size()];
    in.readFully(body);
    position = in.getPos();
    CRC32 checksum = new CRC32();
    checksum.update(body);
    if (header.isSetCrc() && header.getCrc() != (int) checksum.getValue()) {
      throw new IOException("a page fails its checksum");
    }
    return body;
  }

  /** The bytes are copied, since the columns share one decompressor. */
  private BytesInput unpacked(byte[] body, int offset, PageHeader header) throws IOException {
    int size = header.getUncompressed_page_size() - offset;
    return BytesInput.from(
        codec.decompress(BytesInput.from(body, offset, body.length - offset), size).toByteArray());
  }
}

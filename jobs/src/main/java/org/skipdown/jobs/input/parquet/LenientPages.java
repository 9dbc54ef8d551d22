package org.skipdown.jobs.input.parquet;

import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;

/**
 * A flat column's pages, ignoring the encoding of levels that the column does not have. R's
 * nanoparquet declares those PLAIN, on which Parquet's Java reader fails.
 */
record LenientPages(PageReader pages, ColumnDescriptor column) implements PageReader {
  @Override
  public DictionaryPage readDictionaryPage() {
    return pages.readDictionaryPage();
  }

  @Override
  public long getTotalValueCount() {
    return pages.getTotalValueCount();
  }

  @Override
  public DataPage readPage() {
    DataPage page = pages.readPage();
    if (!(page instanceof DataPageV1 declared)) {
      return page;
    }
    return new DataPageV1(
        declared.getBytes(),
        declared.getValueCount(),
        declared.getUncompressedSize(),
        declared.getStatistics(),
        Encoding.RLE,
        column.getMaxDefinitionLevel() == 0 ? Encoding.RLE : declared.getDlEncoding(),
        declared.getValueEncoding());
  }
}

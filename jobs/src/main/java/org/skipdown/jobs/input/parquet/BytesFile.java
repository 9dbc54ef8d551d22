package org.skipdown.jobs.input.parquet;

import java.io.ByteArrayInputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file in memory, as Parquet's reader takes it. */
record BytesFile(byte[] bytes) implements InputFile {
  @Override
  public long getLength() {
    return bytes.length;
  }

  @Override
  public SeekableInputStream newStream() {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    return new DelegatingSeekableInputStream(in) {
      @Override
      public long getPos() {
        return (long) bytes.length - in.available();
      }

      @Override
      public void seek(long position) {
        in.reset();
        in.skip(position);
      }
    };
  }

  @Override
  public String toString() {
    return "it";
  }
}

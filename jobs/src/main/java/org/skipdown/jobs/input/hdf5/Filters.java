package org.skipdown.jobs.input.hdf5;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.skipdown.internal.text.Words;

/** What was done to each of a dataset's chunks before it was stored. */
final class Filters {
  private static final int GZIP = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int SZIP = 4;
  private static final int N_BIT = 5;
  private static final int SCALE_OFFSET = 6;
  private static final int LZF = 32000;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;

  private final List<FilterInfo> filters;
  private final int chunkBytes;

  /** No step may unpack to more. An earlier filter can have made a chunk a little longer. */
  private final int mostBytes;

  Filters(Header header, int chunkBytes) {
    this.filters =
        header
            .find(Header.Type.FILTERS)
            .map(message -> new FilterPipelineMessage(message.rest(), new BitSet()).getFilters())
            .orElse(List.of());
    this.chunkBytes = chunkBytes;
    this.mostBytes = chunkBytes + chunkBytes / 16 + 1024;
  }

  /** Returns a chunk's cells, given a bit for each filter that was skipped. */
  byte[] undo(ByteBuffer stored, int skipped) {
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    for (int k = filters.size() - 1; k >= 0; k--) {
      if ((skipped >> k & 1) == 0) {
        bytes = undo(filters.get(k), bytes);
      }
    }
    if (bytes.length != chunkBytes) {
      throw Fault.corrupt("a chunk has the wrong size");
    }
    return bytes;
  }

  private byte[] undo(FilterInfo filter, byte[] bytes) {
    return switch (filter.getId()) {
      case GZIP -> inflate(bytes);
      case SHUFFLE -> new ByteShuffleFilter().decode(bytes, filter.getData());
      case FLETCHER32 -> verified(bytes);
      case N_BIT -> PackedBits.nBit(bytes, filter.getData(), chunkBytes);
      case SCALE_OFFSET -> PackedBits.scaleOffset(bytes, filter.getData(), chunkBytes);
      case LZF -> Plugins.lzf(bytes, mostBytes);
      case LZ4 -> Plugins.lz4(bytes, mostBytes);
      case BITSHUFFLE -> Plugins.bitshuffle(bytes, filter.getData(), mostBytes);
      case SZIP -> throw Fault.unsupported("the filter szip");
      default ->
          throw Fault.unsupported(
              "the filter number "
                  + filter.getId()
                  + (filter.getName().equals("undefined")
                      ? ""
                      : ", " + Words.quote(filter.getName().split(";", -1)[0])));
    };
  }

  private byte[] inflate(byte[] bytes) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      return in.readNBytes(mostBytes);
    } catch (IOException e) {
      throw Fault.corrupt("a chunk cannot be unpacked");
    }
  }

  /** Fletcher's two sums run over big-endian pairs of bytes, with the carry added back. */
  private static byte[] verified(byte[] bytes) {
    byte[] data = Arrays.copyOf(bytes, bytes.length - Integer.BYTES);
    int low = 0;
    int high = 0;
    for (int k = 0; k < data.length; k += 2) {
      low += (data[k] & 0xff) << 8 | (k + 1 < data.length ? data[k + 1] & 0xff : 0);
      low = (low & 0xffff) + (low >> 16);
      high += low;
      high = (high & 0xffff) + (high >> 16);
    }
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(data.length);
    int sums = high << 16 | low;
    // Before 1.6.3, HDF5 took the pairs in the machine's order.
    if (stored != sums && stored != Integer.rotateLeft(Integer.reverseBytes(sums), 16)) {
      throw Fault.corrupt("a chunk fails its Fletcher-32 checksum");
    }
    return data;
  }
}

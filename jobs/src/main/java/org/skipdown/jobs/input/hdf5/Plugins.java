package org.skipdown.jobs.input.hdf5;

import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Factory;

/** Filters that are not HDF5's own: h5py's LZF, LZ4, and bitshuffle. */
final class Plugins {
  private static final int WITH_LZ4 = 2;

  private Plugins() {}

  /** LZF is a run of literal bytes, or a length and a distance back, again and again. */
  static byte[] lzf(byte[] packed, int mostBytes) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    byte[] out = new byte[mostBytes];
    int at = 0;
    while (in.hasRemaining()) {
      int control = in.get() & 0xff;
      int length = control >> 5;
      if (length == 0) {
        in.get(out, at, control + 1);
        at += control + 1;
      } else {
        length += 2 + (length == 7 ? in.get() & 0xff : 0);
        int distance = ((control & 31) << 8 | (in.get() & 0xff)) + 1;
        for (int end = at + length; at < end; at++) {
          out[at] = out[at - distance];
        }
      }
    }
    return Arrays.copyOf(out, at);
  }

  /**
   * The whole size and a block's size come first. A block that did not shrink is kept as it was.
   */
  static byte[] lz4(byte[] packed, int mostBytes) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    ByteBuffer out = ByteBuffer.allocate(size(in.getLong(), mostBytes));
    int blockBytes = size(in.getInt(), Integer.MAX_VALUE);
    while (out.hasRemaining()) {
      int length = Math.min(blockBytes, out.remaining());
      int stored = in.getInt();
      out.put(stored == length ? take(in, length) : lz4Block(take(in, stored), length));
    }
    return out.array();
  }

  /**
   * Within each block, the cells' first bits come first, then their second bits, and so on. Cells
   * past the last multiple of 8 are kept as they were.
   */
  static byte[] bitshuffle(byte[] packed, int[] settings, int mostBytes) {
    int size = settings[2];
    int chosenCells = settings.length > 3 ? settings[3] : 0;
    int compression = settings.length > 4 ? settings[4] : 0;
    if (compression != 0 && compression != WITH_LZ4) {
      throw Fault.unsupported("the filter bitshuffle with zstd");
    }
    boolean lz4 = compression == WITH_LZ4;
    ByteBuffer in = ByteBuffer.wrap(packed);
    ByteBuffer out = ByteBuffer.allocate(lz4 ? size(in.getLong(), mostBytes) : packed.length);
    int usualCells = chosenCells > 0 ? chosenCells : Math.max(128, 8192 / size / 8 * 8);
    int blockCells = size(lz4 ? in.getInt() / size : usualCells, Integer.MAX_VALUE);
    while (out.remaining() >= 8 * size) {
      int cells = Math.min(blockCells, out.remaining() / size / 8 * 8);
      byte[] bits = lz4 ? lz4Block(take(in, in.getInt()), cells * size) : take(in, cells * size);
      byte[] block = new byte[bits.length];
      for (int bit = 0; bit < 8 * size; bit++) {
        for (int k = 0; k < cells; k++) {
          int value = bits[bit * (cells / 8) + k / 8] >> (k % 8) & 1;
          block[k * size + bit / 8] |= (byte) (value << (bit % 8));
        }
      }
      out.put(block);
    }
    return out.put(take(in, out.remaining())).array();
  }

  private static byte[] lz4Block(byte[] packed, int length) {
    byte[] block = new byte[length];
    if (LZ4Factory.safeInstance().safeDecompressor().decompress(packed, block) != length) {
      throw Fault.corrupt("a chunk cannot be unpacked");
    }
    return block;
  }

  private static byte[] take(ByteBuffer in, int length) {
    byte[] bytes = new byte[length == 0 ? 0 : size(length, in.remaining())];
    in.get(bytes);
    return bytes;
  }

  private static int size(long claimed, int most) {
    if (claimed < 1 || claimed > most) {
      throw Fault.corrupt("a chunk has the wrong size");
    }
    return (int) claimed;
  }
}

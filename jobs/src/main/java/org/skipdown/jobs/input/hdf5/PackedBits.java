package org.skipdown.jobs.input.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The two filters that keep only some bits of each cell, packed with the highest first. */
final class PackedBits {
  /** The number of bits, the size of the minimum, and room for the minimum. */
  private static final int SCALE_OFFSET_HEADER = 21;

  private static final int DECIMAL_SCALING = 0;
  private static final int WHOLE_NUMBERS = 2;

  private PackedBits() {}

  /** Undoes n-bit, which drops the bits that the datatype does not use. */
  static byte[] nBit(byte[] packed, int[] settings, int chunkBytes) {
    boolean allUsed = settings[1] != 0;
    if (allUsed) {
      return packed;
    }
    int size = settings[4];
    int precision = settings[6];
    int offset = settings[7];
    return chunk(
        chunkBytes,
        size,
        settings[5],
        fields(packed, 0, precision, size).map(bits -> bits << offset));
  }

  /**
   * Undoes scale-offset, which keeps each cell's distance from the chunk's minimum: for floats, to
   * some decimals. The greatest distance that the bits can hold stands for the fill value.
   */
  static byte[] scaleOffset(byte[] packed, int[] settings, int chunkBytes) {
    int scaling = settings[0];
    int factor = settings[1];
    int size = settings[4];
    if (scaling != DECIMAL_SCALING && scaling != WHOLE_NUMBERS) {
      throw Fault.unsupported("the filter scale-offset with exponent scaling");
    }
    if (scaling == WHOLE_NUMBERS && factor == 8 * size) {
      return packed;
    }
    ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int width = in.getInt(0);
    if (width == 8 * size) {
      LongStream whole =
          IntStream.iterate(SCALE_OFFSET_HEADER, at -> at + size)
              .mapToLong(at -> Element.get(in, at, size));
      return chunk(chunkBytes, size, settings[6], whole);
    }
    long minimum = Element.get(in, 5, Math.min(in.get(4), Long.BYTES));
    LongUnaryOperator cell =
        scaling == WHOLE_NUMBERS ? bits -> bits + minimum : scaled(minimum, factor, size);
    boolean hasFill = settings[7] != 0;
    long fill = hasFill ? Integer.toUnsignedLong(settings[8]) | (long) settings[9] << 32 : 0;
    LongStream cells =
        fields(packed, SCALE_OFFSET_HEADER, width, size)
            .map(bits -> hasFill && bits == (1L << width) - 1 ? fill : cell.applyAsLong(bits));
    return chunk(chunkBytes, size, settings[6], cells);
  }

  /** Computes in the cells' own precision, as HDF5 does, and so gets the same last bit. */
  private static LongUnaryOperator scaled(long minimum, int decimals, int size) {
    double scale = Double.parseDouble("1e" + decimals);
    return size == Float.BYTES
        ? bits ->
            Float.floatToRawIntBits(
                (float) bits / (float) scale + Float.intBitsToFloat((int) minimum))
        : bits ->
            Double.doubleToRawLongBits((double) bits / scale + Double.longBitsToDouble(minimum));
  }

  private static byte[] chunk(int bytes, int size, int bigEndian, LongStream cells) {
    byte[] chunk = new byte[bytes];
    ByteBuffer out =
        ByteBuffer.wrap(chunk)
            .order(bigEndian == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    cells.limit(bytes / size).forEach(cell -> Element.put(out, cell, size));
    return chunk;
  }

  /** Returns the runs of so many bits that follow a byte, without end. */
  private static LongStream fields(byte[] packed, int start, int width, int size) {
    if (width < 0 || width > 8 * size) {
      throw Fault.corrupt("a chunk's bits do not fit its numbers");
    }
    if (size > Long.BYTES) {
      throw Fault.unsupported("the filter n-bit on long doubles");
    }
    return LongStream.iterate(8L * start, at -> at + width).map(at -> field(packed, at, width));
  }

  private static long field(byte[] packed, long first, int width) {
    long bits = 0;
    for (long at = first; at < first + width; at++) {
      bits = bits << 1 | (packed[(int) (at >> 3)] >> (7 - (at & 7)) & 1);
    }
    return bits;
  }
}

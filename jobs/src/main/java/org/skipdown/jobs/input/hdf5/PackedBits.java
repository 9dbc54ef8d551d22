package org.skipdown.jobs.input.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongUnaryOperator;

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
    return unpack(
        packed, 0, precision, chunk(chunkBytes, settings[5]), size, bits -> bits << offset);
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
    ByteBuffer out = chunk(chunkBytes, settings[6]);
    int width = in.getInt(0);
    if (width == 8 * size) {
      while (out.hasRemaining()) {
        Element.put(out, Element.get(in, SCALE_OFFSET_HEADER + out.position(), size), size);
      }
      return out.array();
    }
    long minimum = Element.get(in, 5, Math.min(in.get(4), Long.BYTES));
    LongUnaryOperator cell =
        scaling == WHOLE_NUMBERS ? bits -> bits + minimum : scaled(minimum, factor, size);
    boolean hasFill = settings[7] != 0;
    long fill = hasFill ? Integer.toUnsignedLong(settings[8]) | (long) settings[9] << 32 : 0;
    return unpack(
        packed,
        SCALE_OFFSET_HEADER,
        width,
        out,
        size,
        bits -> hasFill && bits == (1L << width) - 1 ? fill : cell.applyAsLong(bits));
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

  private static ByteBuffer chunk(int bytes, int bigEndian) {
    return ByteBuffer.allocate(bytes)
        .order(bigEndian == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  private static byte[] unpack(
      byte[] packed, int start, int width, ByteBuffer out, int size, LongUnaryOperator cell) {
    if (size < 1 || width < 0 || width > 8 * size) {
      throw Fault.corrupt("a chunk's bits do not fit its numbers");
    }
    if (size > Long.BYTES) {
      throw Fault.unsupported("the filter n-bit on long doubles");
    }
    long at = 8L * start;
    while (out.hasRemaining()) {
      long bits = 0;
      for (int k = 0; k < width; k++, at++) {
        bits = bits << 1 | (packed[(int) (at >> 3)] >> (7 - (at & 7)) & 1);
      }
      Element.put(out, cell.applyAsLong(bits), size);
    }
    return out.array();
  }
}

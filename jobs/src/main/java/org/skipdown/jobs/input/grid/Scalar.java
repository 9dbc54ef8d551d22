package org.skipdown.jobs.input.grid;

import java.nio.ByteBuffer;

/** The binary forms of a real number. */
public enum Scalar {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8),
  /** The x87 format of 80 bits, padded to 16 bytes: NumPy's longdouble on x86-64. */
  EXTENDED(16);

  private final int bytes;

  Scalar(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  /** Reads the number at a byte offset, in the buffer's byte order. */
  public double get(ByteBuffer buffer, int at) {
    return switch (this) {
      case INT8 -> buffer.get(at);
      case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
      case INT16 -> buffer.getShort(at);
      case UINT16 -> Short.toUnsignedInt(buffer.getShort(at));
      case INT32 -> buffer.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case INT64 -> (double) buffer.getLong(at);
      case UINT64 -> unsigned(buffer.getLong(at));
      case FLOAT16 -> half(buffer.getShort(at));
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT64 -> buffer.getDouble(at);
      case EXTENDED -> extended(buffer.getLong(at), buffer.getShort(at + 8));
    };
  }

  public static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static double extended(long mantissa, short top) {
    int exponent = top & 0x7fff;
    if (exponent == 0x7fff && mantissa << 1 != 0) {
      return Double.NaN;
    }
    if (exponent != 0 && mantissa >= 0) {
      throw Source.corrupt("NumPy", "its long doubles are not those of x86; save them as float64");
    }
    double size = Math.scalb(unsigned(mantissa), exponent - 16383 - 63);
    return top < 0 ? -size : size;
  }
}

package org.skipdown.jobs.input.hdf5;

import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.skipdown.jobs.input.grid.Scalar;

/** How a dataset's numbers are coded. */
final class Element {
  /** A float's bytes, exponent's bits, mantissa's bits and exponent's bias. */
  private static final Map<List<Integer>, Scalar> FLOATS =
      Map.of(
          List.of(2, 5, 10, 15), Scalar.FLOAT16,
          List.of(4, 8, 23, 127), Scalar.FLOAT32,
          List.of(8, 11, 52, 1023), Scalar.FLOAT64,
          List.of(16, 15, 64, 16383), Scalar.EXTENDED);

  private Element() {}

  /** Returns what reads the number at each position of some data. */
  static Function<ByteBuffer, IntToDoubleFunction> of(ByteBuffer datatype) {
    return (datatype.get(0) & 15) == FixedPoint.CLASS_ID
        ? integers(new FixedPoint(datatype))
        : floats(new FloatingPoint(datatype));
  }

  private static Function<ByteBuffer, IntToDoubleFunction> floats(FloatingPoint type) {
    Scalar scalar =
        FLOATS.get(
            List.of(
                type.getSize(),
                (int) type.getExponentSize(),
                (int) type.getMantissaSize(),
                type.getExponentBias()));
    if (scalar == null
        || type.getMantissaLocation() != 0
        || type.getExponentLocation() != type.getMantissaSize()
        || (scalar == Scalar.EXTENDED && type.getByteOrder() == ByteOrder.BIG_ENDIAN)) {
      throw Fault.unsupported("a custom type of float, of " + type.getBitPrecision() + " bits");
    }
    return data -> {
      data.order(type.getByteOrder());
      return k -> scalar.get(data, k * scalar.bytes());
    };
  }

  /** An integer may fill only some of its bytes' bits. */
  private static Function<ByteBuffer, IntToDoubleFunction> integers(FixedPoint type) {
    int size = type.getSize();
    int unused = Long.SIZE - type.getBitPrecision();
    if (size > Long.BYTES) {
      throw Fault.unsupported("integers of " + type.getBitPrecision() + " bits");
    }
    if (type.getBitPrecision() < 1 || type.getBitOffset() + type.getBitPrecision() > 8 * size) {
      throw Fault.corrupt("its integers do not fit their bytes");
    }
    return data -> {
      data.order(type.getByteOrder());
      return k -> {
        long top = get(data, k * size, size) << (unused - type.getBitOffset());
        return type.isSigned() ? (double) (top >> unused) : Scalar.unsigned(top >>> unused);
      };
    };
  }

  /** Reads up to 8 bytes, in the buffer's order. */
  static long get(ByteBuffer data, int at, int size) {
    long bits = 0;
    for (int k = 0; k < size; k++) {
      bits |= (data.get(at + k) & 0xffL) << shift(data, k, size);
    }
    return bits;
  }

  /** Appends the lowest bytes of some bits, in the buffer's order. */
  static void put(ByteBuffer data, long bits, int size) {
    for (int k = 0; k < size; k++) {
      data.put((byte) (bits >>> shift(data, k, size)));
    }
  }

  private static int shift(ByteBuffer data, int k, int size) {
    return 8 * (data.order() == ByteOrder.BIG_ENDIAN ? size - 1 - k : k);
  }
}

package org.skipdown.jobs.input.grid;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Binary numbers of one type, read one after another. */
public final class ScalarStream {
  private final InputStream in;
  private final Scalar type;
  private final ByteBuffer block;
  private int at;
  private int end;

  public ScalarStream(InputStream in, Scalar type, ByteOrder order) {
    this.in = in;
    this.type = type;
    this.block = ByteBuffer.allocate(1 << 16).order(order);
  }

  /** Returns the next number; throws {@link EOFException} past the last. */
  public double next() throws IOException {
    if (at + type.bytes() > end) {
      at = 0;
      end = in.readNBytes(block.array(), 0, block.capacity());
      if (end < type.bytes()) {
        throw new EOFException();
      }
    }
    double value = type.get(block, at);
    at += type.bytes();
    return value;
  }

  /** Reads exactly this many bytes, or throws {@link EOFException}. */
  public static ByteBuffer exactly(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}

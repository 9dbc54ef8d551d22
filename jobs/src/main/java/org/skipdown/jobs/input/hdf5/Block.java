package org.skipdown.jobs.input.hdf5;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A structure of the file, whose fields are read one after another. */
final class Block {
  /** The address of something that was never written. */
  static final long NOWHERE = -1;

  private final HdfBackingStorage file;
  private final ByteBuffer bytes;
  private int unverified;

  Block(HdfBackingStorage file, ByteBuffer bytes) {
    this.file = file;
    this.bytes = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns all that follows an address. */
  static Block at(HdfBackingStorage file, long address) {
    long length = file.size() - file.getUserBlockSize() - address;
    if (address < 0 || length <= 0) {
      throw Fault.corrupt("it points past its end");
    }
    return new Block(file, file.map(address, length));
  }

  HdfBackingStorage file() {
    return file;
  }

  Block expect(String signature) {
    if (!StandardCharsets.ISO_8859_1
        .decode(take(signature.length()))
        .toString()
        .equals(signature)) {
      throw Fault.corrupt("its block " + signature + " is missing");
    }
    return this;
  }

  int nextByte() {
    return Byte.toUnsignedInt(bytes.get());
  }

  /** Reads a number of up to 8 bytes. */
  long unsigned(int width) {
    long value = 0;
    for (int k = 0; k < width; k++) {
      value |= (long) nextByte() << (8 * k);
    }
    return value;
  }

  long address() {
    return orNowhere(file.getSizeOfOffsets());
  }

  /** Reads a length, which is {@link #NOWHERE} if it is unlimited. */
  long length() {
    return orNowhere(file.getSizeOfLengths());
  }

  private long orNowhere(int width) {
    long value = unsigned(width);
    return value == -1L >>> (64 - 8 * width) ? NOWHERE : value;
  }

  ByteBuffer take(long count) {
    if (count < 0 || count > bytes.remaining()) {
      throw Fault.corrupt("a block is shorter than it says");
    }
    ByteBuffer part = bytes.slice(bytes.position(), (int) count).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(bytes.position() + (int) count);
    return part;
  }

  ByteBuffer rest() {
    return take(remaining());
  }

  Block part(long count) {
    return new Block(file, take(count));
  }

  Block skip(long count) {
    take(count);
    return this;
  }

  int remaining() {
    return bytes.remaining();
  }

  /** Reads a checksum, and holds it against all that was read since the last one. */
  void verify() {
    byte[] covered = new byte[bytes.position() - unverified];
    bytes.get(unverified, covered);
    if (ChecksumUtils.checksum(covered) != bytes.getInt()) {
      throw Fault.corrupt("a header or an index fails its checksum");
    }
    unverified = bytes.position();
  }
}

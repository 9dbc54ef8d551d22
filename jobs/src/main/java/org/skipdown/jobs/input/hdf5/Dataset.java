package org.skipdown.jobs.input.hdf5;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.skipdown.jobs.input.grid.Limits;

/** An array, whose cells are read only when they are asked for. The last axis runs fastest. */
public final class Dataset {
  /** What the cells hold. */
  public enum Kind {
    NUMBERS,
    RECORDS,
    ENUMERATED,
    REFERENCES,
    OTHER
  }

  /**
   * A dataset's cells.
   *
   * @param unwritten how many were never written, and so hold {@code fill}
   */
  public record Cells(IntToDoubleFunction values, long unwritten, double fill) {}

  /** Cells as they are coded. */
  record Coded(ByteBuffer bytes, long unwritten) {}

  private static final int COMPACT = 0;
  private static final int CONTIGUOUS = 1;
  private static final int CHUNKED = 2;
  private static final int VIRTUAL = 3;
  private static final int NEWEST_LAYOUT = 5;
  private static final int FILL_NEVER = 1;

  private final Header header;
  private final long[] shape;
  private final long[] maxShape;
  private final int cellBytes;

  Dataset(Header header) {
    this.header = header;
    Block space = header.get(Header.Type.DATASPACE);
    int version = space.nextByte();
    shape = new long[space.nextByte()];
    boolean mayGrow = (space.nextByte() & 1) != 0;
    space.skip(version == 1 ? 5 : 1);
    Arrays.setAll(shape, axis -> space.length());
    maxShape = new long[shape.length];
    Arrays.setAll(maxShape, axis -> mayGrow ? space.length() : shape[axis]);
    cellBytes = (int) header.get(Header.Type.DATATYPE).skip(4).unsigned(4);
    for (int axis = 0; axis < shape.length; axis++) {
      if (shape[axis] < 0 || Long.compareUnsigned(shape[axis], maxShape[axis]) > 0) {
        throw Fault.corrupt("an array's shape is impossible");
      }
    }
  }

  public long[] shape() {
    return shape.clone();
  }

  public Kind kind() {
    Block type = header.get(Header.Type.DATATYPE);
    return switch (type.nextByte() & 15) {
      case 0, 1 -> Kind.NUMBERS;
      case 6, 11 -> Kind.RECORDS;
      case 7 -> (type.nextByte() & 15) == 0 ? Kind.REFERENCES : Kind.OTHER;
      case 8 -> Kind.ENUMERATED;
      default -> Kind.OTHER;
    };
  }

  /** Reads a dataset of numbers. */
  public Cells numbers() {
    Function<ByteBuffer, IntToDoubleFunction> element =
        Element.of(header.get(Header.Type.DATATYPE).rest());
    Coded coded = read();
    double fill = element.apply(ByteBuffer.wrap(fill())).applyAsDouble(0);
    return new Cells(element.apply(coded.bytes()), coded.unwritten(), fill);
  }

  /** Reads a dataset of references: each object's address, or 0 for none. */
  public long[] references() {
    Block data = new Block(header.file(), read().bytes());
    long[] addresses = new long[data.remaining() / cellBytes];
    Arrays.setAll(addresses, k -> data.part(cellBytes).address());
    return addresses;
  }

  /** Returns the size of an array, if it is within the limits. */
  static int checkedBytes(long[] shape, int cellBytes) {
    double bytes = Arrays.stream(shape).asDoubleStream().reduce(cellBytes, (a, b) -> a * b);
    Limits.checkUnpacked((long) bytes);
    Limits.checkMemory((long) (2 * bytes));
    return (int) bytes;
  }

  private Coded read() {
    if (header.has(Header.Type.EXTERNAL_FILES)) {
      throw Fault.unsupported("external storage (numbers kept in other files)");
    }
    int size = checkedBytes(shape, cellBytes);
    Block layout = header.get(Header.Type.LAYOUT);
    int version = layout.nextByte();
    if (version > NEWEST_LAYOUT) {
      throw Fault.unsupported("version " + version + " of the data layout");
    }
    if (version < 3) {
      return readOld(layout, size);
    }
    return switch (layout.nextByte()) {
      case COMPACT -> new Coded(whole(layout.unsigned(2), layout, size), 0);
      case CONTIGUOUS -> {
        long address = layout.address();
        yield contiguous(address, layout.length(), size);
      }
      case CHUNKED ->
          version == 3
              ? inTree(layout.nextByte(), layout, size)
              : chunked(ChunkIndex.read(layout, maxShape, cellBytes), size);
      case VIRTUAL -> throw Fault.unsupported("a virtual dataset (a view of other datasets)");
      default -> throw Fault.corrupt("an array's layout is unknown");
    };
  }

  /** Reads the layouts from before HDF5 1.6.3. */
  private Coded readOld(Block layout, int size) {
    int lengths = layout.nextByte();
    int kind = layout.nextByte();
    layout.skip(5);
    return switch (kind) {
      case COMPACT -> new Coded(whole(layout.skip(4L * lengths).unsigned(4), layout, size), 0);
      case CONTIGUOUS -> contiguous(layout.address(), size, size);
      case CHUNKED -> inTree(lengths, layout, size);
      default -> throw Fault.corrupt("an array's layout is unknown");
    };
  }

  private static ByteBuffer whole(long stored, Block data, int size) {
    if (stored != size) {
      throw Fault.corrupt("an array's numbers do not fit its shape");
    }
    return data.take(size);
  }

  private Coded contiguous(long address, long stored, int size) {
    return address == Block.NOWHERE
        ? new Coded(ByteBuffer.wrap(filled(size)), size / cellBytes)
        : new Coded(whole(stored, Block.at(header.file(), address), size), 0);
  }

  private Coded inTree(int lengths, Block layout, int size) {
    return chunked(ChunkIndex.readOld(lengths, layout, maxShape, cellBytes), size);
  }

  private Coded chunked(ChunkIndex index, int size) {
    return new Tiles(header, index, shape, cellBytes).layInto(filled(size));
  }

  private byte[] filled(int size) {
    byte[] fill = fill();
    byte[] all = new byte[size];
    if (!Arrays.equals(fill, new byte[cellBytes])) {
      for (int at = 0; at < size; at += cellBytes) {
        System.arraycopy(fill, 0, all, at, cellBytes);
      }
    }
    return all;
  }

  /** Returns the cell that stands wherever none was written. */
  private byte[] fill() {
    Optional<Block> value =
        header.has(Header.Type.FILL_VALUE)
            ? definedFill(header.get(Header.Type.FILL_VALUE))
            : header.find(Header.Type.OLD_FILL_VALUE);
    byte[] fill = new byte[cellBytes];
    if (value.isPresent() && (int) value.get().unsigned(4) > 0) {
      value.get().take(cellBytes).get(fill);
    }
    return fill;
  }

  private static Optional<Block> definedFill(Block message) {
    boolean old = message.nextByte() < 3;
    int flags = message.nextByte();
    int time = old ? message.nextByte() : (flags >> 2) & 3;
    boolean defined = old ? message.nextByte() != 0 : (flags & 32) != 0;
    return defined && time != FILL_NEVER ? Optional.of(message) : Optional.empty();
  }
}

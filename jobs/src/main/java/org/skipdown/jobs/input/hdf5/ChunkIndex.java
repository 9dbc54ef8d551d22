package org.skipdown.jobs.input.hdf5;

import io.jhdf.btree.BTreeV1;
import io.jhdf.storage.HdfBackingStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Where a dataset's chunks are stored, by any of HDF5's six kinds of index. */
final class ChunkIndex {
  private static final int PLAIN_EDGES = 1;
  private static final int SINGLE_IS_FILTERED = 2;

  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;
  private static final int TREE = 5;

  /** A chunk that was written. */
  static final class Chunk {
    private final long[] corner;
    private final long address;
    private final long size;
    private final int skippedFilters;

    private Chunk(long[] corner, long address, long size, long skippedFilters) {
      this.corner = corner;
      this.address = address;
      this.size = size;
      this.skippedFilters = (int) skippedFilters;
    }

    /** Returns the position of its first cell. */
    long[] corner() {
      return corner;
    }

    long address() {
      return address;
    }

    long size() {
      return size;
    }

    /** Returns a bit for each filter, from the first, which is set if it was not applied. */
    int skippedFilters() {
      return skippedFilters;
    }
  }

  private final HdfBackingStorage file;
  private final long[] maxShape;
  private final long[] chunkShape;
  private final int chunkBytes;
  private final int flags;
  private final List<Chunk> chunks = new ArrayList<>();

  /** The layout gives a chunk's length on each axis, and then a cell's size. */
  private ChunkIndex(
      Block layout, int lengths, int lengthBytes, int flags, long[] maxShape, int cellBytes) {
    this.file = layout.file();
    this.flags = flags;
    this.maxShape = maxShape;
    chunkShape = new long[maxShape.length];
    Arrays.setAll(chunkShape, axis -> layout.unsigned(lengthBytes));
    if (lengths != maxShape.length + 1
        || layout.unsigned(lengthBytes) != cellBytes
        || Arrays.stream(chunkShape).anyMatch(length -> length < 1)) {
      throw Fault.corrupt("an array's chunks do not fit it");
    }
    chunkBytes = Dataset.checkedBytes(chunkShape, cellBytes);
  }

  /** Reads the rest of a layout up to version 3, whose index is a version 1 B-tree. */
  static ChunkIndex readOld(int lengths, Block layout, long[] maxShape, int cellBytes) {
    long address = layout.address();
    ChunkIndex index = new ChunkIndex(layout, lengths, 4, 0, maxShape, cellBytes);
    if (address != Block.NOWHERE) {
      index.readOldTree(address);
    }
    return index;
  }

  /** Reads the rest of a later layout. */
  static ChunkIndex read(Block layout, long[] maxShape, int cellBytes) {
    int flags = layout.nextByte();
    ChunkIndex index =
        new ChunkIndex(layout, layout.nextByte(), layout.nextByte(), flags, maxShape, cellBytes);
    int kind = layout.nextByte();
    switch (kind) {
      case SINGLE -> index.readSingle(layout);
      case IMPLICIT -> written(layout).ifPresent(index::readImplicit);
      case FIXED_ARRAY ->
          written(layout.skip(1)).ifPresent(at -> IndexArray.fixed(index.at(at), index::add));
      case EXTENSIBLE_ARRAY ->
          written(layout.skip(5)).ifPresent(at -> IndexArray.extensible(index.at(at), index::add));
      case TREE -> written(layout.skip(6)).ifPresent(index::readTree);
      default -> throw Fault.unsupported("an index of chunks of type " + kind);
    }
    return index;
  }

  long[] chunkShape() {
    return chunkShape;
  }

  int chunkBytes() {
    return chunkBytes;
  }

  /** Returns whether no filter was applied to the chunks that overhang the array's edge. */
  boolean edgesArePlain() {
    return (flags & PLAIN_EDGES) != 0;
  }

  /** Returns the chunks that were written, in the order of their places. */
  List<Chunk> chunks() {
    return chunks.stream().sorted(Comparator.comparing(Chunk::corner, Arrays::compare)).toList();
  }

  private void readOldTree(long address) {
    for (io.jhdf.dataset.chunked.Chunk chunk :
        BTreeV1.createDataBTree(file, address, chunkShape.length).getChunks()) {
      long[] corner = chunk.getChunkOffset();
      if (IntStream.range(0, corner.length).anyMatch(k -> corner[k] % chunkShape[k] != 0)) {
        throw Fault.corrupt("a chunk is out of place");
      }
      long skipped = Arrays.stream(chunk.getFilterMask().toLongArray()).sum();
      chunks.add(new Chunk(corner, chunk.getAddress(), chunk.getSize(), skipped));
    }
  }

  private void readSingle(Block layout) {
    boolean filtered = (flags & SINGLE_IS_FILTERED) != 0;
    long size = filtered ? layout.length() : chunkBytes;
    long skipped = filtered ? layout.unsigned(4) : 0;
    written(layout)
        .ifPresent(at -> chunks.add(new Chunk(new long[chunkShape.length], at, size, skipped)));
  }

  /** Every chunk that the array could ever have is stored, one after another. */
  private void readImplicit(long address) {
    long count =
        IntStream.range(0, maxShape.length)
            .mapToLong(this::mostChunks)
            .reduce(1, Math::multiplyExact);
    Block.at(file, address).skip(Math.multiplyExact(count, chunkBytes));
    for (long k = 0; k < count; k++) {
      chunks.add(new Chunk(corner(k), address + k * chunkBytes, chunkBytes, 0));
    }
  }

  private void readTree(long address) {
    for (Block record : Tree.records(file, address)) {
      Block entry = record.part(record.remaining() - (long) Long.BYTES * chunkShape.length);
      long[] corner = new long[chunkShape.length];
      Arrays.setAll(corner, axis -> record.unsigned(Long.BYTES) * chunkShape[axis]);
      add(entry, () -> corner);
    }
  }

  private void add(Block entry, long number) {
    add(entry, () -> corner(number));
  }

  /** An entry is an address and, if there are filters, a size and those that were skipped. */
  private void add(Block entry, Supplier<long[]> corner) {
    long address = entry.address();
    if (address != Block.NOWHERE) {
      long size = entry.remaining() == 0 ? chunkBytes : entry.unsigned(entry.remaining() - 4);
      chunks.add(new Chunk(corner.get(), address, size, entry.unsigned(entry.remaining())));
    }
  }

  /**
   * Chunks are numbered over the largest shape that the array may take, with the last axis fastest,
   * except that an unlimited axis is always the slowest.
   */
  private long[] corner(long number) {
    long[] corner = new long[chunkShape.length];
    long rest = number;
    for (int axis = corner.length - 1; axis >= 0; axis--) {
      if (maxShape[axis] != Block.NOWHERE) {
        corner[axis] = rest % mostChunks(axis) * chunkShape[axis];
        rest /= mostChunks(axis);
      }
    }
    for (int axis = 0; axis < corner.length; axis++) {
      if (maxShape[axis] == Block.NOWHERE) {
        corner[axis] = rest * chunkShape[axis];
      }
    }
    return corner;
  }

  private long mostChunks(int axis) {
    return -Math.floorDiv(-maxShape[axis], chunkShape[axis]);
  }

  private Block at(long address) {
    return Block.at(file, address);
  }

  private static OptionalLong written(Block layout) {
    long address = layout.address();
    return address == Block.NOWHERE ? OptionalLong.empty() : OptionalLong.of(address);
  }
}

package org.skipdown.jobs.input.hdf5;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Unpacks a dataset's chunks, and lays each in its place. */
final class Tiles {
  private final Header header;
  private final ChunkIndex index;
  private final long[] shape;
  private final long[] chunkShape;
  private final int cellBytes;

  Tiles(Header header, ChunkIndex index, long[] shape, int cellBytes) {
    this.header = header;
    this.index = index;
    this.shape = shape;
    this.chunkShape = index.chunkShape();
    this.cellBytes = cellBytes;
  }

  Dataset.Coded layInto(byte[] array) {
    Filters filters = new Filters(header, index.chunkBytes());
    long unwritten = array.length / cellBytes;
    long[] previous = {};
    for (ChunkIndex.Chunk chunk : index.chunks()) {
      long[] corner = chunk.corner();
      if (Arrays.equals(corner, previous)) {
        throw Fault.corrupt("two chunks have one place");
      }
      previous = corner;
      long[] extent = new long[shape.length];
      Arrays.setAll(extent, axis -> Math.min(chunkShape[axis], shape[axis] - corner[axis]));
      if (Arrays.stream(extent).allMatch(length -> length > 0)) {
        boolean plain = index.edgesArePlain() && !Arrays.equals(extent, chunkShape);
        byte[] cells =
            filters.undo(
                Block.at(header.file(), chunk.address()).take(chunk.size()),
                plain ? ~0 : chunk.skippedFilters());
        new Tile(cells, corner, extent).copy(array, 0, 0, 0);
        unwritten -= Arrays.stream(extent).reduce(1, Math::multiplyExact);
      }
    }
    return new Dataset.Coded(ByteBuffer.wrap(array), unwritten);
  }

  /** An unpacked chunk, of which only the extent lies within the array. */
  private final class Tile {
    private final byte[] cells;
    private final long[] corner;
    private final long[] extent;

    Tile(byte[] cells, long[] corner, long[] extent) {
      this.cells = cells;
      this.corner = corner;
      this.extent = extent;
    }

    /** Copies from an axis on, given the positions that the earlier axes have reached. */
    void copy(byte[] array, int axis, long inChunk, long inArray) {
      long from = inChunk * chunkShape[axis];
      long to = inArray * shape[axis] + corner[axis];
      if (axis == shape.length - 1) {
        System.arraycopy(
            cells,
            (int) from * cellBytes,
            array,
            (int) to * cellBytes,
            (int) extent[axis] * cellBytes);
      } else {
        for (long k = 0; k < extent[axis]; k++) {
          copy(array, axis + 1, from + k, to + k);
        }
      }
    }
  }
}

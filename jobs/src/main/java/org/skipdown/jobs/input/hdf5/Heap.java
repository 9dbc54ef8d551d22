package org.skipdown.jobs.input.hdf5;

import io.jhdf.storage.HdfBackingStorage;

/**
 * A fractal heap, which holds a large group's links or many attributes. Its blocks stand in rows of
 * one width, and double in size with each row after the second.
 */
final class Heap {
  private final HdfBackingStorage file;
  private final long width;
  private final long firstSize;
  private final long largestDirect;
  private final int offsetBytes;
  private final int lengthBytes;
  private final long root;
  private final boolean rootIsDirect;

  Heap(HdfBackingStorage file, long address) {
    this.file = file;
    Block header = Block.at(file, address).expect("FRHP").skip(3);
    if (header.unsigned(2) != 0) {
      throw Fault.unsupported("a compressed group");
    }
    long largestObject = header.skip(1).unsigned(4);
    width = header.skip(10L * file.getSizeOfLengths() + 2L * file.getSizeOfOffsets()).unsigned(2);
    firstSize = header.length();
    largestDirect = header.length();
    offsetBytes = (int) (header.unsigned(2) + 7) / 8;
    lengthBytes = Tree.width(Math.min(largestObject, largestDirect - 1));
    root = header.skip(2).address();
    rootIsDirect = header.unsigned(2) == 0;
    header.verify();
  }

  Block get(Block id) {
    if (id.nextByte() != 0) {
      throw Fault.unsupported("a link or an attribute that is kept outside its heap");
    }
    long offset = id.unsigned(offsetBytes);
    return (rootIsDirect ? direct(root, offset) : indirect(root, offset))
        .part(id.unsigned(lengthBytes));
  }

  private Block direct(long address, long offset) {
    return Block.at(file, address).expect("FHDB").skip(offset - 4);
  }

  private Block indirect(long address, long offset) {
    long row = 0;
    long size = firstSize;
    long rest = offset;
    while (rest >= width * size) {
      rest -= width * size;
      size = firstSize << row++;
    }
    long addressesBefore = 1 + row * width + rest / size;
    long child =
        Block.at(file, address)
            .expect("FHIB")
            .skip(1 + offsetBytes + addressesBefore * file.getSizeOfOffsets())
            .address();
    return size <= largestDirect ? direct(child, rest % size) : indirect(child, rest % size);
  }
}

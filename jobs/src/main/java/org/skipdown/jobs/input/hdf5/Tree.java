package org.skipdown.jobs.input.hdf5;

import io.jhdf.storage.HdfBackingStorage;
import java.util.ArrayList;
import java.util.List;

/** A version 2 B-tree, which lists a large group's links, many attributes, or chunks. */
final class Tree {
  /** A node's signature, version, type and checksum. */
  private static final int OVERHEAD = 10;

  private final HdfBackingStorage file;
  private final long recordBytes;

  /** The width of the number of a child's records. */
  private final int countBytes;

  /** By a child's depth, the width of the number of records in it and below it. */
  private final int[] totalBytes;

  private final List<Block> records = new ArrayList<>();

  private Tree(Block header) {
    file = header.file();
    long nodeBytes = header.expect("BTHD").skip(2).unsigned(4);
    recordBytes = header.unsigned(2);
    int depth = (int) header.unsigned(2);
    long root = header.skip(2).address();
    long count = header.unsigned(2);
    header.skip(file.getSizeOfLengths()).verify();

    long most = (nodeBytes - OVERHEAD) / recordBytes;
    countBytes = width(most);
    totalBytes = new int[depth + 1];
    for (int level = 1; level <= depth; level++) {
      int pointer = pointerBytes(level);
      long own = (nodeBytes - OVERHEAD - pointer) / (recordBytes + pointer);
      most = (own + 1) * most + own;
      totalBytes[level] = width(most);
    }
    if (root != Block.NOWHERE) {
      read(root, depth, count);
    }
  }

  /** Returns a tree's records, in no order. */
  static List<Block> records(HdfBackingStorage file, long address) {
    return new Tree(Block.at(file, address)).records;
  }

  /** Returns the number of bytes that a number needs. */
  static int width(long number) {
    return (63 - Long.numberOfLeadingZeros(number)) / 8 + 1;
  }

  private int pointerBytes(int depth) {
    return file.getSizeOfOffsets() + countBytes + totalBytes[depth - 1];
  }

  private void read(long address, int depth, long count) {
    Block node = Block.at(file, address).expect(depth == 0 ? "BTLF" : "BTIN").skip(2);
    for (long k = 0; k < count; k++) {
      records.add(node.part(recordBytes));
    }
    Block pointers = node.part(depth == 0 ? 0 : (count + 1) * pointerBytes(depth));
    node.verify();
    while (pointers.remaining() > 0) {
      read(pointers.address(), depth - 1, pointers.unsigned(countBytes));
      pointers.skip(totalBytes[depth - 1]);
    }
  }
}

package org.skipdown.jobs.input.hdf5;

import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.function.LongPredicate;
import java.util.function.ObjLongConsumer;

/**
 * The fixed and the extensible array, which list chunks by their numbers. A long block of entries
 * is cut into pages, and neither a block nor a page exists until one of its chunks is written.
 */
final class IndexArray {
  private static final int CHECKSUM = 4;

  private final HdfBackingStorage file;
  private final int entryBytes;
  private final long pageLength;
  private final ObjLongConsumer<Block> entries;

  private IndexArray(
      HdfBackingStorage file, int entryBytes, int pageBits, ObjLongConsumer<Block> entries) {
    this.file = file;
    this.entryBytes = entryBytes;
    this.pageLength = 1L << pageBits;
    this.entries = entries;
  }

  /** Hands over each entry of a fixed array, with its number. */
  static void fixed(Block header, ObjLongConsumer<Block> entries) {
    header.expect("FAHD").skip(2);
    IndexArray array = new IndexArray(header.file(), header.nextByte(), header.nextByte(), entries);
    long length = header.length();
    long address = header.address();
    header.verify();
    if (address != Block.NOWHERE) {
      Block block = array.open(address, "FADB");
      ByteBuffer written = block.take(array.bitmapBytes(length));
      array.readData(block, 0, length, page -> isSet(written, page));
    }
  }

  /**
   * Hands over each entry of an extensible array, with its number. The first few stand in the index
   * block. Then level u has 2^⌊u/2⌋ data blocks, each 2^⌈u/2⌉ times as long as the first. The index
   * block points to those of the lowest levels itself, and to a super block for each later level.
   */
  static void extensible(Block header, ObjLongConsumer<Block> entries) {
    int entryBytes = header.expect("EAHD").skip(2).nextByte();
    int numberBits = header.nextByte();
    int inIndex = header.nextByte();
    int firstLength = header.nextByte();
    int directLevels = 2 * Integer.numberOfTrailingZeros(header.nextByte());
    IndexArray array = new IndexArray(header.file(), entryBytes, header.nextByte(), entries);
    long address = header.skip(6L * header.file().getSizeOfLengths()).address();
    header.verify();
    if (address == Block.NOWHERE) {
      return;
    }
    Block index = array.open(address, "EAIB");
    array.readEntries(index, 0, inIndex);
    long first = inIndex;
    for (int u = 0; u <= numberBits - Integer.numberOfTrailingZeros(firstLength); u++) {
      Level level =
          new Level(
              first, 1L << (u / 2), (long) firstLength << ((u + 1) / 2), (numberBits + 7) / 8);
      if (u < directLevels) {
        array.readBlocks(index, level, page -> true);
      } else {
        array.readSuperBlock(index.address(), level);
      }
      first += level.blocks() * level.length();
    }
    index.verify();
  }

  /**
   * Data blocks of one length.
   *
   * @param first the number of its first entry
   * @param numberBytes the width of such a number in the file
   */
  private record Level(long first, long blocks, long length, int numberBytes) {}

  private void readSuperBlock(long address, Level level) {
    if (address != Block.NOWHERE) {
      Block block = open(address, "EASB").skip(level.numberBytes());
      ByteBuffer written = block.take(level.blocks() * bitmapBytes(level.length()));
      readBlocks(block, level, page -> isSet(written, page));
      block.verify();
    }
  }

  private void readBlocks(Block addresses, Level level, LongPredicate written) {
    for (long k = 0; k < level.blocks(); k++) {
      long address = addresses.address();
      long pagesBefore = k * pages(level.length());
      if (address != Block.NOWHERE) {
        readData(
            open(address, "EADB").skip(level.numberBytes()),
            level.first() + k * level.length(),
            level.length(),
            page -> written.test(pagesBefore + page));
      }
    }
  }

  private void readData(Block block, long first, long length, LongPredicate written) {
    readEntries(block, first, pages(length) == 0 ? length : 0);
    block.verify();
    for (long page = 0; page < pages(length); page++) {
      long count = Math.min(pageLength, length - page * pageLength);
      Block own = block.part(count * entryBytes + CHECKSUM);
      if (written.test(page)) {
        readEntries(own, first + page * pageLength, count);
        own.verify();
      }
    }
  }

  private void readEntries(Block block, long first, long count) {
    for (long k = 0; k < count; k++) {
      entries.accept(block.part(entryBytes), first + k);
    }
  }

  /**
   * Every block starts with its signature, its version, its kind of entry and its header's address.
   */
  private Block open(long address, String signature) {
    return Block.at(file, address).expect(signature).skip(2L + file.getSizeOfOffsets());
  }

  /** Returns 0 for a block that is too short to have pages. */
  private long pages(long length) {
    return length <= pageLength ? 0 : (length + pageLength - 1) / pageLength;
  }

  private long bitmapBytes(long length) {
    return (pages(length) + 7) / 8;
  }

  private static boolean isSet(ByteBuffer bitmap, long bit) {
    return (bitmap.get((int) (bit / 8)) & (0x80 >> (bit % 8))) != 0;
  }
}

package org.skipdown.jobs.input.hdf5;

import io.jhdf.LocalHeap;
import io.jhdf.Superblock;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfInMemoryByteBuffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/** A group, a dataset or a named datatype. Use it within {@link Fault#refusing}. */
public final class Node {
  private static final byte[] SIGNATURE = "\211HDF\r\n\32\n".getBytes(StandardCharsets.ISO_8859_1);
  private static final int SMALLEST_USER_BLOCK = 512;
  private static final int CACHED_SOFT_LINK = 2;

  private final HdfBackingStorage file;
  private final long address;
  private final Header header;

  private Node(HdfBackingStorage file, long address) {
    this.file = file;
    this.address = address;
    header = new Header(file, address);
  }

  /** Returns where HDF5 starts in some bytes: at 0, or after a user block of 512, 1024, … bytes. */
  public static OptionalInt start(byte[] bytes) {
    for (long at = 0;
        at + SIGNATURE.length <= bytes.length;
        at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) {
      if (ByteBuffer.wrap(bytes, (int) at, SIGNATURE.length).equals(ByteBuffer.wrap(SIGNATURE))) {
        return OptionalInt.of((int) at);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns a file's root group. */
  public static Node root(byte[] bytes) {
    int start = start(bytes).orElseThrow(() -> Fault.corrupt("its signature is missing"));
    Superblock superblock = superblock(bytes, start);
    // A user block that was put in front of a finished file is not counted in its addresses.
    int uncounted = Math.toIntExact(start - superblock.getBaseAddressByte());
    if (uncounted < 0 || superblock.getEndOfFileAddress() > bytes.length - uncounted) {
      throw Fault.corrupt("it is shorter than it says");
    }
    HdfBackingStorage file =
        new HdfInMemoryByteBuffer(ByteBuffer.wrap(bytes).position(uncounted).slice(), superblock);
    if (superblock instanceof Superblock.SuperblockV0V1 old) {
      long entry = old.getRootGroupSymbolTableAddress() - start;
      return new Node(file, Block.at(file, entry).skip(file.getSizeOfLengths()).address());
    }
    return new Node(
        file, ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress());
  }

  private static Superblock superblock(byte[] bytes, int start) {
    return Superblock.readSuperblock(
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(start));
  }

  public long address() {
    return address;
  }

  /** Returns another object of the same file. */
  public Node at(long other) {
    return new Node(file, other);
  }

  public Optional<Dataset> dataset() {
    return header.has(Header.Type.DATASPACE) ? Optional.of(new Dataset(header)) : Optional.empty();
  }

  /** Returns a group's members; none for a named datatype. */
  public List<Link> links() {
    if (header.has(Header.Type.SYMBOL_TABLE)) {
      return symbols(header.get(Header.Type.SYMBOL_TABLE));
    }
    if (header.has(Header.Type.DATATYPE)) {
      return List.of();
    }
    Stream<Block> dense =
        dense(
            header.get(Header.Type.LINK_INFO),
            Long.BYTES,
            record -> Optional.of(record.skip(Integer.BYTES)));
    return Stream.concat(header.all(Header.Type.LINK), dense)
        .map(this::link)
        .sorted(Comparator.comparing(Link::name))
        .toList();
  }

  private Link link(Block message) {
    LinkMessage link = LinkMessage.fromBuffer(message.rest(), file.getSuperblock());
    String name = link.getLinkName();
    return switch (link.getLinkType()) {
      case HARD -> new Link.Hard(name, link.getHardLinkAddress());
      case SOFT -> new Link.Soft(name, link.getSoftLink());
      case EXTERNAL -> new Link.External(name, link.getExternalFile(), link.getExternalPath());
    };
  }

  private List<Link> symbols(Block table) {
    List<Long> leaves = BTreeV1.createGroupBTree(file, table.address()).getChildAddresses();
    ByteBuffer texts = new LocalHeap(file, table.address()).getDataBuffer();
    List<Link> links = new ArrayList<>();
    for (long leaf : leaves) {
      Block entries = Block.at(file, leaf).expect("SNOD").skip(2);
      for (long left = entries.unsigned(2); left > 0; left--) {
        String name = textAt(texts, entries.length());
        long target = entries.address();
        boolean soft = entries.unsigned(4) == CACHED_SOFT_LINK;
        long path = entries.skip(4).part(16).unsigned(4);
        links.add(soft ? new Link.Soft(name, textAt(texts, path)) : new Link.Hard(name, target));
      }
    }
    return links;
  }

  private static String textAt(ByteBuffer texts, long offset) {
    return Utils.readUntilNull(texts.position(Math.toIntExact(offset)));
  }

  /** Returns an attribute as text. No other is parsed, so none can spoil its object. */
  public Optional<String> attribute(String name) {
    int hash = ChecksumUtils.checksum(name.getBytes(StandardCharsets.UTF_8));
    Function<Block, Optional<Block>> idIfNamed =
        record -> {
          Block id = record.part(Long.BYTES);
          return (int) record.skip(5).unsigned(4) == hash ? Optional.of(id) : Optional.empty();
        };
    Stream<Block> dense =
        header.all(Header.Type.ATTRIBUTE_INFO).flatMap(info -> dense(info, Short.BYTES, idIfNamed));
    return Stream.concat(header.all(Header.Type.ATTRIBUTE), dense)
        .map(Block::rest)
        .filter(message -> attributeName(new Block(file, message)).equals(name))
        .findFirst()
        .map(message -> text(new AttributeMessage(message, file, new BitSet())));
  }

  private static String attributeName(Block message) {
    int version = message.nextByte();
    return Utils.readUntilNull(message.skip(version < 3 ? 7 : 8).rest());
  }

  private String text(AttributeMessage attribute) {
    ByteBuffer data = attribute.getDataBuffer();
    return data == null
        ? ""
        : String.valueOf(
            DatasetReader.readDataset(attribute.getDataType(), data, new int[0], file));
  }

  /**
   * Returns the links or attributes that were too many for the header.
   *
   * @param orderBytes the width of the order of creation, where that is tracked
   * @param id finds the id in the heap within a record of the index, if it is wanted
   */
  private Stream<Block> dense(Block info, int orderBytes, Function<Block, Optional<Block>> id) {
    boolean tracked = (info.skip(1).nextByte() & 1) != 0;
    long heapAddress = info.skip(tracked ? orderBytes : 0).address();
    if (heapAddress == Block.NOWHERE) {
      return Stream.empty();
    }
    Heap heap = new Heap(file, heapAddress);
    return Tree.records(file, info.address()).stream()
        .flatMap(record -> id.apply(record).stream())
        .map(heap::get);
  }
}

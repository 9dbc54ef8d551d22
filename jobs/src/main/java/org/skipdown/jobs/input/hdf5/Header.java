package org.skipdown.jobs.input.hdf5;

import io.jhdf.object.message.SharedMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** An object's messages. Each is parsed only if it is asked for. */
final class Header {
  /** The messages that matter here, with their numbers in the format. */
  enum Type {
    DATASPACE(1),
    LINK_INFO(2),
    DATATYPE(3),
    OLD_FILL_VALUE(4),
    FILL_VALUE(5),
    LINK(6),
    EXTERNAL_FILES(7),
    LAYOUT(8),
    FILTERS(11),
    ATTRIBUTE(12),
    CONTINUATION(16),
    SYMBOL_TABLE(17),
    ATTRIBUTE_INFO(21);

    private final int code;

    Type(int code) {
      this.code = code;
    }
  }

  private static final int SHARED = 2;
  private static final int ORDER_TRACKED = 4;
  private static final int ATTRIBUTE_LIMITS = 16;
  private static final int TIMES = 32;

  private record Message(long code, int flags, ByteBuffer body) {}

  private final HdfBackingStorage file;
  private final boolean old;
  private final int prefixBytes;
  private final List<Message> messages = new ArrayList<>();
  private final Set<Long> continuations = new HashSet<>();

  Header(HdfBackingStorage file, long address) {
    this.file = file;
    old = Block.at(file, address).nextByte() == 1;
    Block block = Block.at(file, address);
    if (old) {
      prefixBytes = 8;
      long size = block.skip(8).unsigned(4);
      read(block.skip(4).part(size));
    } else {
      int flags = block.expect("OHDR").skip(1).nextByte();
      prefixBytes = (flags & ORDER_TRACKED) == 0 ? 4 : 6;
      block.skip((flags & TIMES) == 0 ? 0 : 16).skip((flags & ATTRIBUTE_LIMITS) == 0 ? 0 : 4);
      readVerified(block, block.unsigned(1 << (flags & 3)));
    }
  }

  private void readVerified(Block block, long size) {
    Block part = block.part(size);
    block.verify();
    read(part);
  }

  private void read(Block block) {
    while (block.remaining() >= prefixBytes) {
      Block prefix = block.part(prefixBytes);
      long code = prefix.unsigned(old ? 2 : 1);
      ByteBuffer body = block.take(prefix.unsigned(2));
      if (code == Type.CONTINUATION.code) {
        follow(new Block(file, body));
      } else {
        messages.add(new Message(code, prefix.nextByte(), body));
      }
    }
  }

  private void follow(Block continuation) {
    long address = continuation.address();
    if (!continuations.add(address)) {
      throw Fault.corrupt("a header runs in a circle");
    }
    Block next = Block.at(file, address).part(continuation.length());
    if (old) {
      read(next);
    } else {
      readVerified(next.expect("OCHK"), next.remaining() - 4L);
    }
  }

  HdfBackingStorage file() {
    return file;
  }

  boolean has(Type type) {
    return messages.stream().anyMatch(message -> message.code() == type.code);
  }

  Stream<Block> all(Type type) {
    return messages.stream().filter(m -> m.code() == type.code).map(m -> body(m, type));
  }

  Optional<Block> find(Type type) {
    return all(type).findFirst();
  }

  Block get(Type type) {
    return find(type).orElseThrow(() -> Fault.corrupt("a header is incomplete"));
  }

  /** A shared message, such as a named datatype, stands in another header. */
  private Block body(Message message, Type type) {
    Block body = new Block(file, message.body());
    if ((message.flags() & SHARED) == 0) {
      return body;
    }
    long address = new SharedMessage(body.rest(), file.getSuperblock()).getObjectHeaderAddress();
    return new Header(file, address).get(type);
  }
}

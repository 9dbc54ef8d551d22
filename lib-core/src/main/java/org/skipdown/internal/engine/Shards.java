package org.skipdown.internal.engine;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Numbers that some tasks made, regrouped for others to read: a shard has one piece from each of
 * the first tasks. They stay wherever the engine keeps them, until they are closed.
 */
public interface Shards extends AutoCloseable {
  /** One of several passes over a shard. It may run on another machine, and more than once. */
  @FunctionalInterface
  interface Reader<S, R> extends Serializable {
    /** Takes the pieces in the order of the tasks that made them, and leaves them as they are. */
    R run(S shared, int shard, int pass, List<float[]> pieces);
  }

  /** Runs each pass over each shard, as the task {@code pass * shards + shard} of an engine. */
  <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int passes, Reader<S, R> reader, ObjIntConsumer<R> sink);

  @Override
  void close();
}

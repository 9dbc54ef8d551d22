package org.skipdown.internal.engine;

import java.io.Reader;
import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Shards in this JVM's heap.
 *
 * @param pieces indexed {@code [task][shard]}
 */
record HeldShards(Engine engine, List<float[][]> pieces, int shards) implements Shards {
  private record Work<S>(S shared, List<float[][]> pieces) implements Serializable {}

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int passes, Reader<S, R> reader, ObjIntConsumer<R> sink) {
    int count = shards;
    engine.<Work<S>, R>run(
        stage,
        new Work<>(shared, pieces),
        passes * count,
        (work, task) ->
            reader.run(
                work.shared(),
                task % count,
                task / count,
                work.pieces().stream().map(own -> own[task % count]).toList()),
        sink);
  }

  @Override
  public void close() {}
}

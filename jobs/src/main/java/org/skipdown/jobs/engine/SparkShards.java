package org.skipdown.jobs.engine;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.Shards;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Shards as the files of a shuffle, on the executors' own disks. Spark makes the pieces of a lost
 * executor again.
 *
 * @param pieces a partition for each shard. A piece is its task's number, and then its floats
 * @param courier stays open, for making pieces again
 */
record SparkShards(SparkEngine engine, JavaRDD<byte[]> pieces, Courier<?> courier)
    implements Shards {

  static <S extends Serializable> SparkShards of(
      SparkEngine engine,
      String stage,
      S shared,
      int tasks,
      int shards,
      Engine.Task<S, float[][]> task) {
    Courier<S> courier = Courier.of(engine.context(), shared);
    JavaRDD<byte[]> pieces =
        engine
            .context()
            .parallelize(
                IntStream.range(0, tasks).boxed().toList(),
                Math.min(tasks, engine.partitions().orElse(tasks)))
            .flatMapToPair(
                index -> {
                  float[][] own = task.run(courier.shared(), index);
                  return IntStream.range(0, own.length)
                      .mapToObj(shard -> new Tuple2<>(shard, bytes(index, own[shard])))
                      .iterator();
                })
            .partitionBy(new HashPartitioner(shards))
            .values();
    SparkShards made = new SparkShards(engine, pieces, courier);
    try {
      // Reading anything makes all the pieces, here and under their own stage's name.
      engine.run(
          stage,
          0,
          SparkEngine.pruned(pieces.rdd(), 0, 1),
          (none, shard, own) -> 0,
          (none, shard) -> {});
      return made;
    } catch (Throwable e) {
      made.close();
      throw e;
    }
  }

  private static byte[] bytes(int task, float[] piece) {
    byte[] bytes = new byte[Integer.BYTES + Float.BYTES * piece.length];
    buffer(bytes).putInt(task).asFloatBuffer().put(piece);
    return bytes;
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static List<float[]> inOrder(scala.collection.Iterator<byte[]> pieces) {
    Map<Integer, float[]> byTask = new TreeMap<>();
    while (pieces.hasNext()) {
      ByteBuffer bytes = buffer(pieces.next());
      float[] piece = new float[(bytes.capacity() - Integer.BYTES) / Float.BYTES];
      byTask.put(bytes.getInt(), piece);
      bytes.asFloatBuffer().get(piece);
    }
    return List.copyOf(byTask.values());
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S data, int passes, Shards.Reader<S, R> reader, ObjIntConsumer<R> sink) {
    int shards = pieces.getNumPartitions();
    List<RDD<byte[]>> copies = Collections.nCopies(passes, pieces.rdd());
    engine.run(
        stage,
        data,
        engine
            .context()
            .sc()
            .union(CollectionConverters.asScala(copies).toSeq(), pieces.classTag()),
        (own, task, shard) -> reader.run(own, task % shards, task / shards, inOrder(shard)),
        sink);
  }

  @Override
  public void close() {
    if (!engine.context().sc().isStopped()) {
      pieces.rdd().cleanShuffleDependencies(false);
    }
    courier.close();
  }
}

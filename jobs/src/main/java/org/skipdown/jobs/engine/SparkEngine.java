package org.skipdown.jobs.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.RDD;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.Shards;
import scala.Function1;
import scala.collection.Iterator;

/**
 * Runs tasks on a Spark context's executors, from one broadcast of the shared data.
 *
 * @param partitions how many Spark tasks to group a stage's tasks into; by default one each
 */
public record SparkEngine(JavaSparkContext context, OptionalInt partitions) implements Engine {
  /** A partition's results are held until all are done, so a longer stage takes more partitions. */
  private static final int MOST_GROUPED = 2048;

  /** What an executor does with one partition's rows. */
  @FunctionalInterface
  public interface PartitionTask<T, S, R> extends Serializable {
    R run(S shared, int partition, Iterator<T> rows);
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
    int size = 1 + (Math.min(tasks, MOST_GROUPED) - 1) / partitions.orElse(MOST_GROUPED);
    PartitionTask<Integer, S, ArrayList<R>> group =
        (data, partition, none) -> {
          ArrayList<R> results = new ArrayList<>();
          for (int i = 0; i < Math.min(size, tasks - partition * size); i++) {
            results.add(task.run(data, partition * size + i));
          }
          return results;
        };
    ObjIntConsumer<ArrayList<R>> ungroup =
        (results, partition) ->
            IntStream.range(0, results.size())
                .forEach(i -> sink.accept(results.get(i), partition * size + i));
    new SparkStage<>(context, stage, this::empty, group)
        .run(shared, tasks == 0 ? 0 : 1 + (tasks - 1) / size, ungroup);
  }

  @Override
  public <S extends Serializable> Shards split(
      String stage, S shared, int tasks, int shards, double bytes, Task<S, float[][]> task) {
    return SparkShards.of(this, stage, shared, tasks, shards, task);
  }

  @Override
  public boolean holdsShards(double bytes) {
    return false;
  }

  /** Runs a task on each partition of an RDD, as {@link #run} does on numbers. */
  public <T, S extends Serializable, R extends Serializable> void run(
      String stage, S shared, RDD<T> rows, PartitionTask<T, S, R> task, ObjIntConsumer<R> sink) {
    new SparkStage<>(context, stage, (from, to) -> pruned(rows, from, to), task)
        .run(shared, rows.getNumPartitions(), sink);
  }

  private RDD<Integer> empty(int from, int to) {
    return context.parallelize(List.<Integer>of(), to - from).rdd();
  }

  static <T> RDD<T> pruned(RDD<T> rows, int from, int to) {
    return PartitionPruningRDD.create(
        rows,
        (Function1<Object, Object> & Serializable)
            partition -> (Integer) partition >= from && (Integer) partition < to);
  }
}

package org.skipdown.jobs.engine;

import java.io.Serializable;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;

/** Runs tasks in a Spark application of its own, which starts only when there is a task to run. */
public final class SparkRunner implements Runner {
  private static final String MASTER = "spark.master";

  private final String name;
  private final @Nullable String master;
  private final OptionalInt partitions;
  private @Nullable JavaSparkContext context;

  /**
   * Prepares to run.
   *
   * @param master null for spark-submit's master or, without one, all local cores
   */
  public SparkRunner(String name, @Nullable String master, OptionalInt partitions) {
    this.name = name;
    this.master = master;
    this.partitions = partitions;
  }

  @Override
  public <S extends Serializable, R extends Serializable> void run(
      String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
    if (tasks > 0) {
      new SparkEngine(context(), partitions).run(stage, shared, tasks, task, sink);
    }
  }

  private JavaSparkContext context() {
    if (context == null) {
      try {
        context = new JavaSparkContext(configuration());
      } catch (Exception e) {
        if (String.valueOf(e.getMessage()).contains("Could not parse Master URL")) {
          throw new BadInputException(
              "Spark does not know the master '"
                  + master
                  + "'. Give --master local[N] or spark://HOST:PORT; use spark-submit for others.",
              e);
        }
        throw new IllegalStateException("Spark could not start: " + e.getMessage(), e);
      }
    }
    return context;
  }

  private SparkConf configuration() {
    SparkConf conf = new SparkConf();
    boolean submitted = conf.contains(MASTER);
    conf.setMaster(master != null ? master : conf.get(MASTER, "local[*]"));
    if (!submitted || conf.get("spark.app.name", "").startsWith("org.skipdown")) {
      conf.setAppName(name);
    }
    conf.setIfMissing("spark.app.name", name);
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    conf.setIfMissing("spark.executorEnv.OPENBLAS_NUM_THREADS", "1");
    // Results are consumed as they arrive, so their total size is no danger to the driver.
    conf.setIfMissing("spark.driver.maxResultSize", "0");
    if (submitted) {
      conf.setIfMissing("spark.log.level", "WARN");
    } else {
      conf.setIfMissing("spark.ui.enabled", "false");
      if (conf.get(MASTER).matches("local(\\[.*])?")) {
        conf.setIfMissing("spark.driver.host", "127.0.0.1");
        conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      } else {
        conf.setJars(JavaSparkContext.jarOfClass(SparkRunner.class));
      }
    }
    return conf;
  }

  @Override
  public String description() {
    return context == null
        ? "Spark, not started"
        : "Spark " + context.version() + " on " + context.master();
  }

  @Override
  public void close() {
    if (context != null) {
      context.stop();
    }
  }
}

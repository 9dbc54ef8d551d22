package org.skipdown.jobs.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import scala.Option;

/**
 * How a job's Spark application is configured. What the user set for Spark always wins.
 *
 * @param master null for spark-submit's master or, without one, all local cores
 */
public record SparkSetup(String name, @Nullable String master) {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[(\\*|\\d{1,9})(?:\\s*,\\s*\\d+)?])?");

  /** Spark does not start with less. */
  private static final double LEAST_HEAP = 450 * Heap.MEGABYTE;

  /** The launcher lists a connector's jars here, each after a colon. */
  private static final String JARS = "skipdown.jars";

  /** What Spark can do without when it has a single JVM. */
  private static final Map<String, String> EMBEDDED =
      Map.of(
          "spark.driver.host",
          LOOPBACK,
          "spark.driver.bindAddress",
          LOOPBACK,
          Courier.ONE_JVM,
          "true",
          "spark.broadcast.compress",
          "false",
          "spark.broadcast.checksum",
          "false",
          "spark.io.mode.default",
          "NIO",
          "spark.metrics.staticSources.enabled",
          "false",
          "spark.metrics.executorMetricsSource.enabled",
          "false",
          "spark.metrics.appStatusSource.enabled",
          "false");

  /** The classes that take Spark longest to initialise. */
  private static final List<String> SLOW_CLASSES =
      List.of(
          "org.apache.spark.internal.config.package$",
          "org.apache.spark.SparkConf$",
          "org.apache.spark.rdd.RDDOperationScope$",
          "io.netty.buffer.PooledByteBufAllocator");

  /** Returns the application that this JVM is already running, as on a managed platform. */
  public static Optional<JavaSparkContext> running() {
    // Where Spark has not started, this spares loading it.
    if (SparkEnv.get() == null) {
      return Optional.empty();
    }
    Option<SparkContext> active = SparkContext$.MODULE$.getActive();
    return active.isDefined() && !active.get().isStopped()
        ? Optional.of(JavaSparkContext.fromSparkContext(active.get()))
        : Optional.empty();
  }

  String url() {
    return running()
        .map(JavaSparkContext::master)
        .orElse(master != null ? master : System.getProperty("spark.master", "local[*]"));
  }

  /** Refuses, before any input is read, what Spark could not start with. */
  void check() {
    if (master != null && !master.equals(url())) {
      throw Words.refusal("Spark is already running here, on %s. Leave out --master.", url());
    }
    if (running().isEmpty()) {
      Heap.here(0).require(LEAST_HEAP, "Spark's own stores", "add --no-spark");
    }
  }

  /** Returns the heap in which tasks run. An executor's cores count as one unless they are set. */
  Heap heap() {
    Matcher local = LOCAL.matcher(url());
    if (local.matches()) {
      return Heap.here(
          local.group(1) == null
              ? 1
              : local.group(1).equals("*")
                  ? Runtime.getRuntime().availableProcessors()
                  : Integer.parseInt(local.group(1)));
    }
    SparkConf conf = running().map(JavaSparkContext::getConf).orElseGet(SparkConf::new);
    return new Heap(
        Heap.Owner.EXECUTOR,
        conf.getSizeAsMb("spark.executor.memory", "1g") << 20,
        conf.getInt("spark.executor.cores", 1));
  }

  boolean isLocal() {
    return url().matches("local(\\[.*])?");
  }

  boolean isEmbedded() {
    return isLocal() && !isSubmitted();
  }

  private static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  static boolean isDriverInCluster() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** Returns whether this JVM is YARN's application master. */
  public static boolean isDriverOnYarn() {
    return isDriverInCluster() && "yarn".equals(System.getProperty("spark.master"));
  }

  /** Does the part of Spark's start that opens nothing and so needs no undoing. */
  void warmUp() {
    if (isEmbedded()) {
      // Otherwise Spark looks up the machine's name, which is slow or fails on some networks.
      Utils.setCustomHostname(LOOPBACK);
    }
    for (String name : SLOW_CLASSES) {
      try {
        Class.forName(name);
      } catch (ClassNotFoundException e) {
        // Another version of Spark, which starts without this help.
      }
    }
  }

  SparkConf configuration() {
    SparkConf conf = new SparkConf().setMaster(url());
    // Without --name, spark-submit names the application after its class.
    if (conf.get("spark.app.name", "org.skipdown").startsWith("org.skipdown")) {
      conf.setAppName(name);
    }
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    // What is shuffled are measurements, which do not compress.
    conf.setIfMissing("spark.shuffle.compress", "false");
    BlasSetup.THREAD_VARIABLES.forEach(name -> conf.setIfMissing("spark.executorEnv." + name, "1"));
    // Results are consumed as they arrive, so their total size is no danger to the driver.
    conf.setIfMissing("spark.driver.maxResultSize", "0");
    if (isSubmitted()) {
      return conf.setIfMissing("spark.log.level", "WARN");
    }
    conf.setIfMissing("spark.ui.enabled", "false");
    if (isLocal()) {
      EMBEDDED.forEach(conf::setIfMissing);
    } else {
      conf.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(getClass())));
      Optional.ofNullable(System.getProperty(JARS))
          .ifPresent(
              jars -> conf.set("spark.jars", conf.get("spark.jars") + jars.replace(':', ',')));
    }
    return conf;
  }
}

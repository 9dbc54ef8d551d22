package org.skipdown.hadoop;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** HDFS and YARN on 127.0.0.1, and the ways to run the jar against them. */
final class MiniHadoop implements AutoCloseable {

  static final String USER = "ordinary";

  private static final String JAVA_HOME = System.getProperty("java.home");

  private final Path folder;
  private final MiniDFSCluster hdfs;
  private final MiniYARNCluster yarn = new MiniYARNCluster("skipdown", 1, 1, 1);

  MiniHadoop(Path folder) throws IOException {
    this.folder = folder;
    Configuration site = new YarnConfiguration();
    Map.of(
            "hadoop.proxyuser.gateway.hosts", "*",
            "hadoop.proxyuser.gateway.groups", "*",
            "hadoop.proxyuser.gateway.users", "*",
            "dfs.replication", "1",
            "yarn.resourcemanager.bind-host", "127.0.0.1",
            "yarn.nodemanager.bind-host", "127.0.0.1",
            "yarn.nodemanager.disk-health-checker.enable", "false",
            "yarn.nodemanager.pmem-check-enabled", "false",
            "yarn.nodemanager.vmem-check-enabled", "false",
            "yarn.scheduler.capacity.maximum-am-resource-percent", "1")
        .forEach(site::set);
    site.set("yarn.scheduler.capacity.root.queues", "default");
    site.set("yarn.scheduler.capacity.root.default.capacity", "100");
    hdfs = new MiniDFSCluster.Builder(site, folder.resolve("hdfs").toFile()).build();
    site.set("fs.defaultFS", hdfs.getURI().toString());
    // The mini-cluster has put a class of its own there.
    site.set("net.topology.node.switch.mapping.impl", "org.apache.hadoop.net.ScriptBasedMapping");
    yarn.init(site);
    yarn.start();
    Files.createDirectory(folder.resolve("conf"));
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream out = Files.newOutputStream(folder.resolve("conf").resolve(name))) {
        yarn.getConfig().writeXml(out);
      }
    }
    Installation.layOutIn(folder);
  }

  /** Returns the file system as its superuser. */
  DistributedFileSystem files() throws IOException {
    return hdfs.getFileSystem();
  }

  Job launch(String... arguments) throws IOException {
    return start(
        USER,
        Stream.concat(Stream.of("bash", folder + "/home/scripts/skipdown"), Stream.of(arguments)));
  }

  /** Runs what spark-submit runs. */
  Job submit(String user, List<String> options, String... arguments) throws IOException {
    return submit(JAVA_HOME, user, options, arguments);
  }

  Job submit(String javaHome, String user, List<String> options, String... arguments)
      throws IOException {
    List<String> java =
        List.of(
            javaHome + "/bin/java",
            "@" + Installation.PROJECT + "/conf/jvm.options",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            folder + "/conf:" + folder + "/home/lib/spark/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--conf=spark.ui.enabled=false",
            "--class=org.skipdown.jobs.cli.Main");
    return start(
        user,
        Stream.of(java, options, List.of("local:" + Installation.JAR), List.of(arguments))
            .flatMap(List::stream));
  }

  Job submitToYarn(String... arguments) throws IOException {
    List<String> options =
        new ArrayList<>(
            List.of(
                "--master=yarn",
                "--deploy-mode=cluster",
                "--properties-file=" + Installation.PROJECT + "/conf/spark-submit.properties",
                "--driver-memory=1g",
                "--executor-memory=1g",
                "--num-executors=1",
                "--conf=spark.yarn.jars=local:" + folder + "/home/lib/spark/*",
                "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf=spark.kryo.registrationRequired=true"));
    for (String process : List.of("spark.yarn.appMasterEnv", "spark.executorEnv")) {
      options.add("--conf=" + process + ".JAVA_HOME=" + JAVA_HOME);
      options.add("--conf=" + process + ".SPARK_LOCAL_IP=127.0.0.1");
    }
    return submit(USER, options, arguments);
  }

  private Job start(String user, Stream<String> command) throws IOException {
    return Job.start(
        folder,
        Map.of(
            "JAVA_HOME",
            JAVA_HOME,
            "HADOOP_CONF_DIR",
            folder + "/conf",
            "HADOOP_USER_NAME",
            user,
            "SKIPDOWN_CACHE",
            "off",
            "SKIPDOWN_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1"),
        command);
  }

  @Override
  public void close() {
    yarn.stop();
    hdfs.shutdown();
  }
}

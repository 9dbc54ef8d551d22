package org.skipdown.jobs.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.skipdown.jobs.engine.SparkSetup;
import scala.Tuple2;

/** Hadoop's file systems. Local files never pay for reading the cluster's settings. */
final class FileSystems {
  private FileSystems() {}

  static FileSystem local() {
    return Local.INSTANCE;
  }

  static FileSystem remote(URI uri) throws IOException {
    return Cluster.get(uri);
  }

  /** Writes no checksum files, and leaves permissions to the umask instead of forking chmod. */
  private static final class Local extends RawLocalFileSystem {
    static final Local INSTANCE = new Local();

    private Local() {
      try {
        initialize(URI.create("file:///"), new Configuration(false));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void setPermission(Path path, FsPermission permission) {}
  }

  /** Reads core-site.xml from the class path, then Spark's {@code spark.hadoop.*} settings. */
  private static final class Cluster {
    private static final String PREFIX = "spark.hadoop.";
    private static final Configuration SITE = new Configuration();

    static FileSystem get(URI uri) throws IOException {
      // A managed platform keeps its credentials with the application that it started.
      Configuration settings =
          new Configuration(
              SparkSetup.running().map(JavaSparkContext::hadoopConfiguration).orElse(SITE));
      for (String key : System.getProperties().stringPropertyNames()) {
        if (key.startsWith(PREFIX)) {
          settings.set(key.substring(PREFIX.length()), System.getProperty(key));
        }
      }
      SparkEnv spark = SparkEnv.get();
      if (spark != null) {
        for (Tuple2<String, String> setting : spark.conf().getAllWithPrefix(PREFIX)) {
          settings.set(setting._1(), setting._2());
        }
      }
      try {
        return FileSystem.get(uri, settings);
      } catch (RuntimeException e) {
        // Hadoop reports a missing connector class or an unknown host unchecked.
        throw new IOException(e.getMessage(), e);
      }
    }
  }
}

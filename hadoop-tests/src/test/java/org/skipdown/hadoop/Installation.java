package org.skipdown.hadoop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The product as its archive lays it out, and what else the tests run. */
final class Installation {
  static final Path PROJECT = Path.of(System.getProperty("skipdown.home"));
  static final Path JAR = PROJECT.resolve("jobs/target/skipdown.jar");

  private Installation() {}

  /** Puts it in {@code home} within a folder, with Spark's module for YARN. */
  static void layOutIn(Path folder) throws IOException {
    for (String name :
        List.of(
            "scripts/skipdown",
            "scripts/common.bash",
            "conf/jvm.options",
            "conf/log4j2.properties")) {
      Files.createDirectories(folder.resolve("home").resolve(name).getParent());
      Files.copy(PROJECT.resolve(name), folder.resolve("home").resolve(name));
    }
    Path jars = Files.createDirectories(folder.resolve("home/lib/spark"));
    Files.copy(JAR, jars.resolveSibling("skipdown.jar"));
    String spark = Files.readString(PROJECT.resolve("jobs/target/spark.classpath"));
    for (String jar : Stream.concat(paths(spark), ownJars(".*spark-yarn.*")).toList()) {
      Files.copy(Path.of(jar), jars.resolve(Path.of(jar).getFileName()));
    }
  }

  /** Returns the jars of this module's dependencies whose paths match. */
  static Stream<String> ownJars(String pattern) {
    return paths(System.getProperty("java.class.path")).filter(jar -> jar.matches(pattern));
  }

  private static Stream<String> paths(String classPath) {
    return Stream.of(classPath.split(File.pathSeparator, -1));
  }

  /** Returns the path in an environment variable. Without it a test is skipped, or in CI fails. */
  static String optional(String variable) {
    String path = System.getenv().getOrDefault(variable, "");
    assumeTrue(!path.isEmpty() || "true".equals(System.getenv("CI")), variable + " is not set");
    assertThat(path).as(variable).isNotEmpty();
    return path;
  }

  /** Returns 100 rows of chains of four. */
  static String scan(Random random) {
    StringBuilder text = new StringBuilder();
    double value = 0;
    for (int cell = 0; cell < 100 * 12; cell++) {
      value = random.nextGaussian() + (cell % 4 == 0 ? 0 : 0.7 * value);
      text.append((float) value).append(cell % 12 == 11 ? '\n' : ',');
    }
    return text.toString();
  }
}

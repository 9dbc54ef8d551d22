package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A copy of the scripts in a folder of its own, run with nothing in the environment but Java. */
final class Sandbox {
  static final Path PROJECT = Path.of(System.getProperty("skipdown.home"));
  static final Path JAR = PROJECT.resolve("jobs/target/skipdown.jar");
  static final Path SPARK_CLASSPATH = PROJECT.resolve("jobs/target/spark.classpath");

  /** Only there to end a hang: a step takes seconds unless the machine is overloaded. */
  static final Duration PATIENCE = Duration.ofMinutes(15);

  record Outcome(int status, String out, String err) {}

  record Running(Process process, Path out, Path err) {
    Outcome finish() throws IOException, InterruptedException {
      try {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
            .as("ended in time, having said: %s", Files.readString(err))
            .isTrue();
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
      }
    }
  }

  final Path folder;
  final Path home;
  final Map<String, String> environment = new HashMap<>();

  Sandbox(Path folder) throws IOException {
    this.folder = folder.toRealPath();
    this.home = this.folder.resolve("skip down");
    for (String name : List.of("scripts", "conf", "examples")) {
      Files.createDirectories(home.resolve(name));
      try (Stream<Path> files = Files.list(PROJECT.resolve(name))) {
        for (Path file : files.toList()) {
          Files.copy(
              file, home.resolve(PROJECT.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    environment.put("PATH", System.getenv("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("HOME", this.folder.toString());
  }

  static List<Path> sparkJars() throws IOException {
    return Stream.of(Files.readString(SPARK_CLASSPATH).split(File.pathSeparator, -1))
        .map(Path::of)
        .toList();
  }

  /** Lays the jars out as the archive does. */
  Sandbox unpacked() throws IOException {
    Path spark = Files.createDirectories(home.resolve("lib/spark"));
    Files.copy(JAR, home.resolve("lib/skipdown.jar"));
    for (Path jar : sparkJars()) {
      Files.createSymbolicLink(spark.resolve(jar.getFileName()), jar);
    }
    return this;
  }

  /** JUnit warns of every link that leads out of a temporary folder. */
  void deleteLinks() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path link : files.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  Path write(String name, String text) throws IOException {
    Path file = home.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  void writeScript(String name, String body) throws IOException {
    assertThat(write(name, "#!/usr/bin/env bash\n" + body).toFile().setExecutable(true)).isTrue();
  }

  /** Starts a file of the copy, with the folder above the copy as the working directory. */
  Running start(String script, String... arguments) throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(home.resolve(script).toString()), Stream.of(arguments))
                    .toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return new Running(builder.start(), out, err);
  }

  Outcome run(String script, String... arguments) throws IOException, InterruptedException {
    return start(script, arguments).finish();
  }
}

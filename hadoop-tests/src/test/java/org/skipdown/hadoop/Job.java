package org.skipdown.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process, with its standard output and error in one file. */
record Job(Process process, Path log) {
  /** Only there to end a hang. */
  private static final int PATIENCE_MINUTES = 10;

  static Job start(Path folder, Map<String, String> environment, Stream<String> command)
      throws IOException {
    Path log = Files.createTempFile(folder, "job", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command.toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
    return new Job(builder.start(), log);
  }

  String finish(int status) throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
          .as(Files.readString(log))
          .isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isEqualTo(status);
      return Files.readString(log);
    } finally {
      process.destroyForcibly();
    }
  }
}

package org.skipdown.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.opentest4j.TestAbortedException;

/** Programs that only some tests need. Without one they are skipped, or fail if CI is true. */
public final class Tools {
  private Tools() {}

  /** Returns the first of these programs that is on PATH. */
  public static Path find(String purpose, String... names) {
    for (String name : names) {
      for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
        Path program = Path.of(folder, name);
        if (!folder.isEmpty() && Files.isRegularFile(program) && Files.isExecutable(program)) {
          return program;
        }
      }
    }
    throw unavailable(purpose, "none of " + Arrays.toString(names) + " is on PATH");
  }

  /** Returns what skips the test. */
  public static TestAbortedException unavailable(String purpose, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError("CI must run " + purpose + ", but " + reason + ".");
    }
    String message = "Skipped " + purpose + ": " + reason + ".";
    System.out.println(message);
    return new TestAbortedException(message);
  }

  /** How a program ended, with all that it printed. */
  public record Exit(int status, String output) {
    /** Returns the output, and fails the test unless the program succeeded. */
    public String passed() {
      assertThat(status).as(output).isZero();
      return output;
    }
  }

  public static Exit run(Path folder, Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Exit(process.waitFor(), output);
  }
}

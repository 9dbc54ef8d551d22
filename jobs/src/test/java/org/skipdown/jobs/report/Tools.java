package org.skipdown.jobs.report;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.opentest4j.TestAbortedException;

/** Programs that only some tests need. Without one they are skipped, or fail if CI is true. */
final class Tools {
  private Tools() {}

  /** Returns the first of these programs that is on PATH. */
  static Path find(String purpose, String... names) {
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
  static TestAbortedException unavailable(String purpose, String reason) {
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError("CI must run " + purpose + ", but " + reason + ".");
    }
    String message = "Skipped " + purpose + ": " + reason + ".";
    System.out.println(message);
    return new TestAbortedException(message);
  }
}

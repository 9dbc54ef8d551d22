package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.skipdown.Slow;

/** The reports' HTML, CSS and JavaScript pass Prettier and ESLint. */
@Slow
class WebSourcesTest {
  private static final String PURPOSE = "the formatter and linter of the reports' sources";
  private static final Path WEB = Path.of(System.getProperty("skipdown.home"), "jobs/web");

  private record Exit(int status, String output) {}

  private static Exit run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(WEB.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Exit(process.waitFor(), output);
  }

  @Test
  @DisabledIfSystemProperty(named = "quick", matches = ".*")
  void areFormattedAndClean() throws IOException, InterruptedException {
    String npm = Tools.find(PURPOSE, "npm.cmd", "npm").toString();
    Path installed = WEB.resolve("node_modules/.package-lock.json");
    if (!Files.exists(installed)
        || Files.getLastModifiedTime(installed)
                .compareTo(Files.getLastModifiedTime(WEB.resolve("package-lock.json")))
            < 0) {
      Exit install =
          run(npm, "ci", "--engine-strict", "--ignore-scripts", "--no-audit", "--fetch-retries=0");
      if (install.status() != 0) {
        throw Tools.unavailable(PURPOSE, "'npm ci' failed:\n" + install.output());
      }
    }
    Exit check = run(npm, "run", "--silent", "check");
    assertThat(check.status())
        .as("%s%n'npm run format' mends the layout.", check.output())
        .isZero();
  }

  @Test
  void theLockFileNamesNoRegistry() throws IOException {
    assertThat(Runs.json(WEB.resolve("package-lock.json")).findValues("resolved")).isEmpty();
  }
}

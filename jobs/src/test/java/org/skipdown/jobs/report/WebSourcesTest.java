package org.skipdown.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.skipdown.Slow;
import org.skipdown.jobs.Tools;

/** The reports' HTML, CSS and JavaScript pass Prettier and ESLint. */
@Slow
class WebSourcesTest {
  private static final String PURPOSE = "the formatter and linter of the reports' sources";
  private static final Path WEB = Path.of(System.getProperty("skipdown.home"), "jobs/web");

  private static Tools.Exit run(String... command) throws IOException, InterruptedException {
    return Tools.run(WEB, Map.of(), command);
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
      Tools.Exit install =
          run(npm, "ci", "--engine-strict", "--ignore-scripts", "--no-audit", "--fetch-retries=0");
      if (install.status() != 0) {
        throw Tools.unavailable(PURPOSE, "'npm ci' failed:\n" + install.output());
      }
    }
    Tools.Exit check = run(npm, "run", "--silent", "check");
    assertThat(check.status())
        .as("%s%n'npm run format' mends the layout.", check.output())
        .isZero();
  }

  @Test
  void theLockFileNamesNoRegistry() throws IOException {
    assertThat(Runs.json(WEB.resolve("package-lock.json")).findValues("resolved")).isEmpty();
  }
}

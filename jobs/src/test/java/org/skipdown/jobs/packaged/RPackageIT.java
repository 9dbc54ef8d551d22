package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.jobs.Tools;
import org.skipdown.jobs.output.Platform;

/** Lints all R code, and checks the R package's tarball, which runs its tests. */
class RPackageIT {
  private static Tools.Exit evaluate(String code) throws Exception {
    return Tools.run(Sandbox.PROJECT, Map.of(), "Rscript", "-e", code);
  }

  private static void require(String purpose, String... packages) throws Exception {
    Tools.find(purpose, "Rscript");
    for (String name : packages) {
      if (evaluate("quit(status = !nzchar(system.file(package = '" + name + "')))").status() != 0) {
        throw Tools.unavailable(purpose, "R lacks the package " + name);
      }
    }
  }

  @Test
  void lintrPassesAllRCode() throws Exception {
    require("lintr", "lintr");
    evaluate(
            "files <- dir(c('clients/r', 'bench'), '[.]R$', recursive = TRUE, full.names = TRUE);"
                + " found <- lapply(files, lintr::lint); invisible(lapply(found, print));"
                + " quit(status = length(files) < 10 || any(lengths(found) > 0))")
        .passed();
  }

  @Test
  void theTarballPassesItsCheckButForTheLicence(@TempDir Path folder) throws Exception {
    require("the R package's tests", "jsonlite", "processx", "testthat", "igraph");
    Sandbox sandbox = new Sandbox(folder).unpacked();
    Map<String, String> environment =
        Map.of(
            "SKIPDOWN_COMMAND", sandbox.home.resolve("scripts/skipdown").toString(),
            "SKIPDOWN_CHECKOUT", Sandbox.PROJECT.toString(),
            "JAVA_HOME", System.getProperty("java.home"),
            "XDG_CACHE_HOME", folder.toString(),
            "SKIPDOWN_JAVA_OPTS", "-XX:TieredStopAtLevel=1",
            // With no repositories, the check asks the network for nothing.
            "R_PROFILE_USER",
                sandbox.write("profile.R", "options(repos = character())\n").toString());
    try {
      Tools.run(
              folder,
              environment,
              "R",
              "CMD",
              "build",
              Sandbox.PROJECT.resolve("clients/r").toString())
          .passed();
      String tarball = "skipdown_" + Platform.version() + ".tar.gz";
      assertThat(
              Tools.run(folder, environment, "R", "CMD", "check", "--no-manual", tarball).passed())
          .contains("Non-standard license specification", "Status: 1 WARNING\n");
      assertThat(folder.resolve("skipdown.Rcheck/tests/testthat.Rout"))
          .content()
          .contains("FAIL 0 | WARN 0 | SKIP 0");
    } finally {
      sandbox.deleteLinks();
    }
  }
}

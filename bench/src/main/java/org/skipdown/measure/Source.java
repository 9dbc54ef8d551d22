package org.skipdown.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A long run that figures come from. */
sealed interface Source {
  /** Returns the name of its folder. */
  String name();

  /** Returns the file that says what is run. */
  Path definition(Path home) throws IOException;

  /** Returns the command, to be run in the checkout. */
  List<String> command(Path folder, double share);

  /** Returns the rows of its table, among the lines that it printed. A study has files instead. */
  default List<List<String>> rows(List<String> printed) {
    return List.of();
  }

  private static long part(int runs, double share) {
    return Math.max(1, Math.round(runs * share));
  }

  /**
   * A shipped study.
   *
   * @param procedures in place of the file's, unless it is empty
   */
  record Study(String file, int repetitions, List<String> procedures) implements Source {
    Study(String file, int repetitions, String... procedures) {
      this(file, repetitions, List.of(procedures));
    }

    @Override
    public String name() {
      return procedures.isEmpty() ? file : file + "." + procedures.get(0);
    }

    @Override
    public Path definition(Path home) {
      return home.resolve("conf/studies/" + file + ".conf");
    }

    @Override
    public List<String> command(Path folder, double share) {
      return Stream.concat(
              Stream.of(
                  "scripts/skipdown",
                  "simulate",
                  definition(Path.of("")).toString(),
                  "--out=" + folder,
                  "--repetitions=" + part(repetitions, share),
                  "--no-spark",
                  "--quiet"),
              Stream.of(procedures)
                  .filter(own -> !own.isEmpty())
                  .map(own -> "--procedures=" + String.join(",", own)))
          .toList();
    }
  }

  /**
   * A test that is given more runs than usual. It prints each row of its table as {@code # CASE:
   * FINDING}.
   *
   * @param property the system property that sets its runs
   * @param options more for Maven
   */
  record Test(Module module, String name, String property, int runs, List<String> options)
      implements Source {
    enum Module {
      CORE("lib-core"),
      JOBS("jobs");

      private final String folder;

      Module(String folder) {
        this.folder = folder;
      }
    }

    Test(Module module, String name, String property, int runs, String... options) {
      this(module, name, property, runs, List.of(options));
    }

    /** A test that always does the same. */
    Test(Module module, String name) {
      this(module, name, "runs", 1);
    }

    @Override
    public Path definition(Path home) throws IOException {
      try (Stream<Path> files = Files.walk(home.resolve(module.folder + "/src/test/java"))) {
        return files
            .filter(file -> file.endsWith(name + ".java"))
            .findFirst()
            .orElseThrow(() -> new IOException("There is no test " + name + "."));
      }
    }

    @Override
    public List<String> command(Path folder, double share) {
      return Stream.concat(
              Stream.of(
                  "./mvnw",
                  "-B",
                  "-Dquick",
                  "-Punit",
                  "-DexcludedGroups=none",
                  "-pl=" + module.folder,
                  "-am",
                  "test",
                  "-Dtest=" + name,
                  "-Dsurefire.failIfNoSpecifiedTests=false",
                  "-Dskipdown." + property + "=" + part(runs, share)),
              options.stream())
          .toList();
    }

    @Override
    public List<List<String>> rows(List<String> printed) {
      return printed.stream()
          .filter(line -> line.startsWith("# ") && line.contains(": "))
          .map(line -> List.of(line.substring(2).split(": ", 2)))
          .toList();
    }
  }

  /** A section of the benchmarks. It prints the machine, and then a table. */
  record Timing(String section) implements Source {
    @Override
    public String name() {
      return "speed." + section;
    }

    @Override
    public Path definition(Path home) {
      return home.resolve("scripts/bench");
    }

    @Override
    public List<String> command(Path folder, double share) {
      return List.of("scripts/bench", section);
    }

    @Override
    public List<List<String>> rows(List<String> printed) {
      return printed.stream()
          .filter(line -> line.startsWith("| ") && !line.contains("| skipped: "))
          .skip(1)
          .map(line -> Stream.of(line.split("\\|", -1)).map(String::strip).toList().subList(1, 4))
          .toList();
    }
  }
}

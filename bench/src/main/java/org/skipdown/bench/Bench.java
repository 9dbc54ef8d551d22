package org.skipdown.bench;

import static org.skipdown.internal.text.Words.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.jobs.engine.BlasSetup;
import org.skipdown.option.Choice;

/** Runs the sections that the command line names, or all, and prints a Markdown table. */
public final class Bench {
  private enum Section implements Choice {
    CLIME,
    BOOTSTRAP,
    READ,
    EXAMPLE,
    CLIENTS,
    INFER,
    SCALE,
    TALL,
    MODELS,
    SURVEY,
    PAPER,
    COHORT,
    POPULATION,
    DIFFERENCES,
    BIOBANK,
    INVARIANTS
  }

  private Bench() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> names = new ArrayList<>(List.of(arguments));
    boolean small = names.remove("--small");
    List<String> known = Stream.of(Section.values()).map(Section::label).toList();
    if (!known.containsAll(names)) {
      System.err.println("Usage: scripts/bench [--small] [SECTION...]");
      System.err.println("Sections: " + String.join(", ", known) + ". By default, all.");
      System.err.println(
          "--small takes a tenth of the columns, only to check that all of it runs.");
      System.err.println(
          "SKIPDOWN_BASELINE may name another checkout, in which to time the long jobs too.");
      System.exit(names.contains("--help") ? 0 : 2);
    }
    Path folder = Files.createTempDirectory("skipdown-bench");
    boolean passed = true;
    try {
      Timer timer = new Timer(Path.of(System.getProperty("skipdown.home")), folder, small);
      Sections sections = new Sections(timer);
      // The first run makes the start-up cache, and is not timed.
      timer.jobInto(folder.resolve("first"), "", "infer", sections.exampleFile(), "--no-spark");
      System.out.println(machine() + "\n\n" + Sections.HEADER);
      for (Section section : Section.values()) {
        if (names.isEmpty() || names.contains(section.label())) {
          passed &= run(section, sections);
        }
      }
    } finally {
      delete(folder);
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean run(Section section, Sections sections) throws InterruptedException {
    People people = new People(sections.timer());
    try {
      switch (section) {
        case CLIME -> sections.clime();
        case BOOTSTRAP -> sections.bootstrap();
        case READ -> sections.read();
        case EXAMPLE -> sections.example();
        case CLIENTS -> new Clients(sections.timer()).example();
        case INFER -> sections.infer();
        case SCALE -> sections.scale();
        case TALL -> sections.tall();
        case PAPER -> sections.paper();
        case MODELS -> sections.models();
        case SURVEY -> sections.survey();
        case COHORT -> sections.cohort();
        case POPULATION -> people.population();
        case DIFFERENCES -> people.differences();
        case BIOBANK -> people.biobank();
        case INVARIANTS -> sections.invariants();
      }
      return true;
    } catch (IOException | RunnerException e) {
      System.out.println("| " + section.label() + " | | failed |");
      e.printStackTrace(System.err);
      return false;
    }
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    return (Files.exists(info) ? Files.readAllLines(info) : List.<String>of())
        .stream()
            .filter(line -> line.matches("(model name|cpu family|model)\\s*:.*"))
            .distinct()
            .map(line -> line.replaceAll("\\s*:\\s*", " "))
            .collect(Collectors.joining(", "));
  }

  private static String machine() throws IOException {
    BlasSetup.prepare();
    return format(
        "%d cores (%s), %s %s, Java %s, %s.",
        Runtime.getRuntime().availableProcessors(),
        processor(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        System.getProperty("java.version"),
        Blas.name());
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}

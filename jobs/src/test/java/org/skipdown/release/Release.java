package org.skipdown.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.params.provider.Arguments;
import org.skipdown.jobs.cohort.Lab;

/** What a released commit offered and wrote, and the inputs that it was given. */
record Release(String commit) {
  static final Release FIRST = new Release("12ad451");

  /** Where every release ran its commands, as the paths in its results say. */
  static final String WRITTEN_IN = "/tmp/lab";

  private static final Path RELEASES =
      Path.of(System.getProperty("skipdown.home"), "jobs/src/test/released");

  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders
          .filter(Files::isDirectory)
          .sorted()
          .map(folder -> new Release(folder.getFileName().toString()))
          .toList();
    }
  }

  /** Returns each release with each folder that its commands wrote. */
  static List<Arguments> folders() throws IOException {
    List<Arguments> folders = new ArrayList<>();
    for (Release release : all()) {
      release.lines("commands.txt").stream()
          .map(command -> command.substring(command.lastIndexOf(' ') + 1))
          .distinct()
          .forEach(folder -> folders.add(Arguments.of(release, folder)));
    }
    return folders;
  }

  List<String> lines(String name) throws IOException {
    return Files.readAllLines(RELEASES.resolve(commit).resolve(name));
  }

  Lab copyTo(Path home) throws IOException {
    FileUtils.copyDirectory(RELEASES.resolve(commit).toFile(), home.toFile());
    return new Lab(home);
  }

  /** Returns the commands that wrote a folder, in their order. */
  List<String> commands(String folder) throws IOException {
    return lines("commands.txt").stream()
        .filter(command -> command.endsWith("--out " + folder))
        .toList();
  }

  /** Runs a command into its own folder or another, and returns all that it said. */
  static String run(Lab lab, String command, String out) {
    List<String> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
    arguments.set(arguments.size() - 1, lab.path(out));
    arguments.replaceAll(word -> word.startsWith("inputs/") ? lab.path(word) : word);
    Lab.Run run = Lab.run(arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out() + run.err();
  }

  @Override
  public String toString() {
    return commit;
  }
}

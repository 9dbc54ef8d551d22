package org.skipdown.measure;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * The finished runs, each in a folder of its own.
 *
 * @param revision today's revision of the method
 * @param changes the names of the runs that a revision changed. One that is not listed changed all.
 */
record Store(Path home, Path root, int revision, Map<Integer, Set<String>> changes) {
  /** Holds the format, the method's revision, a hash of the definition, and the share of runs. */
  private static final String STAMP = "finished.txt";

  private static final String FORMAT = "1";
  private static final String LOG = "printed.txt";

  Path folder(Source source) {
    return root.resolve(source.name());
  }

  /** Returns whether it has finished, by today's method, with at least a share of its runs. */
  boolean has(Source source, double share) throws IOException {
    Path file = folder(source).resolve(STAMP);
    List<String> stamp = Files.exists(file) ? Files.readAllLines(file) : List.of();
    return stamp.size() == 4
        && stamp.get(0).equals(FORMAT)
        && isCurrent(source, Integer.parseInt(stamp.get(1)))
        && stamp.get(2).equals(hash(source))
        && Double.parseDouble(stamp.get(3)) >= share;
  }

  private boolean isCurrent(Source source, int stored) {
    return stored <= revision
        && IntStream.rangeClosed(stored + 1, revision)
            .allMatch(
                since -> changes.containsKey(since) && !changes.get(since).contains(source.name()));
  }

  private String hash(Source source) throws IOException {
    String text = Files.readString(source.definition(home)) + source.command(Path.of(""), 1);
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  /** Runs it. A study goes on from the repetitions that it has. */
  void run(Source source, double share) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(folder(source));
    Files.deleteIfExists(folder.resolve(STAMP));
    Process process =
        new ProcessBuilder(source.command(folder, share))
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(LOG).toFile())
            .start();
    if (process.waitFor() != 0) {
      throw new IOException(source.name() + " failed. See " + folder.resolve(LOG) + ".");
    }
    if (!(source instanceof Source.Study) && printed(source).isEmpty()) {
      throw new IOException(source.name() + " gave no figure. Does SKIPDOWN_DATA name its data?");
    }
    Files.write(
        folder.resolve(STAMP),
        List.of(FORMAT, String.valueOf(revision), hash(source), String.valueOf(share)));
  }

  /** Returns the rows that a test or a benchmark printed. */
  List<List<String>> printed(Source source) throws IOException {
    return source.rows(Files.readAllLines(folder(source).resolve(LOG)));
  }

  List<Row> summary(Source study) throws IOException {
    return Row.read(folder(study).resolve("summary.csv"));
  }
}

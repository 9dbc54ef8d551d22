package org.skipdown.jobs.cohort.roster;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.input.grid.Numbers;
import org.skipdown.jobs.input.grid.Source;

/**
 * XCP-D may write a session's runs once more, joined, under their name without {@code run}. A run
 * of its own may have such a name too, so the rows decide.
 */
final class Concatenations {
  private static final Set<String> DROPPED = Set.of("run", "dir", "acq");

  /** The cells by which a row is known. */
  private static final int CELLS = 8;

  private Concatenations() {}

  /** Returns whether a series repeats some others of its folder. */
  static boolean isOne(BidsFile series, List<BidsFile> beside) {
    List<BidsFile> runs = beside.stream().filter(other -> couldHold(series, other)).toList();
    if (runs.isEmpty()) {
      return false;
    }
    try {
      Set<List<Float>> starts = new HashSet<>();
      runs.forEach(
          run ->
              rows(
                      run,
                      all ->
                          all.map(Concatenations::start)
                              .filter(row -> new HashSet<>(row).size() > 1)
                              .findFirst())
                  .ifPresent(starts::add));
      return rows(series, all -> all.map(Concatenations::start).anyMatch(starts::contains))
          || (runs.size() > 1
              && rows(series, Stream::count)
                  == runs.stream().mapToLong(run -> rows(run, Stream::count)).sum());
    } catch (BadInputException e) {
      // The names must do. A run that cannot be read fails its subject later.
      return runs.size() > 1;
    }
  }

  private static boolean couldHold(BidsFile series, BidsFile run) {
    Map<String, String> rest = new HashMap<>(run.entities());
    return !series.entities().containsKey("run")
        && rest.keySet()
            .removeIf(each -> DROPPED.contains(each) && !series.entities().containsKey(each))
        && rest.equals(series.entities());
  }

  /** Takes floats, since a number that was read and written again may differ in its last digits. */
  private static List<Float> start(String line) {
    return Stream.of(line.split("\t", CELLS + 1))
        .limit(CELLS)
        .map(cell -> (float) Numbers.parse(cell.strip(), false))
        .toList();
  }

  /** Applies a function to the lines below the header. */
  private static <T> T rows(BidsFile table, Function<Stream<String>, T> use) {
    return Source.read(
        table.file(),
        source -> {
          BufferedReader text =
              new BufferedReader(new InputStreamReader(source.stream(), StandardCharsets.UTF_8));
          try {
            return use.apply(text.lines().filter(line -> !line.isEmpty()).skip(1));
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
  }
}

package org.skipdown.internal.sample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Indices;

/**
 * Where each row lies in time: in which run, and how far into it. A run's rows are next to each
 * other, and rows that were left out leave gaps of their length.
 *
 * @param runStarts each run's first row, and then the number of rows
 * @param times each row's position in its run
 * @param sources each row's position in the table as the user gave it
 * @param given how many rows that table had
 */
public record Timeline(int[] runStarts, int[] times, int[] sources, int given)
    implements Serializable {
  /** A mean for each run of m rows biases a logistic regression by about 1 / m. */
  private static final int LONG_RUN = 30;

  /**
   * A recursive band-pass makes about so many rows at each end of a run loud. Shrinking mends them.
   */
  static final int RINGING = 16;

  /** Returns one run without a gap. */
  public static Timeline of(int rows) {
    return of(new int[rows], new BitSet());
  }

  /** Arranges a table's rows, given the number of each one's run and the rows to leave out. */
  public static Timeline of(int[] runOfRow, BitSet leftOut) {
    int runs = IntStream.of(runOfRow).max().orElse(0) + 1;
    int[] starts = new int[runs + 1];
    IntStream.range(0, runOfRow.length)
        .filter(row -> !leftOut.get(row))
        .forEach(row -> starts[runOfRow[row] + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] clock = new int[runs];
    int[] times = new int[starts[runs]];
    int[] sources = new int[starts[runs]];
    for (int row = 0; row < runOfRow.length; row++) {
      int run = runOfRow[row];
      if (!leftOut.get(row)) {
        times[next[run]] = clock[run];
        sources[next[run]++] = row;
      }
      clock[run]++;
    }
    return new Timeline(IntStream.of(starts).distinct().toArray(), times, sources, runOfRow.length);
  }

  /**
   * Returns this timeline for a table from which some rows were removed beforehand, given their
   * places among all.
   */
  public Timeline after(BitSet removed) {
    int[] places = Indices.where(given + removed.cardinality(), place -> !removed.get(place));
    int[] later = times.clone();
    for (int run = 0; run < runs(); run++) {
      int first = sources[runStarts[run]];
      for (int i = runStarts[run]; i < runStarts[run + 1]; i++) {
        later[i] += places[sources[i]] - sources[i] - (runs() == 1 ? 0 : places[first] - first);
      }
    }
    int[] moved = IntStream.of(sources).map(row -> places[row]).toArray();
    return new Timeline(runStarts, later, moved, given + removed.cardinality());
  }

  /** Returns these runs, and then those of a table that follows. */
  public Timeline followedBy(Timeline next) {
    IntStream laterStarts = IntStream.of(next.runStarts).skip(1).map(row -> row + rows());
    IntStream laterSources = IntStream.of(next.sources).map(row -> row + given);
    return new Timeline(
        IntStream.concat(IntStream.of(runStarts), laterStarts).toArray(),
        IntStream.concat(IntStream.of(times), IntStream.of(next.times)).toArray(),
        IntStream.concat(IntStream.of(sources), laterSources).toArray(),
        given + next.given);
  }

  /** Returns this timeline with a new run from each of some rows. */
  Timeline splitAt(Collection<Integer> rows) {
    int[] starts =
        IntStream.concat(IntStream.of(runStarts), rows.stream().mapToInt(row -> row))
            .distinct()
            .sorted()
            .toArray();
    return new Timeline(starts, times, sources, given);
  }

  /** Returns the timeline of some rows, in increasing order, which are what is left of so many. */
  public Timeline only(int[] rows, int among) {
    int[] starts =
        IntStream.of(runStarts)
            .map(
                start -> {
                  int found = Arrays.binarySearch(rows, start);
                  return found < 0 ? -found - 1 : found;
                })
            .distinct()
            .toArray();
    return new Timeline(
        starts,
        IntStream.of(rows).map(row -> times[row]).toArray(),
        IntStream.of(rows).map(row -> sources[row]).toArray(),
        among);
  }

  /** Returns the timeline of the rows from {@code from} up to {@code to}. */
  public Timeline part(int from, int to) {
    int[] starts =
        IntStream.of(runStarts)
            .map(row -> Math.max(from, Math.min(to, row)) - from)
            .distinct()
            .toArray();
    int[] ownTimes = Arrays.copyOfRange(times, from, to);
    return new Timeline(starts, ownTimes, Arrays.copyOfRange(sources, from, to), to - from);
  }

  public int rows() {
    return times.length;
  }

  public int runs() {
    return runStarts.length - 1;
  }

  /**
   * Returns whether the runs' means can be terms of a model that is not linear, where short runs
   * would bias it.
   */
  public boolean hasLongRuns() {
    return runs() == 1 || rows() >= LONG_RUN * runs();
  }

  /** Returns the first row of each stretch without a gap or a join, and then the number of rows. */
  private int[] stretchStarts() {
    return IntStream.rangeClosed(0, rows())
        .filter(i -> Arrays.binarySearch(runStarts, i) >= 0 || times[i] != times[i - 1] + 1)
        .toArray();
  }

  /** Returns the longest lag between two rows of one run. */
  int longestLag() {
    return IntStream.range(0, runs())
        .map(run -> times[runStarts[run + 1] - 1] - times[runStarts[run]])
        .max()
        .orElse(0);
  }

  /** Returns each row's position on one line, on which runs lie more than a lag apart. */
  int[] positions(int lag) {
    int[] positions = new int[rows()];
    for (int run = 0, start = 0; run < runs(); run++) {
      for (int i = runStarts[run]; i < runStarts[run + 1]; i++) {
        positions[i] = start + times[i] - times[runStarts[run]];
      }
      start = positions[runStarts[run + 1] - 1] + lag + 1;
    }
    return positions;
  }

  /** Subtracts each run's weighted mean from its rows, in place. */
  void centre(double[] column, IntToDoubleFunction weight) {
    for (int run = 0; run < runs(); run++) {
      double sum = 0;
      double total = 0;
      for (int i = runStarts[run]; i < runStarts[run + 1]; i++) {
        sum += weight.applyAsDouble(i) * column[i];
        total += weight.applyAsDouble(i);
      }
      for (int i = runStarts[run]; i < runStarts[run + 1]; i++) {
        column[i] -= sum / total;
      }
    }
  }

  /** Returns how many rows of its run lie on a row's nearer side. */
  int rowsFromAnEnd(int row) {
    int found = Arrays.binarySearch(runStarts, row);
    int run = found < 0 ? -found - 2 : found;
    return Math.min(row - runStarts[run], runStarts[run + 1] - 1 - row);
  }

  /** Returns a row's number as the user would count it. */
  public int number(int row) {
    return sources[row] + 1;
  }

  /** Returns a text that is the same for two timelines only if their rows line up. */
  public String shape() {
    int[] starts = stretchStarts();
    StringBuilder shape = new StringBuilder();
    for (int s = 0; s < starts.length - 1; s++) {
      shape.append(Arrays.binarySearch(runStarts, starts[s]) >= 0 ? "|" : ",");
      shape.append(times[starts[s]]).append("-").append(times[starts[s + 1] - 1]);
    }
    return shape.toString();
  }
}

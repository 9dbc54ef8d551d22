package org.skipdown.jobs.input.rows;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Notes;

/**
 * Reads the column that says which run or person each row belongs to, and notices one that nobody
 * named.
 */
public final class RunLabels {
  private static final Pattern IDENTIFIER =
      Pattern.compile(
          "(?i)(.*[_. -])?(id|subj|subject|participant|person|patient|run|session)([_. -]?(id|nr|no|number))?");

  /** The share of the variance that a label must explain beyond chance to matter. */
  private static final double NOTABLE = 0.1;

  /**
   * The chance that one column of unrelated rows passes the F test. The mean of many passes less
   * often.
   */
  private static final double FALSE_ALARM = 0.001;

  /** The variables that a label is tried on, and the most labels that are tried. */
  private static final int MOST_COLUMNS = 50;

  private RunLabels() {}

  /** Returns each row's run, numbered in order of appearance; all 0 if no column is named. */
  public static int[] read(Frame frame, BitSet chosen, Notes notes) {
    if (chosen.isEmpty()) {
      return new int[frame.rowCount()];
    }
    if (chosen.cardinality() > 1) {
      throw Words.refusal(
          "--runs takes one column, not %d. Join them into one.", chosen.cardinality());
    }
    int index = chosen.nextSetBit(0);
    Column column = frame.columns().get(index);
    for (int i = 0; i < frame.rowCount(); i++) {
      if (column.label(i).isEmpty()) {
        throw Words.refusal("The cell at %s names no run. Fill it in.", frame.place(i, index));
      }
    }
    int[] runs = numbered(column);
    int count = count(runs);
    if (count > 1 && runs.length - count < UsableColumns.MIN_ROWS) {
      throw Words.refusal(
          "Column %s has %d values in %d rows, so little is left once each run is centred. Give --runs a column whose values repeat.",
          Words.quote(column.name()), count, runs.length);
    }
    int[] sizes = new int[count];
    IntStream.of(runs).forEach(run -> sizes[run]++);
    List<String> lone =
        IntStream.range(0, runs.length)
            .filter(i -> sizes[runs[i]] == 1)
            .mapToObj(column::label)
            .toList();
    if (!lone.isEmpty() && runs.length >= UsableColumns.MIN_ROWS * count) {
      notes.warn(
          "lone-run",
          "These runs have one row each, which says nothing once it is centred: %s. Correct any"
              + " label that is misspelt.",
          Words.names(lone));
    }
    notes.say("took " + Words.count(count, "run") + " from " + Words.quote(column.name()));
    return runs;
  }

  /** Returns each run's rows that are not censored, by its label, and warns of a run with none. */
  public static Map<String, int[]> rows(Frame frame, BitSet chosen, BitSet censored, Notes notes) {
    Map<String, int[]> rows = new LinkedHashMap<>();
    if (chosen.isEmpty()) {
      return rows;
    }
    Column column = frame.columns().get(chosen.nextSetBit(0));
    Map<String, IntStream.Builder> kept = new LinkedHashMap<>();
    for (int row = 0; row < frame.rowCount(); row++) {
      IntStream.Builder own =
          kept.computeIfAbsent(column.label(row), unused -> IntStream.builder());
      if (!censored.get(row)) {
        own.add(row);
      }
    }
    kept.forEach((label, own) -> rows.put(label, own.build().toArray()));
    List<String> empty =
        rows.entrySet().stream()
            .filter(run -> run.getValue().length == 0)
            .map(Map.Entry::getKey)
            .toList();
    if (!empty.isEmpty()) {
      notes.warn("censored-run", "Left out runs that are wholly censored: %s.", Words.names(empty));
    }
    return rows;
  }

  private static int[] numbered(Column column) {
    Map<String, Integer> numbers = new HashMap<>();
    return IntStream.range(0, column.values().length)
        .map(i -> numbers.computeIfAbsent(column.label(i), unused -> numbers.size()))
        .toArray();
  }

  private static int count(int[] runs) {
    return IntStream.of(runs).max().orElse(0) + 1;
  }

  /**
   * Warns of a column whose values repeat in rows that resemble each other.
   *
   * @param allowedFor the columns that the analysis allows for already
   * @param groups the one of them that parts the rows, and says nothing of who is who
   */
  public static void warnOfUndeclared(
      Frame frame, List<Series> variables, BitSet allowedFor, BitSet groups, Notes notes) {
    Set<String> analysed = variables.stream().map(Series::name).collect(Collectors.toSet());
    List<Column> columns = frame.columns();
    if (allowedFor.stream()
        .anyMatch(j -> !groups.get(j) && columns.get(j).kind() == Column.Kind.LABELS)) {
      return; // The user has named the label, and others may only repeat it.
    }
    IntStream.range(0, columns.size())
        .filter(j -> !allowedFor.get(j))
        .mapToObj(columns::get)
        .filter(
            column ->
                column.kind() == Column.Kind.LABELS
                    || IDENTIFIER.matcher(column.name()).matches()
                    || (!analysed.contains(column.name()) && column.isWhole()))
        .limit(MOST_COLUMNS)
        .filter(column -> explainsMuch(column, variables))
        .findFirst()
        .ifPresent(
            column ->
                notes.warn(
                    "repeated-id",
                    "Column %s repeats, and rows with the same value resemble each other. They were taken as unrelated, so false edges are likely. To give each value a mean of its own, name the column in --runs.",
                    Words.quote(column.name())));
  }

  private static boolean explainsMuch(Column label, List<Series> variables) {
    int[] runs = numbered(label);
    int n = runs.length;
    int count = count(runs);
    if (count == 1 || n - count < UsableColumns.MIN_ROWS) {
      return false;
    }
    double explained =
        variables.stream()
            .filter(series -> !series.name().equals(label.name()))
            .filter(series -> DoubleStream.of(series.values()).allMatch(Double::isFinite))
            .limit(MOST_COLUMNS)
            .mapToDouble(series -> explained(Vectors.standardised(series.values()), runs, count))
            .average()
            .orElse(0);
    double chance = (count - 1.0) / (n - 1);
    return (explained - chance) / (1 - chance) > NOTABLE
        && explained
            > BetaDistribution.of((count - 1) / 2.0, (n - count) / 2.0)
                .inverseSurvivalProbability(FALSE_ALARM);
  }

  private static double explained(double[] standardised, int[] runs, int count) {
    double[] sums = new double[count];
    int[] sizes = new int[count];
    for (int i = 0; i < runs.length; i++) {
      sums[runs[i]] += standardised[i];
      sizes[runs[i]]++;
    }
    return IntStream.range(0, count).mapToDouble(run -> sums[run] * sums[run] / sizes[run]).sum()
        / runs.length;
  }
}

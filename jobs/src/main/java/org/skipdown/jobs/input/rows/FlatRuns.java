package org.skipdown.jobs.input.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Notes;

/**
 * Finds the regions that have no signal in some of their runs. Tools write a region without voxels
 * as zeros or as n/a, and a run of zeros would weaken all its correlations.
 */
public final class FlatRuns {
  /** The share of a column's range in its other runs that rounding may leave in a flat one. */
  private static final double ROUNDING = 1e-10;

  /** Counts and ratings may well stay the same. They have fewer values than this. */
  private static final int FEWEST_VALUES = 10;

  /** Or they have one that fills more than this share of the rows. */
  private static final double COMMONEST = 0.2;

  private final List<String> runs;
  private final List<String> columns = new ArrayList<>();
  private final BitSet anyFlat = new BitSet();

  /** Takes what a message calls each run. */
  public FlatRuns(List<String> runs) {
    this.runs = runs;
  }

  /**
   * Returns the variables of a table that has a column of runs. One that is flat in a run is
   * missing there, and one that a whole run lacks is left out, unless rows are to be.
   *
   * @param rows each run's rows that are not censored, by its label
   */
  public static List<Series> in(
      List<Series> variables, Map<String, int[]> rows, Missing policy, Notes notes) {
    if (rows.size() < 2) {
      return variables;
    }
    List<int[]> parts = List.copyOf(rows.values());
    FlatRuns found =
        new FlatRuns(rows.keySet().stream().map(run -> "run " + Words.quote(run)).toList());
    List<Series> kept = new ArrayList<>();
    for (Series series : variables) {
      BitSet flat =
          found.check(
              series.name(),
              parts.stream().map(own -> Vectors.gather(series.values(), own, own.length)).toList());
      if (flat.isEmpty()) {
        kept.add(series);
      } else if (policy == Missing.DROP_ROWS) {
        double[] values = series.values().clone();
        flat.stream()
            .flatMap(run -> IntStream.of(parts.get(run)))
            .forEach(row -> values[row] = Double.NaN);
        kept.add(new Series(series.name(), values, series.place()));
      }
    }
    found.report(kept.size(), policy == Missing.DROP_ROWS ? "Taken as missing" : "Left out", notes);
    return kept;
  }

  /** Returns the runs in which a column is flat or has no values, given its values in each. */
  public BitSet check(String column, List<double[]> values) {
    double[] ranges = values.stream().mapToDouble(FlatRuns::range).toArray();
    double limit = ROUNDING * DoubleStream.of(ranges).filter(Double::isFinite).max().orElse(0);
    IntPredicate isLong = run -> values.get(run).length >= UsableColumns.MIN_ROWS;
    int[] still = Indices.where(ranges.length, run -> isLong.test(run) && ranges[run] <= limit);
    boolean signal =
        still.length > 0
            && isContinuous(
                IntStream.range(0, ranges.length)
                    .filter(run -> ranges[run] > limit)
                    .mapToObj(values::get)
                    .flatMapToDouble(DoubleStream::of));
    BitSet flat = new BitSet();
    IntStream.of(still).filter(run -> signal || ranges[run] < 0).forEach(flat::set);
    if (!flat.isEmpty()) {
      columns.add(column);
      anyFlat.or(flat);
    }
    return flat;
  }

  /**
   * Warns of what was found, and refuses runs that leave no network.
   *
   * @param left how many columns remain
   * @param outcome what became of the others
   */
  public void report(int left, String outcome, Notes notes) {
    if (columns.isEmpty()) {
      return;
    }
    String where = Words.list(anyFlat.stream().mapToObj(runs::get).toList());
    String which = Words.count(columns.size(), "column") + " (" + Words.names(columns) + ")";
    if (left < 2) {
      throw Words.refusal(
          "Fewer than two columns have a signal in every run: %s flat or empty throughout %s. Leave out such runs.",
          which, where);
    }
    notes.warn("flat-run", "%s, for being flat or empty throughout %s: %s.", outcome, where, which);
  }

  /** Returns minus infinity if there are no values. */
  private static double range(double[] values) {
    DoubleSummaryStatistics known =
        DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    return known.getMax() - known.getMin();
  }

  private static boolean isContinuous(DoubleStream values) {
    LongSummaryStatistics counts =
        values
            .filter(Double::isFinite)
            .boxed()
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
            .values()
            .stream()
            .mapToLong(Long::longValue)
            .summaryStatistics();
    return counts.getCount() >= FEWEST_VALUES && counts.getMax() <= COMMONEST * counts.getSum();
  }
}

package org.skipdown.internal.check;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.text.Words;

/** Names the cells that would decide their columns' correlations alone, as a stock's split does. */
public final class WildCells {
  /** No Gaussian table has a cell so many standard deviations out. */
  private static final double LEAST_DEVIATIONS = 7;

  /** Two cells with this share of their columns' squares make a correlation as large. */
  private static final double LEAST_SHARE = 0.1;

  private static final int MOST_NAMED = 5;

  private WildCells() {}

  /** Warns of them, the wildest first. A row that is large in most columns is left to shrinking. */
  public static void warn(Sample sample, Caller caller) {
    Columns data = sample.plain();
    double least = Math.max(LEAST_DEVIATIONS, Math.sqrt(LEAST_SHARE * data.rows()));
    double[] largest = new double[data.rows()];
    for (int j = 0; j < data.count(); j++) {
      for (int i = 0; i < largest.length; i++) {
        largest[i] = Math.max(largest[i], Math.abs(data.get(i, j)));
      }
    }
    IntPredicate wild =
        i ->
            largest[i] > least
                && largest[i]
                    > LEAST_DEVIATIONS
                        * Vectors.median(Vectors.of(data.count(), j -> Math.abs(data.get(i, j))));
    int[] rows = Indices.ascending(largest.length, wild, i -> -largest[i]).toArray();
    if (rows.length == 0) {
      return;
    }
    IntFunction<String> cells =
        i ->
            Words.format(
                "row %d of %s",
                sample.timeline().number(i),
                Words.columns(
                    sample.names(),
                    Indices.where(data.count(), j -> Math.abs(data.get(i, j)) > least)));
    caller.warn(
        "wild-cells",
        "Some cells lie up to %.0f standard deviations out: %s%s. No finding rests on one row, but these columns' edges may go unseen, and several such cells can join their neighbours. If the cells are mistakes, mend them or %s.",
        largest[rows[0]],
        Arrays.stream(rows).limit(MOST_NAMED).mapToObj(cells).collect(Collectors.joining("; ")),
        rows.length > MOST_NAMED
            ? "; and " + Words.count(rows.length - MOST_NAMED, "more row")
            : "",
        caller.terms().censor());
  }
}

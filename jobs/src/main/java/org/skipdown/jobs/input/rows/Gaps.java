package org.skipdown.jobs.input.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Notes;

/**
 * What is left when the missing cells have been dealt with.
 *
 * @param dropped the rows to leave out, censored ones included
 */
public record Gaps(List<Series> variables, BitSet dropped) {

  public static Gaps close(
      List<Series> variables,
      List<Series> confounds,
      BitSet censored,
      Missing policy,
      Notes notes) {
    Predicate<Series> isGapped = series -> !gaps(series, censored).isEmpty();
    List<Series> whole = new ArrayList<>();
    List<Series> gapped = new ArrayList<>();
    variables.forEach(series -> (isGapped.test(series) ? gapped : whole).add(series));
    List<Series> gappedConfounds = confounds.stream().filter(isGapped).toList();
    List<Series> all = Stream.concat(gapped.stream(), gappedConfounds.stream()).toList();
    BitSet rows = new BitSet();
    all.forEach(series -> rows.or(gaps(series, censored)));
    if (rows.isEmpty() || (policy == Missing.IMPUTE && gappedConfounds.isEmpty())) {
      return new Gaps(variables, censored);
    }
    int rowCount = variables.get(0).values().length;
    boolean canDropRows = rows.cardinality() + censored.cardinality() < rowCount;
    boolean canDropColumns = gappedConfounds.isEmpty() && !whole.isEmpty();
    if (policy == Missing.DROP_ROWS && canDropRows) {
      notes.say("left out " + Words.count(rows.cardinality(), "row") + " with missing cells");
      notes.warn(
          "dropped-rows",
          "Left out %d of %d rows for their missing cells: %s. The bounds assume that cells are missing regardless of any values. In a time series, each gap keeps its length.",
          rows.cardinality(),
          rowCount,
          Words.list(rows.stream().mapToObj(row -> Integer.toString(row + 1)).toList()));
      rows.or(censored);
      return new Gaps(variables, rows);
    }
    if (policy == Missing.DROP_COLUMNS && canDropColumns) {
      notes.say("left out " + Words.count(gapped.size(), "column") + " with missing cells");
      String names = Words.names(gapped.stream().map(Series::name).toList());
      notes.warn("dropped-columns", "Left out columns with missing cells: %s.", names);
      return new Gaps(whole, censored);
    }
    int first = rows.nextSetBit(0);
    Series example =
        all.stream().filter(s -> Double.isNaN(s.values()[first])).findFirst().orElseThrow();
    long cells = all.stream().mapToLong(series -> gaps(series, censored).cardinality()).sum();
    String columns = whole.size() + " of " + Words.count(variables.size(), "column");
    throw Words.refusal(
        "%s%s. --missing drop-rows would keep %d of %s%s",
        cells == 1 ? "A cell is missing at " : cells + " cells are missing, the first at ",
        example.place().apply(first),
        rowCount - censored.cardinality() - rows.cardinality(),
        Words.count(rowCount, "row"),
        gappedConfounds.isEmpty()
            ? ", and --missing drop-columns "
                + columns
                + ". If the rows are independent, infer and compare can use them all with --missing impute."
            : "; a confound is never dropped for its missing cells, or imputed.");
  }

  private static BitSet gaps(Series series, BitSet censored) {
    BitSet rows = new BitSet();
    double[] values = series.values();
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i]) && !censored.get(i)) {
        rows.set(i);
      }
    }
    return rows;
  }
}

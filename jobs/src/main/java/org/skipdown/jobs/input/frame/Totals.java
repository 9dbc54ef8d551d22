package org.skipdown.jobs.input.frame;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Notes;

/** Finds the totals and means that a spreadsheet's user puts after the last sample. */
final class Totals {
  private static final Pattern LABEL =
      Pattern.compile("(?i)(grand )?(totals?|sum|mean|average|median|sd|std|stdev):?");
  private static final int FEWEST_ADDENDS = 5;

  private Totals() {}

  /** Returns the columns without such rows at their end. */
  static List<Column> drop(List<Column> columns, @Nullable Column sampleNames, Notes notes) {
    int all = columns.get(0).values().length;
    int end = all;
    while (end > 1 && isLabelled(columns, sampleNames, end - 1)) {
      end--;
    }
    int kept = end == all && addsUp(columns, all - 1) ? all - 1 : end;
    if (kept == all) {
      return columns;
    }
    notes.say("left out " + Words.count(all - kept, "row") + " of totals");
    notes.warn(
        "total-row",
        "Left out what follows row %d, which summarises the rows above and is no sample.",
        kept);
    return columns.stream().map(column -> column.head(kept)).toList();
  }

  /** A label that the first row has too, as in a column of the word "mean", marks nothing. */
  private static boolean isLabelled(List<Column> columns, @Nullable Column sampleNames, int row) {
    Column labels = sampleNames == null ? columns.get(0) : sampleNames;
    return LABEL.matcher(labels.label(row)).matches() && !LABEL.matcher(labels.label(0)).matches();
  }

  private static boolean addsUp(List<Column> columns, int row) {
    int sums = 0;
    for (Column column : columns) {
      double total = column.values()[row];
      double sum = 0;
      int addends = 0;
      for (int i = 0; i < row; i++) {
        double value = column.values()[i];
        sum += Double.isNaN(value) ? 0 : value;
        addends += Math.abs(value) > 0 ? 1 : 0;
      }
      if (Math.abs(sum - total) > 1e-6 * Math.abs(sum)) {
        return false;
      }
      sums += addends >= FEWEST_ADDENDS && total != 0 && Double.isFinite(total) ? 1 : 0;
    }
    return sums >= 2;
  }
}

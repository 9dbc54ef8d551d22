package org.skipdown.jobs.input.read;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.rows.GroupLabels;

/**
 * One table whose rows fall into groups.
 *
 * @param rowLabels the label of each row that the whole has
 */
public record GroupedInput(Input whole, GroupLabels groups, List<String> rowLabels) {
  /**
   * Returns one group's rows. Each keeps its place in time, so that the other groups' rows leave
   * gaps.
   */
  public Input of(String label) {
    int[] rows = Indices.where(rowLabels.size(), row -> rowLabels.get(row).equals(label));
    UnaryOperator<Table> own =
        table ->
            Table.ofIncompleteColumns(
                table.names(),
                IntStream.range(0, table.columnCount())
                    .mapToObj(j -> Vectors.gather(table.column(j), rows, rows.length))
                    .toArray(double[][]::new));
    return new Input(
        own.apply(whole.table()),
        whole.confounds().map(own),
        whole.timeline().only(rows, Collections.frequency(groups.labels(), label)),
        whole.regions(),
        whole.warnings(),
        Words.format(
            "%s %s %s in %s.",
            whole.summary(),
            Words.count(rows.length, "row") + (rows.length == 1 ? " has" : " have"),
            Words.quote(label),
            Words.quote(groups.column())),
        whole.sha256(),
        whole.unnamedWidth(),
        List.of());
  }
}

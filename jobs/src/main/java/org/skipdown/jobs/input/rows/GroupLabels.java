package org.skipdown.jobs.input.rows;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Notes;

/**
 * The column that says which group each row belongs to.
 *
 * @param labels one for each row of the file; empty where it has none
 */
public record GroupLabels(String column, List<String> labels) {
  /** A column with more labels than this is more likely one of names. */
  private static final int MOST_GUESSED = 12;

  /** Returns the name of the one column that could hold the groups, or refuses. */
  public static String guess(Frame frame) {
    List<String> named = frame.names().stream().filter("group"::equalsIgnoreCase).toList();
    List<String> possible =
        frame.columns().stream()
            .filter(column -> column.kind() == Column.Kind.LABELS)
            .filter(
                column ->
                    labelsOf(column).stream().distinct().limit(MOST_GUESSED + 1).count()
                        <= MOST_GUESSED)
            .map(Column::name)
            .toList();
    if (named.size() != 1 && possible.size() != 1) {
      throw Words.refusal(
          "Name the column that holds the groups with --group, or give a file for each group.%s",
          possible.isEmpty() ? "" : " These hold labels: " + Words.names(possible) + ".");
    }
    return (named.size() == 1 ? named : possible).get(0);
  }

  private static List<String> labelsOf(Column column) {
    return Indices.map(column.values().length, row -> Words.canonical(column.label(row)));
  }

  /** Reads the chosen column. If none is, there are no labels. */
  public static GroupLabels read(Frame frame, BitSet chosen) {
    if (chosen.cardinality() > 1) {
      throw Words.refusal(
          "--group takes one column, not %d. Join them into one.", chosen.cardinality());
    }
    return chosen.stream()
        .mapToObj(frame.columns()::get)
        .map(column -> new GroupLabels(column.name(), labelsOf(column)))
        .findFirst()
        .orElse(new GroupLabels("", List.of()));
  }

  public List<String> at(int[] rows) {
    return labels.isEmpty() ? List.of() : IntStream.of(rows).mapToObj(labels::get).toList();
  }

  /** Returns the rows that have no group, and says that they are left out. */
  public BitSet unlabelled(Notes notes) {
    BitSet rows = new BitSet();
    IntStream.range(0, labels.size()).forEach(row -> rows.set(row, labels.get(row).isEmpty()));
    if (!rows.isEmpty()) {
      notes.warn(
          "missing-value",
          "Left out %s with no value for %s: %s.",
          Words.count(rows.cardinality(), "row"),
          Words.quote(column),
          Words.list(rows.stream().mapToObj(row -> Integer.toString(row + 1)).toList()));
    }
    return rows;
  }

  /** Returns the labels in order: by value if all are numbers. */
  public List<String> distinct() {
    List<String> all =
        labels.stream().filter(label -> !label.isEmpty()).distinct().sorted().toList();
    return all.stream().allMatch(label -> label.matches("-?\\d+(\\.\\d+)?"))
        ? all.stream().sorted(Comparator.comparingDouble(Double::parseDouble)).toList()
        : all;
  }
}

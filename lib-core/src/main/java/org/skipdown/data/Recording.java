package org.skipdown.data;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table with what is known of its rows, or a matrix; and, for a cohort, whose it is. Immutable:
 * start from {@link #of} and take {@code with} copies.
 */
public final class Recording implements Cloneable {
  private final @Nullable Table table;
  private final @Nullable PairMatrix matrix;
  private @Nullable Table confounds;
  private int[] runs;
  private boolean[] censored;
  private String person = "";
  private String family = "";
  private Map<String, String> labels = Map.of();
  private Map<String, Double> numbers = Map.of();

  private Recording(@Nullable Table table, @Nullable PairMatrix matrix) {
    this.table = table;
    this.matrix = matrix;
    runs = new int[table == null ? 0 : table.rowCount()];
    censored = new boolean[runs.length];
  }

  /** Takes the rows for one run, with nothing left out. */
  public static Recording of(Table table) {
    return new Recording(table, null);
  }

  /** Takes a person's matrix. It has no rows, and so no confounds, runs or censoring. */
  public static Recording ofMatrix(PairMatrix matrix) {
    return new Recording(null, matrix);
  }

  private Recording copy(Consumer<Recording> change) {
    try {
      Recording copy = (Recording) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private void checkLength(String what, int rows) {
    if (rows != table().rowCount()) {
      throw new BadInputException(
          "The " + what + " have " + rows + " rows, but the table has " + runs.length + ".");
    }
  }

  /**
   * Returns the rows.
   *
   * @throws BadInputException if it is of a matrix
   */
  public Table table() {
    if (table == null) {
      throw new BadInputException("This recording is of a matrix, which has no rows.");
    }
    return table;
  }

  public Optional<PairMatrix> matrix() {
    return Optional.ofNullable(matrix);
  }

  public Optional<Table> confounds() {
    return Optional.ofNullable(confounds);
  }

  /** Sets the signals to regress out, row for row with the table. */
  public Recording withConfounds(Table value) {
    checkLength("confounds", value.rowCount());
    return copy(r -> r.confounds = value);
  }

  public int[] runs() {
    return runs.clone();
  }

  /** Gives each row the number of its run. Each run gets its own mean. */
  public Recording withRuns(int[] value) {
    checkLength("runs", value.length);
    return copy(r -> r.runs = value.clone());
  }

  public boolean[] censored() {
    return censored.clone();
  }

  /** Leaves out the rows that are true here, and keeps their gaps in time. */
  public Recording withCensored(boolean[] value) {
    checkLength("censoring marks", value.length);
    return copy(r -> r.censored = value.clone());
  }

  /** Returns the person's name, which is empty unless one was given. */
  public String person() {
    return person;
  }

  /** Says whose it is. Recordings that have no name are each a person of their own. */
  public Recording withPerson(String value) {
    return copy(r -> r.person = value);
  }

  /** Returns the person's family, which is empty unless one was given. */
  public String family() {
    return family;
  }

  /** Names the person's family. People of one family are not taken to be independent. */
  public Recording withFamily(String value) {
    return copy(r -> r.family = value);
  }

  public Map<String, String> labels() {
    return labels;
  }

  /** Gives it a label in a column of the design, such as its group, site or session. */
  public Recording with(String column, String label) {
    return copy(r -> r.labels = plus(labels, column, label));
  }

  /** Gives it a number in a column of the design, such as an age. */
  public Recording with(String column, double number) {
    if (!Double.isFinite(number)) {
      throw new BadInputException("'" + column + "' is " + number + ". Leave out what is missing.");
    }
    return copy(r -> r.numbers = plus(numbers, column, number));
  }

  public Map<String, Double> numbers() {
    return numbers;
  }

  private static <V> Map<String, V> plus(Map<String, V> values, String column, V value) {
    Map<String, V> all = new HashMap<>(values);
    all.put(column, value);
    return Map.copyOf(all);
  }
}

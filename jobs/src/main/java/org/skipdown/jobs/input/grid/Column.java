package org.skipdown.jobs.input.grid;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of cells, each a number, text or missing.
 *
 * @param name empty if the file gives none
 * @param values NaN where a cell is text or missing
 * @param texts non-null where a cell is text; empty if none is
 */
public record Column(String name, double[] values, @Nullable String[] texts) {
  /** Labels may hold a few that read as numbers, such as the gene 1E5: one to ten of text. */
  private static final int TEXTS_PER_NUMBER = 10;

  private static final Pattern ALMOST_NUMBER =
      Pattern.compile("[(<>~\\p{Sc}]?\\s?[-+]?\\d+([.,]\\d+)?([eE][-+]\\d+)?\\s?[-)%\\p{Sc}]?");

  /** What a column holds. */
  public enum Kind {
    /** Numbers, perhaps with missing cells or stray text. */
    NUMBERS,
    LABELS,
    EMPTY
  }

  public Column(String name, double[] values) {
    this(name, values, new String[0]);
  }

  public Column named(String newName) {
    return new Column(newName, values, texts);
  }

  /** Returns these cells as text that no one takes for numbers. */
  public Column asLabels() {
    Builder labels = new Builder();
    for (int row = 0; row < values.length; row++) {
      if (isMissing(row)) {
        labels.add(Double.NaN);
      } else {
        labels.addText(text(row) == null ? name + " " + label(row) : label(row));
      }
    }
    return labels.build(name);
  }

  /** Returns the first rows. */
  public Column head(int rows) {
    return new Column(
        name, Arrays.copyOf(values, rows), texts.length == 0 ? texts : Arrays.copyOf(texts, rows));
  }

  public @Nullable String text(int row) {
    return texts.length == 0 ? null : texts[row];
  }

  public boolean isMissing(int row) {
    return Double.isNaN(values[row]) && text(row) == null;
  }

  /** Returns a cell as a name: its text, its number written plainly, or "" if it is missing. */
  public String label(int row) {
    String text = text(row);
    if (text != null) {
      return text;
    }
    return Double.isFinite(values[row])
        ? BigDecimal.valueOf(values[row]).stripTrailingZeros().toPlainString()
        : "";
  }

  /** Returns what the column holds. Cells such as 12% or (3.5) do not make it one of labels. */
  public Kind kind() {
    long numbers = 0;
    long words = 0;
    for (int i = 0; i < values.length; i++) {
      String text = text(i);
      if (text != null && !ALMOST_NUMBER.matcher(text).matches()) {
        words++;
      } else if (!isMissing(i)) {
        numbers++;
      }
      if (numbers * TEXTS_PER_NUMBER > values.length) {
        return Kind.NUMBERS;
      }
    }
    if (numbers * TEXTS_PER_NUMBER > words) {
      return Kind.NUMBERS;
    }
    return words > 0 ? Kind.LABELS : Kind.EMPTY;
  }

  /** Returns whether this is a counter or a clock: five or more values that rise in equal steps. */
  public boolean isCounter() {
    return values.length >= 5 && risesEvenly(values);
  }

  /** Returns whether these are five or more whole numbers that all differ, as codes do. */
  public boolean isCodes() {
    return values.length >= 5
        && isWhole()
        && Arrays.stream(values).distinct().count() == values.length;
  }

  public boolean isWhole() {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  public boolean rises() {
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  /** Returns whether two or more values rise in steps that are equal but for rounding. */
  public static boolean risesEvenly(double[] values) {
    double step = values[1] - values[0];
    for (int i = 1; i < values.length; i++) {
      if (!(step > 0 && Math.abs(values[i] - values[i - 1] - step) <= 1e-3 * step)) {
        return false;
      }
    }
    return true;
  }

  /** Collects a column a cell at a time. */
  public static final class Builder {
    private double[] values = new double[4];
    private @Nullable String[] texts = new String[0];
    private final Map<Integer, String> labelsOrMissing = new HashMap<>();
    private int size;

    /** Adds a number, or NaN for a missing cell. */
    public void add(double value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, size + size / 2);
      }
      values[size++] = value;
    }

    public void addText(String text) {
      add(Double.NaN);
      if (texts.length < size) {
        texts = Arrays.copyOf(texts, values.length);
      }
      texts[size - 1] = text;
    }

    /** Adds a cell that is a value among labels, and missing among numbers. */
    public void addLabelOrMissing(String text) {
      labelsOrMissing.put(size, text);
      add(Double.NaN);
    }

    public Column build(String name) {
      values = Arrays.copyOf(values, size);
      Column column =
          new Column(name, values, texts.length == 0 ? texts : Arrays.copyOf(texts, size));
      if (!labelsOrMissing.isEmpty() && column.kind() == Kind.LABELS) {
        labelsOrMissing.forEach((row, text) -> column.texts[row] = text);
      }
      return column;
    }
  }
}

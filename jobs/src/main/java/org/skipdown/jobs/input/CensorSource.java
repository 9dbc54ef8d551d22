package org.skipdown.jobs.input;

import java.io.Serializable;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Numbers;
import org.skipdown.jobs.storage.Location;

/**
 * One value of {@code --censor}.
 *
 * @param limit such as {@code >0.5} or {@code <1}; empty for the rows marked 1
 */
public record CensorSource(ColumnSource marks, String limit) implements Serializable {
  private static final Pattern LIMITED = Pattern.compile("(?s)(.*?)\\s*([<>])(.*)");

  static CensorSource parse(String text) {
    Matcher parts = LIMITED.matcher(text);
    if (!parts.matches()) {
      return new CensorSource(ColumnSource.parse(text), "");
    }
    if (!Double.isFinite(Numbers.parse(parts.group(3).strip(), false))) {
      throw Words.refusal(
          "--censor must end in >X or <X with a number for X, not %s.",
          Words.quote(parts.group(2) + parts.group(3)));
    }
    return new CensorSource(
        ColumnSource.parse(parts.group(1)), parts.group(2) + parts.group(3).strip());
  }

  CensorSource in(@Nullable Location file) {
    return new CensorSource(marks.in(file), limit);
  }

  /**
   * Returns the test for a row to leave out. A missing value, as in a first row's displacement,
   * passes none.
   */
  public DoublePredicate test() {
    if (limit.isEmpty()) {
      return value -> value == 1;
    }
    double bound = Numbers.parse(limit.substring(1), false);
    return limit.startsWith(">") ? value -> value > bound : value -> value < bound;
  }

  /** Returns the test in words. */
  public String rule() {
    return limit.isEmpty()
        ? "marked 1"
        : (limit.startsWith(">") ? "above " : "below ") + limit.substring(1);
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return marks + limit;
  }
}

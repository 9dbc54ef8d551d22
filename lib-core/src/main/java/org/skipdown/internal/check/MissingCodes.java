package org.skipdown.internal.check;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;

/**
 * Points out a code for "no answer", such as −99 or 999, that lies far outside a column's other
 * values.
 */
public final class MissingCodes {
  /** The codes of the usual statistics packages and surveys. */
  private static final Set<Double> CODES =
      DoubleStream.concat(
              DoubleStream.of(
                      77, 88, 97, 98, 99, 777, 888, 997, 998, 999, 7777, 8888, 9997, 9998, 9999,
                      99_999, 999_999, 99.9, 99.99, 999.9, 999.99, 9999.9)
                  .flatMap(code -> DoubleStream.of(code, -code)),
              DoubleStream.of(-7, -8, -9))
          .boxed()
          .collect(Collectors.toUnmodifiableSet());

  private static final double SMALLEST = CODES.stream().mapToDouble(Math::abs).min().orElseThrow();

  /** A code is far outside at this many times the range of the other values. */
  private static final double FAR = 2;

  /** At so many times, even one cell is no chance. */
  private static final double PLAIN = 10;

  /** A value that is this seldom an ordinary one, anywhere in the table, is surely a code. */
  private static final double ORDINARY_SHARE = 0.1;

  /** The range of fewer values says too little. */
  private static final int FEWEST_OTHERS = 20;

  /** From this size on, a code is hardly ever an age, a score or a label. */
  private static final double GLARING = 99;

  /** A code at so many times the size of every other value needs no range to show it. */
  private static final double DWARFING = 5;

  /** Biobanks and surveys number their reasons for no answer from -1 down to this. */
  private static final int LAST_REASON = -9;

  /** On a short scale the codes are this and the next. In fewer rows they may be rare answers. */
  private static final int LEAST_SHORT_CODE = 8;

  private static final int FEWEST_SHORT_CODES = 5;

  /**
   * The codes in a column of a design.
   *
   * @param sure whether one of them can hardly be a real value
   */
  public record Found(Set<Double> codes, boolean sure) {}

  private static final class Sightings {
    long all;
    long far;
    boolean plain;
    final NavigableSet<Integer> columns = new TreeSet<>();

    boolean isSure() {
      return (far > 1 || plain) && all - far <= ORDINARY_SHARE * all;
    }
  }

  private MissingCodes() {}

  /**
   * Finds codes as in a table. A design's column is short and seldom negative, so a code also shows
   * by its size, by its sign, or by standing among words.
   *
   * @param values one for each person; NaN for a word
   */
  public static Found inDesign(double[] values) {
    double[] numbers = DoubleStream.of(values).filter(Double::isFinite).toArray();
    ColumnTally tally = ColumnTally.of(numbers);
    Map<Double, Sightings> far = new TreeMap<>();
    collect(tally, 0, far);
    far.values().removeIf(seen -> seen.far == 0);
    Set<Double> codes = new TreeSet<>(far.keySet());
    double size = Math.max(1, Math.max(Math.abs(tally.least), Math.abs(tally.most)));
    for (double code : tally.codes.keySet()) {
      if (tally.others == 0 ? numbers.length < values.length : Math.abs(code) > DWARFING * size) {
        codes.add(code);
      }
    }
    double[] negative = DoubleStream.of(numbers).filter(v -> v < 0).distinct().sorted().toArray();
    // A scale from -2 to 2 has no codes, and nor has a column with many negative values.
    if (negative.length > 0
        && negative.length <= 2
        && tally.most >= 0
        && negative[0] != -tally.most
        && DoubleStream.of(negative)
            .allMatch(v -> isCode(v) || (v >= LAST_REASON && v == Math.rint(v)))) {
      DoubleStream.of(negative).forEach(codes::add);
    }
    return new Found(
        codes,
        far.values().stream().anyMatch(Sightings::isSure)
            || codes.stream().anyMatch(code -> Math.abs(code) >= GLARING));
  }

  /** Refuses a table that plainly holds a code, and warns of one that may. */
  public static void check(Table table, Caller caller) {
    check(table.names(), j -> ColumnTally.of(MissingCells.present(table.column(j))), caller);
  }

  public static void check(List<String> names, IntFunction<ColumnTally> tallies, Caller caller) {
    Map<Double, Sightings> codes = new TreeMap<>();
    for (int j = 0; j < names.size(); j++) {
      collect(tallies.apply(j), j, codes);
    }
    codes.values().removeIf(seen -> seen.far == 0);
    if (codes.isEmpty()) {
      return;
    }
    String values = codes.keySet().stream().map(Decimals::text).collect(Collectors.joining(","));
    int[] columns =
        codes.values().stream()
            .flatMap(seen -> seen.columns.stream())
            .mapToInt(j -> j)
            .distinct()
            .sorted()
            .toArray();
    String message =
        Words.format(
            "Far outside the other values of %s lies %s, like a code for a missing value, and rows that share it make false edges. If it is one, %s.",
            Words.columns(names, columns), values, caller.terms().markMissing(values));
    if (codes.values().stream().anyMatch(Sightings::isSure)) {
      throw new BadInputException(
          message + " If it is a real value, add 0.5 to the whole column, which changes no bound.");
    }
    caller.warn("missing-code", "%s", message);
  }

  /** Warns of an 8 or a 9 that stands apart above a short scale, as "don't know" does. */
  public static void checkRatings(Table table, Caller caller) {
    NavigableSet<Double> codes = new TreeSet<>();
    NavigableSet<Integer> columns = new TreeSet<>();
    for (int j = 0; j < table.columnCount(); j++) {
      double[] cells = MissingCells.present(table.column(j));
      double top = DoubleStream.of(cells).filter(v -> v < LEAST_SHORT_CODE).max().orElse(0);
      double[] above = DoubleStream.of(cells).filter(v -> v > top).sorted().toArray();
      if (above.length >= FEWEST_SHORT_CODES
          && above.length < cells.length / 2
          && above[0] > top + 1
          && above[above.length - 1] <= LEAST_SHORT_CODE + 1
          && DoubleStream.of(cells).allMatch(v -> v == Math.rint(v))) {
        DoubleStream.of(above).forEach(codes::add);
        columns.add(j);
      }
    }
    if (!codes.isEmpty()) {
      String values = codes.stream().map(Decimals::text).collect(Collectors.joining(","));
      caller.warn(
          "missing-code",
          "Apart from the other answers of %s lies %s, which was taken for the highest. If it is a code for no answer, %s.",
          Words.columns(table.names(), columns.stream().mapToInt(j -> j).toArray()),
          values,
          caller.terms().markMissing(values));
    }
  }

  static boolean isCode(double value) {
    return Math.abs(value) >= SMALLEST
        && Math.abs(100 * value - Math.rint(100 * value)) < 1e-6
        && CODES.contains(value);
  }

  private static void collect(ColumnTally column, int index, Map<Double, Sightings> codes) {
    double range = column.most - column.least;
    column.codes.forEach(
        (value, count) -> {
          Sightings seen = codes.computeIfAbsent(value, unused -> new Sightings());
          double gap = Math.max(column.least - value, value - column.most);
          seen.all += count;
          if (column.others >= FEWEST_OTHERS && range > 0 && gap > FAR * range) {
            seen.far += count;
            seen.plain |= gap > PLAIN * range;
            seen.columns.add(index);
          }
        });
  }
}

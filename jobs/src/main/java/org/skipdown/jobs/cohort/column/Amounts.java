package org.skipdown.jobs.cohort.column;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.CellParser;

/** Reads a column of numbers, some of which may have a unit, as 076Y, or be a limit, as 89+. */
final class Amounts {
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?i)(?:(?<over>>=?|≥|over|above)|(?<under><=?|≤|under|below))? ?(?<money>[$€£])? ?"
              + "(?<number>[-+−]?[\\d.,]*\\d)(?<plus> ?\\+)? ?(?<unit>[\\p{L}%°$€£][\\p{L}/²³^.]*2?)??"
              + "(?<more> ?\\+| (?:or|and) (?:older|over|above|more))?(?: old)?");

  /** Shows which mark parts thousands. */
  private static final Pattern MILLIONS = Pattern.compile("([.,])\\d{3}\\1");

  private static final String YEARS = "years";
  private static final Pattern YEAR = Pattern.compile("y|yo|y/o|y\\.o|yrs?|years?");
  private static final Pattern UNIT =
      Pattern.compile(
          "years|m|mo|months?|w|wks?|weeks?|d|days?|h|hrs?|hours?|min|s|sec|ms|[mk]?g|lbs?|[cm]m|in|ml|[%$€£]");

  /**
   * One cell.
   *
   * @param side 1 if the true value may be higher, -1 if lower, and 0 if it is exact
   */
  private record Amount(double value, String unit, int side) {}

  private Amounts() {}

  /**
   * Returns each cell's number; empty for a column of labels. Refuses one that is mostly numbers.
   */
  static Optional<Map<String, Double>> read(
      WrittenColumn column, CellNumbers numbers, Consumer<Warning> warnings) {
    Map<String, Amount> amounts = new TreeMap<>();
    column.cells().forEach(cell -> parse(cell, numbers).ifPresent(it -> amounts.put(cell, it)));
    if (!areMeasured(column, amounts.values())) {
      amounts.values().removeIf(each -> !each.unit.isEmpty());
    }
    int all = column.cells().size();
    long exact = amounts.values().stream().filter(each -> each.side == 0).count();
    if (exact <= Math.max(2, all - exact) && !column.cells().stream().allMatch(numbers::isNumber)) {
      return Optional.empty();
    }
    CellParser marks = new CellParser(numbers.comma(), List.of());
    List<String> words =
        column.cells().stream()
            .filter(cell -> !amounts.containsKey(cell) || isInside(amounts.get(cell), amounts))
            .filter(cell -> marks.isText(cell) || marks.isNumber(cell))
            .toList();
    if (!words.isEmpty()) {
      throw Words.refusal(
          "The column %s holds numbers, but also %s. Mend those cells, or name them in --missing-values. If all are labels, add %s.",
          column.title(), column.cite(words), column.asFactor());
    }
    checkUnits(column, amounts, warnings);
    List<String> limits = where(amounts, each -> each.side != 0);
    if (!limits.isEmpty()) {
      warnings.accept(
          Words.warning(
              "capped-value",
              "In the column %s, the limit itself is taken for %s. To leave those people out, name the cells in --missing-values.",
              column.title(),
              column.cite(limits)));
    }
    amounts.keySet().stream()
        .filter(numbers::isDoubtful)
        .findFirst()
        .filter(unused -> amounts.keySet().stream().noneMatch(MILLIONS.asPredicate()))
        .ifPresent(
            cell ->
                warnings.accept(
                    Words.warning(
                        "thousands",
                        "In the column %s, %s is taken as %s. If that mark stands before decimals, write the whole column with decimal points.",
                        column.title(),
                        Words.quote(cell),
                        Decimals.text(numbers.parse(cell)))));
    Map<String, Double> values = new TreeMap<>();
    amounts.forEach((cell, amount) -> values.put(cell, amount.value));
    return Optional.of(values);
  }

  private static Optional<Amount> parse(String cell, CellNumbers numbers) {
    if (numbers.isNumber(cell)) {
      return Optional.of(new Amount(numbers.parse(cell), "", 0));
    }
    Matcher parts = AMOUNT.matcher(cell);
    if (!parts.matches() || !numbers.isNumber(parts.group("number"))) {
      return Optional.empty();
    }
    String unit =
        (Objects.toString(parts.group("money"), "") + Objects.toString(parts.group("unit"), ""))
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.$", "");
    boolean higher = Stream.of("over", "plus", "more").anyMatch(part -> parts.group(part) != null);
    return Optional.of(
        new Amount(
            numbers.parse(parts.group("number")),
            YEAR.matcher(unit).matches() ? YEARS : unit,
            higher ? 1 : parts.group("under") != null ? -1 : 0));
  }

  /** Doses such as 10mg, 20mg and 40mg are labels, and so are rooms such as 12a and 14b. */
  private static boolean areMeasured(WrittenColumn column, Collection<Amount> amounts) {
    List<String> units = amounts.stream().map(Amount::unit).toList();
    return (!column.looksLikeLevels() || Collections.frequency(units, "") > 2)
        && (Set.copyOf(units).size() == 1 || units.stream().anyMatch(UNIT.asMatchPredicate()));
  }

  /** A limit says too little where exact values lie beyond it. */
  private static boolean isInside(Amount limit, Map<String, Amount> amounts) {
    return limit.side != 0
        && amounts.values().stream()
            .anyMatch(each -> each.side == 0 && limit.side * (each.value - limit.value) > 0);
  }

  /** Beside years a bare number is in years. Beside months, or per cent, it need not be. */
  private static void checkUnits(
      WrittenColumn column, Map<String, Amount> amounts, Consumer<Warning> warnings) {
    Map<String, String> examples = new TreeMap<>();
    amounts.forEach((cell, amount) -> examples.putIfAbsent(singular(amount.unit), cell));
    if (examples.containsKey(singular(YEARS))) {
      examples.remove("");
    }
    if (examples.size() > 1) {
      throw Words.refusal(
          "The column %s holds numbers in several units, as in %s. Write them all in one. If they are labels, add %s.",
          column.title(), Words.names(List.copyOf(examples.values())), column.asFactor());
    }
    where(amounts, each -> !each.unit.isEmpty()).stream()
        .findFirst()
        .ifPresent(
            cell ->
                warnings.accept(
                    Words.warning(
                        "units",
                        "The column %s is taken as numbers with a unit, as in %s. If they are labels, add %s.",
                        column.title(),
                        Words.quote(cell),
                        column.asFactor())));
  }

  private static String singular(String unit) {
    return unit.replaceFirst("(?<=\\p{L}{2})s$", "");
  }

  private static List<String> where(Map<String, Amount> amounts, Predicate<Amount> wanted) {
    return amounts.entrySet().stream()
        .filter(each -> wanted.test(each.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }
}

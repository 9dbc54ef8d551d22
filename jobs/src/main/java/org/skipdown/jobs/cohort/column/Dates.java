package org.skipdown.jobs.cohort.column;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;

/** Reads a column of dates as days since the earliest. The time of day does not count. */
final class Dates {
  private static final Pattern TIME = Pattern.compile("[T ]\\d{1,2}:\\d\\d.*");
  private static final Pattern SHORT_YEAR =
      Pattern.compile(
          "\\d\\d?/\\d\\d?/\\d\\d|\\d\\d([.-])\\d\\d\\1\\d\\d|\\d\\d?-\\p{L}{3}-\\d\\d");
  private static final Pattern PACKED = Pattern.compile("(19|20)\\d{6}(\\.0)?");

  private static final List<String> PLAIN =
      List.of(
          "uuuu-M-d",
          "uuuu/M/d",
          "uuuu.M.d",
          "d.M.uuuu",
          "d-MMM-uuuu",
          "dMMMuuuu",
          "d MMM uuuu",
          "d MMMM uuuu",
          "MMM d, uuuu",
          "MMMM d, uuuu",
          "uuuuMMdd['.0']");
  private static final List<DateTimeFormatter> DAY_FIRST = formats("d/M/uuuu", "d-M-uuuu");
  private static final List<DateTimeFormatter> MONTH_FIRST = formats("M/d/uuuu", "M-d-uuuu");

  private Dates() {}

  private static List<DateTimeFormatter> formats(String... own) {
    return Stream.concat(PLAIN.stream(), Stream.of(own))
        .map(
            pattern ->
                new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT))
        .toList();
  }

  /** Returns each cell's day; empty unless most cells are dates. Two dates are two labels. */
  static Optional<Map<String, Double>> read(WrittenColumn column, Consumer<Warning> warnings) {
    Set<String> cells = column.cells();
    Map<String, LocalDate> dayFirst = parse(cells, DAY_FIRST);
    Map<String, LocalDate> monthFirst = parse(cells, MONTH_FIRST);
    long dated =
        cells.stream()
            .filter(
                cell ->
                    dayFirst.containsKey(cell)
                        || monthFirst.containsKey(cell)
                        || SHORT_YEAR.matcher(withoutTime(cell)).matches())
            .count();
    if (dated <= Math.max(2, cells.size() - dated)) {
      return Optional.empty();
    }
    Map<String, LocalDate> dates = dayFirst.size() > monthFirst.size() ? dayFirst : monthFirst;
    List<String> unread = cells.stream().filter(cell -> !dates.containsKey(cell)).toList();
    if (!unread.isEmpty()) {
      throw refusal(column, "the day or the century is not clear in " + column.cite(unread));
    }
    if (dayFirst.size() == monthFirst.size() && !dayFirst.equals(monthFirst)) {
      throw refusal(
          column, "the day or the month may come first in " + Words.names(List.copyOf(cells)));
    }
    LocalDate first = Collections.min(dates.values());
    warnings.accept(
        Words.warning(
            "dates",
            "The column %s holds dates, which are taken as days since %s. If they are labels, add %s.",
            column.title(),
            first,
            column.asFactor()));
    Map<String, Double> days = new TreeMap<>();
    dates.forEach((cell, date) -> days.put(cell, (double) ChronoUnit.DAYS.between(first, date)));
    return Optional.of(days);
  }

  private static BadInputException refusal(WrittenColumn column, String fault) {
    return Words.refusal(
        "The column %s holds dates, but %s. Write dates as 2024-01-31, and name any that stands for none in --missing-values. If they are labels, add %s.",
        column.title(), fault, column.asFactor());
  }

  private static String withoutTime(String cell) {
    return TIME.matcher(cell).replaceFirst("");
  }

  private static Map<String, LocalDate> parse(Set<String> cells, List<DateTimeFormatter> formats) {
    Map<String, LocalDate> dates = new TreeMap<>();
    for (String cell : cells) {
      String text = withoutTime(cell);
      if (!text.matches("[-+]?\\d*[.,]?\\d*") || PACKED.matcher(text).matches()) {
        formats.stream()
            .flatMap(format -> parse(text, format).stream())
            .findFirst()
            .ifPresent(date -> dates.put(cell, date));
      }
    }
    return dates;
  }

  private static Optional<LocalDate> parse(String text, DateTimeFormatter format) {
    try {
      return Optional.of(LocalDate.parse(text, format));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}

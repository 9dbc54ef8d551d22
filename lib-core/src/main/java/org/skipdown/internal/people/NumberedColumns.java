package org.skipdown.internal.people;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells names from the numbers that tools give to columns without any. Those say where a column
 * stands and not what it is, so they match only between tables of one width.
 */
public final class NumberedColumns {
  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*?)(\\d{1,9})");

  private static final Pattern DECIMAL =
      Pattern.compile("\\d{1,9}(\\.\\d{1,20})?([eE]\\+?\\d{1,2})?");

  /** What R, MATLAB, Julia, Spark, Arrow, polars, pandas, SPSS and Excel put before a position. */
  private static final Pattern STEM =
      Pattern.compile("(?i)(v|x|f|_c|var|col|column|feature|unnamed:|\\.\\.\\.)[ _.]?");

  private NumberedColumns() {}

  /** Returns the highest number, if the columns are only numbered; otherwise 0. */
  public static int width(List<String> names) {
    List<Matcher> parts =
        names.stream()
            .map(NumberedColumns::plain)
            .map(NUMBERED::matcher)
            .filter(Matcher::matches)
            .toList();
    List<String> stems = parts.stream().map(each -> each.group(1)).distinct().toList();
    if (parts.size() < names.size() || stems.size() != 1) {
      return 0;
    }
    IntSummaryStatistics numbers =
        parts.stream().mapToInt(each -> Integer.parseInt(each.group(2))).summaryStatistics();
    // An atlas keeps 0 for the background, and its codes may lie far apart.
    boolean counted =
        (stems.get(0).isEmpty() || numbers.getMin() == 0) && numbers.getMax() < 2 * names.size();
    return counted || STEM.matcher(stems.get(0)).matches() ? numbers.getMax() : 0;
  }

  /** Returns whether the names are 0, 1, 2 and so on. */
  public static boolean countFromZero(List<String> names) {
    return IntStream.range(0, names.size())
        .allMatch(j -> plain(names.get(j)).equals(String.valueOf(j)));
  }

  /** A program that writes its header as it does its data spells 2 as 2.0 or 2.000e+00. */
  private static String plain(String name) {
    String digits = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return DECIMAL.matcher(digits).matches()
        ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
        : digits;
  }
}

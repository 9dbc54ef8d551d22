package org.skipdown.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;

/** Pieces of messages. Users' text is shortened and made safe for a terminal. */
public final class Words {
  private static final int LONGEST_TEXT = 60;
  private static final int LONGEST_LIST = 8;

  /** A remedy often needs the columns' names, so more of them are shown than of other things. */
  private static final int MOST_COLUMNS = 20;

  private Words() {}

  /** Formats alike in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, @Nullable Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** Returns the exception for bad input. Users' text belongs in the arguments. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static BadInputException refusal(String pattern, @Nullable Object... arguments) {
    return new BadInputException(format(pattern, arguments));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public static Warning warning(String code, String pattern, Object... arguments) {
    return new Warning(code, format(pattern, arguments));
  }

  public static String quote(String text) {
    String shown = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}]", " ") + "'";
  }

  /** Returns a name in one spelling: accents composed, and no-break spaces made plain. */
  public static String canonical(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  /** Returns some text as one word of a shell's command. Quotes also set it apart in a sentence. */
  public static String shell(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns "a, b, c", or the start of a long list and how many more there are. */
  public static String list(List<String> items) {
    return list(items, LONGEST_LIST);
  }

  private static String list(List<String> items, int longest) {
    String shown = items.stream().limit(longest).collect(Collectors.joining(", "));
    int more = items.size() - longest;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  public static String names(List<String> names) {
    return list(names.stream().map(Words::quote).toList());
  }

  /** Returns "column 'a'" or "3 columns ('a', 'b', 'c')", cutting a long list short. */
  public static String columns(List<String> names, int... indices) {
    String listed =
        list(Arrays.stream(indices).mapToObj(j -> quote(names.get(j))).toList(), MOST_COLUMNS);
    return indices.length == 1 ? "column " + listed : indices.length + " columns (" + listed + ")";
  }

  public static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  /** Returns the lines of a table, given its columns. */
  public static List<String> aligned(List<List<String>> columns) {
    List<String> lines = new ArrayList<>();
    columns.get(0).forEach(unused -> lines.add(""));
    for (List<String> column : columns) {
      int width = column.stream().mapToInt(String::length).max().orElseThrow() + 2;
      for (int i = 0; i < lines.size(); i++) {
        lines.set(i, lines.get(i) + column.get(i) + " ".repeat(width - column.get(i).length()));
      }
    }
    lines.replaceAll(String::stripTrailing);
    return lines;
  }
}

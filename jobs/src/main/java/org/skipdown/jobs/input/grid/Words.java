package org.skipdown.jobs.input.grid;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;

/** Pieces of messages. A file's text is shortened and made safe for a terminal. */
public final class Words {
  private static final int LONGEST_TEXT = 60;
  private static final int LONGEST_LIST = 8;

  private Words() {}

  public static String quote(String text) {
    String shown = text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}]", " ") + "'";
  }

  /** Returns a name in one spelling: accents composed, and no-break spaces made plain. */
  public static String canonical(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns "a, b, c", or the start of a long list and how many more there are. */
  public static String list(List<String> items) {
    String shown = items.stream().limit(LONGEST_LIST).collect(Collectors.joining(", "));
    int more = items.size() - LONGEST_LIST;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  public static String names(List<String> names) {
    return list(names.stream().map(Words::quote).toList());
  }
}

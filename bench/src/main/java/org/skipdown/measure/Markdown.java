package org.skipdown.measure;

import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables, and their places in a page. */
final class Markdown {
  /** A place starts with a comment that names its table, and ends at the next blank line. */
  private static final Pattern PLACE = Pattern.compile("(?m)^<!-- measured: (\\S+) -->\n(?:.+\n)*");

  private Markdown() {}

  static String table(List<String> header, List<List<String>> rows) {
    return Stream.concat(
            Stream.of(header, Collections.nCopies(header.size(), "---")), rows.stream())
        .map(row -> "| " + String.join(" | ", row) + " |\n")
        .collect(Collectors.joining());
  }

  static List<String> places(String page) {
    return PLACE.matcher(page).results().map(place -> place.group(1)).toList();
  }

  static String filled(String page, String name, String table) {
    String text = "<!-- measured: " + name + " -->\n" + table;
    return PLACE
        .matcher(page)
        .replaceAll(
            place -> Matcher.quoteReplacement(place.group(1).equals(name) ? text : place.group()));
  }
}

package org.skipdown.internal.option;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Choice;

/**
 * What a user wrote for an option.
 *
 * @param option the option as that user knows it, for messages
 */
public record Spelling(String option, List<String> items) {
  /** Returns the items as one text, as they would stand on a command line. */
  public String text() {
    return String.join(",", items);
  }

  /** Returns the trimmed words between commas. */
  List<String> words() {
    return items.stream()
        .flatMap(item -> Stream.of(item.split(",", -1)))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** Returns the refusal that says what the value should have been. */
  public BadInputException isNot(String wanted) {
    return Words.refusal("%s must be %s, not %s.", option, wanted, Words.quote(text()));
  }

  /** Returns the text as a number of some type. */
  <T> T number(Function<String, T> parse, String wanted) {
    try {
      return parse.apply(text().strip());
    } catch (NumberFormatException e) {
      throw isNot(wanted);
    }
  }

  /** Returns the choice that the text names, in any case, by its label or an alias of that. */
  public <E extends Choice> E choice(E[] choices, Map<String, String> aliases) {
    String given = text().toLowerCase(Locale.ROOT);
    String label = aliases.getOrDefault(given, given);
    for (E choice : choices) {
      if (choice.label().equals(label)) {
        return choice;
      }
    }
    throw isNot(
        Stream.of(choices).map(Choice::label).collect(Collectors.joining(", ", "one of ", "")));
  }

  Spelling part(String text) {
    return new Spelling(option, List.of(text));
  }
}

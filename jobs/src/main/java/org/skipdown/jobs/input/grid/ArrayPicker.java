package org.skipdown.jobs.input.grid;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;

/**
 * Picks one of a file's arrays or sheets.
 *
 * @param noun "array" or "sheet"
 * @param name gives an item's name
 * @param description gives an item as a refusal lists it
 */
public record ArrayPicker<T>(
    String noun, Function<T, String> name, Function<T, String> description) {

  /** Returns the item that the user named, or else the only one that could be a table. */
  public T among(List<T> items, @Nullable String wanted, Predicate<T> couldBeTable) {
    if (wanted != null) {
      for (T item : items) {
        if (name.apply(item).equals(wanted)) {
          return item;
        }
      }
      List<String> names = items.stream().map(name).toList();
      throw Words.refusal(
          "No %s is named %s. %s", noun, Words.quote(wanted), NearMisses.hint(wanted, names));
    }
    List<T> tables = items.size() == 1 ? items : items.stream().filter(couldBeTable).toList();
    if (tables.size() == 1) {
      return tables.get(0);
    }
    if (tables.isEmpty()) {
      String held = items.isEmpty() ? "nothing" : describe(items);
      throw Words.refusal("No %s is a table of numbers. The file holds %s.", noun, held);
    }
    throw Words.refusal(
        "Several %ss could be meant: %s. Choose one with --variable NAME.", noun, describe(tables));
  }

  private String describe(List<T> items) {
    return Words.list(items.stream().map(description).toList());
  }
}

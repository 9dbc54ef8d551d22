package org.skipdown.jobs.cohort.column;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a column is read, wherever it is used.
 *
 * @param values what each written cell stands for. A cell that is not here is missing
 * @param labels in order; empty for numbers
 * @param lone the labels that no contrast can use, since one person has each
 */
public record DesignColumn(Map<String, String> values, List<String> labels, List<String> lone) {

  /** Returns the label that an option means, in any spelling that the column has or might have. */
  public String label(String typed) {
    return Optional.ofNullable(values.get(typed))
        .or(
            () ->
                values.entrySet().stream()
                    .filter(each -> Spellings.fold(each.getKey()).equals(Spellings.fold(typed)))
                    .map(Map.Entry::getValue)
                    .findFirst())
        .orElse(typed);
  }
}

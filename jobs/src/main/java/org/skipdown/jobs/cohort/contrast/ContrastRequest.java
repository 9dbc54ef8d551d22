package org.skipdown.jobs.cohort.contrast;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.Facts;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/**
 * What is asked of the differences between a cohort's networks.
 *
 * @param named the contrast as it was typed; null for the groups, which are compared only if there
 *     are two
 * @param groupColumn what the groups' column is called
 * @param references the labels to subtract, by their columns as typed
 * @param options sets all but the columns and the references
 */
public record ContrastRequest(
    @Nullable String named,
    String groupColumn,
    Map<String, String> references,
    UnaryOperator<Contrast> options,
    Settings settings) {

  /** Returns whether the user asked for it, so that a design that cannot be used is an error. */
  public boolean isExplicit() {
    return named != null
        || !references.isEmpty()
        || !options.apply(Contrast.of(groupColumn)).covariates().isEmpty();
  }

  /** Reads A:B or A*B as an interaction, unless the tables have a column of that very name. */
  Contrast contrast(List<String> known) {
    String typed = Objects.requireNonNullElse(named, groupColumn);
    List<String> columns =
        named == null || known.contains(Facts.key(typed))
            ? List.of(typed)
            : Stream.of(typed.split("[:*]", -1)).map(String::strip).toList();
    if (columns.size() > 2) {
      throw new BadInputException(
          "--contrast takes one column or an interaction of two, such as arm:ses, and not "
              + Words.quote(typed)
              + ".");
    }
    Contrast contrast =
        options.apply(
            columns.size() == 1 ? Contrast.of(typed) : Contrast.of(columns.get(0), columns.get(1)));
    for (Map.Entry<String, String> reference : references.entrySet()) {
      String column =
          columns.stream()
              .filter(each -> Facts.key(each).equals(Facts.key(reference.getKey())))
              .findFirst()
              .orElse(reference.getKey());
      contrast = contrast.withReference(column, Words.canonical(reference.getValue()));
    }
    return contrast;
  }
}

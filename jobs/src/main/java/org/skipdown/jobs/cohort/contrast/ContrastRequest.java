package org.skipdown.jobs.cohort.contrast;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.ColumnChoices;
import org.skipdown.jobs.cohort.roster.Facts;
import org.skipdown.jobs.cohort.roster.Roster;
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
 * @param values whether to write each person's values
 */
public record ContrastRequest(
    @Nullable String named,
    String groupColumn,
    Map<String, String> references,
    UnaryOperator<Contrast> options,
    Settings settings,
    boolean values) {
  /** Returns whether the user asked for it, so that a design that cannot be used is an error. */
  public boolean isExplicit() {
    return named != null
        || !references.isEmpty()
        || !options.apply(Contrast.of(groupColumn)).covariates().isEmpty();
  }

  Contrast contrast(Roster roster) {
    List<String> columns =
        named == null
            ? List.of(groupColumn)
            : ColumnChoices.split(named, Facts.columns(roster.scans().values()));
    Contrast contrast =
        options.apply(
            columns.size() == 1
                ? Contrast.of(columns.get(0))
                : Contrast.of(columns.get(0), columns.get(1)));
    for (Map.Entry<String, String> reference : references.entrySet()) {
      String column =
          columns.stream()
              .filter(each -> Facts.key(each).equals(Facts.key(reference.getKey())))
              .findFirst()
              .orElse(reference.getKey());
      String label = Words.canonical(reference.getValue());
      contrast =
          contrast.withReference(
              column, columns.contains(column) ? roster.columns().get(column).label(label) : label);
    }
    return contrast;
  }
}

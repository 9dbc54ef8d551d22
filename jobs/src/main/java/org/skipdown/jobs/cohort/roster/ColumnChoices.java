package org.skipdown.jobs.cohort.roster;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.column.Role;

/**
 * The columns that options name, beside the groups'.
 *
 * @param id the participants' column of names; null for the one that matches the scans best
 * @param contrast as it was typed
 * @param factors columns that hold labels, whatever they look like
 */
public record ColumnChoices(
    @Nullable String id,
    @Nullable String contrast,
    List<String> covariates,
    @Nullable String family,
    List<String> factors) {
  public static final ColumnChoices NONE =
      new ColumnChoices(null, null, List.of(), null, List.of());

  /** Reads A:B or A*B as an interaction, unless the tables have a column of that very name. */
  public static List<String> split(String contrast, List<String> known) {
    List<String> columns =
        known.contains(Facts.key(contrast))
            ? List.of(contrast)
            : Stream.of(contrast.split("[:*]", -1)).map(String::strip).toList();
    if (columns.size() > 2) {
      throw Words.refusal(
          "--contrast takes one column or an interaction of two, such as arm:ses, and not %s.",
          Words.quote(contrast));
    }
    return columns;
  }

  /** Returns the columns as they were typed, given those that the tables have. */
  Map<Role, List<String>> byRole(@Nullable String group, List<String> known) {
    Map<Role, List<String>> columns = new EnumMap<>(Role.class);
    columns.put(Role.GROUP, Stream.ofNullable(group).toList());
    columns.put(Role.FAMILY, Stream.ofNullable(family).toList());
    columns.put(Role.CONTRAST, contrast == null ? List.of() : split(contrast, known));
    columns.put(Role.COVARIATE, covariates);
    columns.put(Role.FACTOR, factors);
    return columns;
  }

  /** Returns the keys of the columns that may be meant, before any table is read. */
  Stream<String> keys() {
    return Stream.of(
            Stream.ofNullable(contrast),
            Stream.ofNullable(contrast).flatMap(typed -> Stream.of(typed.split("[:*]", -1))),
            Stream.ofNullable(family),
            covariates.stream())
        .flatMap(names -> names)
        .map(name -> Facts.key(name.strip()));
  }
}

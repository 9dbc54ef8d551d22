package org.skipdown.jobs.cohort.roster;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.storage.Location;

/**
 * Where a cohort's subjects are listed.
 *
 * @param paths one manifest or BIDS folder, or globs and data files
 * @param groupColumn the column that holds the groups; null for the one called {@code group}
 * @param select in a BIDS folder, choices such as {@code task=rest}
 */
public record Listing(
    List<String> paths,
    @Nullable Location participants,
    @Nullable String groupColumn,
    List<String> select,
    ColumnChoices columns) {

  /** Returns the key of the groups' column. */
  String groupKey() {
    return Facts.key(Objects.requireNonNullElse(groupColumn, "group"));
  }

  /** Returns the keys of the columns whose cells may bear on a result. */
  Set<String> used() {
    return Stream.concat(Stream.of(groupKey()), columns.keys()).collect(Collectors.toSet());
  }
}

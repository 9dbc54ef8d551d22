package org.skipdown.jobs.cohort.roster;

import java.util.List;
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
    List<String> select) {}

package org.skipdown.jobs.cohort;

import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.cohort.contrast.ContrastRequest;
import org.skipdown.option.Settings;

/**
 * Which of a cohort's analyses are wanted.
 *
 * @param subjects whether each subject gets its own analysis
 * @param groupNetworks whether each group's mean series gets one
 * @param populations their settings; null for none
 * @param contrast null for no differences
 * @param family the column that names the families; null if everyone is independent
 */
public record Plan(
    boolean subjects,
    boolean groupNetworks,
    @Nullable Settings populations,
    @Nullable ContrastRequest contrast,
    @Nullable String family) {

  Plan withoutSubjects() {
    return new Plan(false, groupNetworks, populations, contrast, family);
  }
}

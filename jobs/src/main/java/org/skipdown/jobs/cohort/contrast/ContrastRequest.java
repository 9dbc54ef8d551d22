package org.skipdown.jobs.cohort.contrast;

import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/**
 * What is asked of the differences between a cohort's networks.
 *
 * @param named whether the user named its column. If not, it is that of the groups
 * @param groupColumn what the groups' column is called
 */
public record ContrastRequest(
    Contrast contrast, boolean named, String groupColumn, Settings settings) {

  /** Returns whether the user asked for it, so that a design that cannot be used is an error. */
  public boolean isExplicit() {
    return named || !contrast.covariates().isEmpty();
  }
}

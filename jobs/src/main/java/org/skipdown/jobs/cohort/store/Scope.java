package org.skipdown.jobs.cohort.store;

import java.util.List;

/**
 * What a result is of.
 *
 * @param question the same for two results only if one replaces the other; empty if the folder's
 *     name says all
 * @param title a contrast's, for a later run to list it by
 * @param ofAll whether it is a contrast's test over all its comparisons
 * @param person the only one whose scans count; empty for anyone
 * @param group the only one whose scans count; empty for any
 * @param columns those of its design
 * @param pooled whether it takes people, or their families, to be independent
 */
public record Scope(
    String question,
    String title,
    boolean ofAll,
    String person,
    String group,
    List<String> columns,
    boolean pooled) {

  public static Scope ofPerson(String person) {
    return new Scope("", "", false, person, "", List.of(), false);
  }

  public static Scope ofMeanSeries(String group) {
    return new Scope(CohortFolder.folded(group), "", false, "", group, List.of(), false);
  }

  public static Scope ofPopulation(String group) {
    return new Scope(CohortFolder.folded(group), "", false, "", group, List.of(), true);
  }

  public static Scope ofContrast(
      String question, String title, boolean ofAll, List<String> columns) {
    return new Scope(question, title, ofAll, "", "", columns, true);
  }
}

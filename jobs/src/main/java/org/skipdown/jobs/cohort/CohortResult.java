package org.skipdown.jobs.cohort;

import java.util.List;
import org.skipdown.data.Warning;
import org.skipdown.option.Settings;

/**
 * All that a run found.
 *
 * @param subjects in the order given
 * @param groups sorted by name
 */
record CohortResult(
    Settings settings,
    List<Subject> subjects,
    List<Group> groups,
    Comparison comparison,
    List<Warning> notes) {

  /**
   * One scan.
   *
   * @param comparable whether it has a result over the cohort's usual nodes
   */
  record Subject(Scan scan, Outcome outcome, boolean comparable) {}

  /**
   * One group.
   *
   * @param listed how many subjects it has, with a result or not
   * @param summarised the members behind its summaries, which all have the same nodes
   * @param averaged how many members are behind its network
   */
  record Group(
      String name, int listed, int failed, List<Member> summarised, int averaged, Outcome network) {
    int nodeCount() {
      return summarised.get(0).stamp().nodes().size();
    }
  }

  long computed() {
    return subjects.stream()
        .filter(subject -> subject.outcome() instanceof Outcome.Done done && done.computed())
        .count();
  }

  long failed() {
    return subjects.stream().filter(subject -> subject.outcome() instanceof Outcome.Failed).count();
  }

  long reused() {
    return subjects.size() - computed() - failed();
  }
}

package org.skipdown.jobs.cohort.output;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.skipdown.data.Warning;
import org.skipdown.internal.groups.BoundComparison;
import org.skipdown.internal.groups.InvariantAtLevel;
import org.skipdown.internal.groups.SummaryStatistics;
import org.skipdown.jobs.cohort.contrast.Contrasts;
import org.skipdown.jobs.cohort.group.AnalysedScan;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStamp;
import org.skipdown.option.Settings;

/**
 * All that a run found.
 *
 * @param subjects in the order given
 * @param groups sorted by name
 * @param stillCurrent the differences of earlier runs
 */
public record CohortResult(
    Settings settings,
    List<Subject> subjects,
    List<Group> groups,
    BoundComparison comparison,
    List<Warning> notes,
    List<Contrasts.Finding> differences,
    List<Contrasts.Finding> stillCurrent) {

  /**
   * One scan.
   *
   * @param comparable whether it has a result over the cohort's usual nodes
   * @param warnings the codes of its own result's, or else of those from pooling it
   */
  public record Subject(Scan scan, Outcome outcome, boolean comparable, List<String> warnings) {}

  /**
   * One group.
   *
   * @param listed how many subjects it has, with a result or not
   * @param summarised the members behind its summaries, which all have the same nodes
   * @param averaged how many members are behind its network
   */
  public record Group(
      String name,
      int listed,
      int failed,
      List<AnalysedScan> summarised,
      int averaged,
      Outcome network,
      Outcome population) {
    SummaryStatistics summary(ToDoubleFunction<ResultStamp> value) {
      return SummaryStatistics.of(summarised, member -> value.applyAsDouble(member.stamp()));
    }

    SummaryStatistics summary(InvariantAtLevel measure) {
      return summary(stamp -> stamp.dataEnd(measure));
    }

    int nodeCount() {
      return summarised.get(0).stamp().nodes().size();
    }
  }

  public long computed() {
    return subjects.stream()
        .filter(subject -> subject.outcome() instanceof Outcome.Done done && done.computed())
        .count();
  }

  public long failed() {
    return subjects.stream().filter(subject -> subject.outcome() instanceof Outcome.Failed).count();
  }

  public long reused() {
    return subjects.stream().filter(subject -> subject.outcome() instanceof Outcome.Done).count()
        - computed();
  }
}

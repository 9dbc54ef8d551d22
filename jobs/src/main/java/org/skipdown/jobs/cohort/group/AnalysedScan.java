package org.skipdown.jobs.cohort.group;

import java.util.List;
import org.skipdown.internal.groups.BoundComparison;
import org.skipdown.internal.groups.InvariantAtLevel;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.ResultStamp;

/** A scan that has a current result. */
public record AnalysedScan(SubjectAnalysis work, ResultStamp stamp) {
  public String subject() {
    return work.scan().subject();
  }

  public String group() {
    return work.scan().group();
  }

  public BoundComparison.Subject bounds() {
    double[] ends =
        InvariantAtLevel.all(work.request().settings()).stream()
            .mapToDouble(stamp::dataEnd)
            .toArray();
    return new BoundComparison.Subject(subject(), group(), ends, stamp.effectiveSize());
  }

  static String labels(List<AnalysedScan> members) {
    return Words.list(members.stream().map(member -> member.work.scan().label()).toList());
  }
}

package org.skipdown.jobs.cohort;

import java.util.List;
import org.skipdown.jobs.input.grid.Words;

/** A scan that has a current result. */
record Member(SubjectWork work, Stamp stamp) {
  String subject() {
    return work.scan().subject();
  }

  String group() {
    return work.scan().group();
  }

  /** Returns the end that the data give, for each of {@link Measure#all}. */
  double[] measures() {
    return Measure.all(work.request().settings()).stream()
        .mapToDouble(measure -> measure.in(stamp))
        .toArray();
  }

  static String labels(List<Member> members) {
    return Words.list(members.stream().map(member -> member.work.scan().label()).toList());
  }
}

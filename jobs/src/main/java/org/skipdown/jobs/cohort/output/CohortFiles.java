package org.skipdown.jobs.cohort.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skipdown.graph.Range;
import org.skipdown.internal.groups.BoundComparison;
import org.skipdown.internal.groups.InvariantAtLevel;
import org.skipdown.internal.groups.SummaryStatistics;
import org.skipdown.jobs.cohort.output.CohortResult.Group;
import org.skipdown.jobs.cohort.output.CohortResult.Subject;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStamp;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.report.CohortReport;
import org.skipdown.jobs.storage.Location;

/** The files that describe a whole cohort. */
public final class CohortFiles {
  private CohortFiles() {}

  /** Returns the files, ready to publish, with {@code cohort.json} last. */
  public static Publication of(CohortResult result, Json.Fields provenance, Location out) {
    List<InvariantAtLevel> measures = InvariantAtLevel.all(result.settings());
    Content json = Json.of(new CohortJson(result).fields().put("provenance", provenance));
    return CohortReport.of(json, out)
        .add(
            CohortFolder.SUMMARY_TABLE,
            table(
                "subject,group,status,n,d,invariant,level,lower,upper",
                () -> result.subjects().stream().flatMap(subject -> bounds(subject, measures))))
        .add(
            CohortFolder.SUBJECT_TABLE,
            table(
                "subject,group,status,n,d,comparable,warnings,folder,path,reason",
                () -> result.subjects().stream().map(CohortFiles::details)))
        .add(
            CohortFolder.GROUP_TABLE,
            table(
                "group,invariant,level,end,subjects,d," + String.join(",", SummaryStatistics.NAMES),
                () ->
                    result.groups().stream()
                        .filter(group -> !group.summarised().isEmpty())
                        .flatMap(group -> measures.stream().map(m -> summary(group, m)))))
        .add(
            CohortFolder.COMPARISON_TABLE,
            table(
                "first,second,invariant,level,end,first_subjects,second_subjects,pairs,first_mean,"
                    + "second_mean,z,p_value,p_adjusted",
                () ->
                    result.comparison().contrasts().stream()
                        .flatMap(c -> c.tests().stream().map(test -> test(c, test)))))
        .add(CohortFolder.COHORT, json);
  }

  private static Content table(String header, Supplier<Stream<List<Object>>> rows) {
    Iterable<List<Object>> lazily = () -> rows.get().iterator();
    return Csv.of(List.of(header.split(",", -1)), lazily);
  }

  private static Stream<List<Object>> bounds(Subject subject, List<InvariantAtLevel> measures) {
    Optional<ResultStamp> result = subject.outcome().result();
    if (result.isEmpty() || measures.isEmpty()) {
      return Stream.of(row(subject, "", "", "", ""));
    }
    return measures.stream()
        .map(
            measure ->
                row(
                    subject,
                    measure.invariant().name(),
                    measure.level(),
                    end(result.get().lower(measure)),
                    end(result.get().upper(measure))));
  }

  private static List<Object> details(Subject subject) {
    Outcome outcome = subject.outcome();
    return row(
        subject,
        subject.comparable(),
        String.join(" ", subject.warnings()),
        outcome.done().map(Outcome.Done::folder).orElse(""),
        subject.scan().file().toString(),
        outcome.reason().orElse(""));
  }

  private static List<Object> row(Subject subject, Object... rest) {
    Optional<ResultStamp> result = subject.outcome().result();
    Stream<Object> start =
        Stream.of(
            subject.scan().subject(),
            subject.scan().group(),
            subject.outcome().status(),
            result.<Object>map(ResultStamp::n).orElse(""),
            result.<Object>map(stamp -> stamp.nodes().size()).orElse(""));
    return Stream.concat(start, Arrays.stream(rest)).toList();
  }

  private static List<Object> summary(Group group, InvariantAtLevel measure) {
    Stream<Object> start =
        Stream.of(
            group.name(),
            measure.invariant().name(),
            measure.level(),
            InvariantAtLevel.dataEnd(measure.invariant()),
            group.summarised().size(),
            group.nodeCount());
    SummaryStatistics spread = group.summary(measure);
    return Stream.concat(start, spread.values().stream().map(CohortFiles::finite)).toList();
  }

  private static List<Object> test(BoundComparison.TwoGroups contrast, BoundComparison.Test test) {
    return List.of(
        contrast.first(),
        contrast.second(),
        test.measure().invariant().name(),
        test.measure().level(),
        InvariantAtLevel.dataEnd(test.measure().invariant()),
        contrast.firstSubjects(),
        contrast.secondSubjects(),
        contrast.pairs(),
        finite(test.firstMean()),
        finite(test.secondMean()),
        test.z(),
        test.pValue(),
        test.pAdjusted());
  }

  private static Object end(int value) {
    return value == Range.UNBOUNDED ? "" : value;
  }

  private static Object finite(double value) {
    return Double.isFinite(value) ? value : "";
  }
}

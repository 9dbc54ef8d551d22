package org.skipdown.jobs.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skipdown.graph.Range;
import org.skipdown.jobs.cohort.CohortResult.Group;
import org.skipdown.jobs.cohort.CohortResult.Subject;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.report.CohortReport;
import org.skipdown.jobs.report.InferReport;
import org.skipdown.jobs.storage.Location;

/** The files that describe a whole cohort. */
final class CohortFiles {
  private static final String SUMMARY = "summary.csv";
  private static final String SUBJECTS = "subjects.csv";
  private static final String GROUPS = "groups.csv";
  private static final String COMPARISON = "comparison.csv";
  private static final String COHORT = "cohort.json";
  static final List<String> NAMES =
      List.of(SUMMARY, SUBJECTS, GROUPS, COMPARISON, COHORT, InferReport.NAME);

  private CohortFiles() {}

  /** Returns the files, ready to publish, with {@code cohort.json} last. */
  static Publication of(CohortResult result, Json.Fields provenance, Location out) {
    List<Measure> measures = Measure.all(result.settings());
    Content json = Json.of(new CohortJson(result).fields().put("provenance", provenance));
    return CohortReport.of(json, out)
        .add(
            SUMMARY,
            table(
                "subject,group,status,n,d,invariant,level,lower,upper",
                () -> result.subjects().stream().flatMap(subject -> bounds(subject, measures))))
        .add(
            SUBJECTS,
            table(
                "subject,group,status,n,d,comparable,warnings,folder,path,reason",
                () -> result.subjects().stream().map(CohortFiles::details)))
        .add(
            GROUPS,
            table(
                "group,invariant,level,end,subjects,d," + String.join(",", Spread.NAMES),
                () ->
                    result.groups().stream()
                        .filter(group -> !group.summarised().isEmpty())
                        .flatMap(group -> measures.stream().map(m -> summary(group, m)))))
        .add(
            COMPARISON,
            table(
                "first,second,invariant,level,end,first_subjects,second_subjects,pairs,first_mean,"
                    + "second_mean,z,p_value,p_adjusted",
                () ->
                    result.comparison().contrasts().stream()
                        .flatMap(c -> c.tests().stream().map(test -> test(c, test)))))
        .add(COHORT, json);
  }

  private static Content table(String header, Supplier<Stream<List<Object>>> rows) {
    Iterable<List<Object>> lazily = () -> rows.get().iterator();
    return Csv.of(List.of(header.split(",", -1)), lazily);
  }

  private static Stream<List<Object>> bounds(Subject subject, List<Measure> measures) {
    Optional<Stamp> result = subject.outcome().result();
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
                    end(measure.lower(result.get())),
                    end(measure.upper(result.get()))));
  }

  private static List<Object> details(Subject subject) {
    Outcome outcome = subject.outcome();
    return row(
        subject,
        subject.comparable(),
        String.join(" ", outcome.result().map(Stamp::warningCodes).orElse(List.of())),
        outcome.done().map(Outcome.Done::folder).orElse(""),
        subject.scan().file().toString(),
        outcome.reason().orElse(""));
  }

  private static List<Object> row(Subject subject, Object... rest) {
    Optional<Stamp> result = subject.outcome().result();
    Stream<Object> start =
        Stream.of(
            subject.scan().subject(),
            subject.scan().group(),
            subject.outcome().status(),
            result.<Object>map(Stamp::n).orElse(""),
            result.<Object>map(stamp -> stamp.nodes().size()).orElse(""));
    return Stream.concat(start, Arrays.stream(rest)).toList();
  }

  private static List<Object> summary(Group group, Measure measure) {
    Stream<Object> start =
        Stream.of(
            group.name(),
            measure.invariant().name(),
            measure.level(),
            Measure.dataEnd(measure.invariant()),
            group.summarised().size(),
            group.nodeCount());
    Spread spread = Spread.of(group.summarised(), measure::in);
    return Stream.concat(start, spread.values().stream().map(CohortFiles::finite)).toList();
  }

  private static List<Object> test(Comparison.Contrast contrast, Comparison.Test test) {
    return List.of(
        contrast.first(),
        contrast.second(),
        test.measure().invariant().name(),
        test.measure().level(),
        Measure.dataEnd(test.measure().invariant()),
        contrast.firstSubjects(),
        contrast.secondSubjects(),
        contrast.pairs(),
        finite(test.firstMean()),
        finite(test.secondMean()),
        test.difference().z(),
        test.difference().pValue(),
        test.difference().pAdjusted());
  }

  private static Object end(int value) {
    return value == Range.UNBOUNDED ? "" : value;
  }

  private static Object finite(double value) {
    return Double.isFinite(value) ? value : "";
  }
}

package org.skipdown.jobs.cohort.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.groups.BoundComparison;
import org.skipdown.internal.groups.InvariantAtLevel;
import org.skipdown.internal.groups.SummaryStatistics;
import org.skipdown.jobs.cohort.contrast.Contrasts;
import org.skipdown.jobs.cohort.group.AnalysedScan;
import org.skipdown.jobs.cohort.output.CohortResult.Group;
import org.skipdown.jobs.cohort.output.CohortResult.Subject;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStamp;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Settings;

/** The content of {@code cohort.json}. Fields may be added within a format, but never changed. */
record CohortJson(CohortResult result) {
  static final int FORMAT = 1;

  Json.Fields fields() {
    Settings settings = result.settings();
    // Each subject's fields are made only as they are written.
    Iterable<Json.Fields> subjects =
        () -> result.subjects().stream().map(CohortJson::subject).iterator();
    return Json.object()
        .put("format", FORMAT)
        .put("alpha", settings.alpha())
        .put("levelScale", settings.levelScale().label())
        .put("levels", settings.levels())
        .put("invariants", settings.invariants().stream().map(CohortJson::invariant).toList())
        .put("subjects", subjects)
        .put("groups", result.groups().stream().map(this::group).toList())
        .put(
            "differences",
            Stream.concat(
                    result.differences().stream()
                        .map(each -> difference(each).put("earlierRun", false)),
                    result.stillCurrent().stream()
                        .map(each -> difference(each).put("earlierRun", true)))
                .toList())
        .put("comparison", comparison(result.comparison()))
        .put("notes", result.notes().stream().map(Json::warning).toList());
  }

  private static Json.Fields invariant(Invariant invariant) {
    return Json.object()
        .put("name", invariant.name())
        .put("dataEnd", InvariantAtLevel.dataEnd(invariant));
  }

  private static Json.Fields difference(Contrasts.Finding found) {
    return Json.object()
        .put("title", found.title())
        .put("ofAll", found.ofAll())
        .putAll(outcome(found.outcome()))
        .put("sentences", found.outcome().result().map(ResultStamp::sentences).orElse(List.of()));
  }

  private static Json.Fields comparison(BoundComparison comparison) {
    return Json.object()
        .put("meaning", BoundComparison.MEANING)
        .put("reason", comparison.reason())
        .put("permutations", BoundComparison.PERMUTATIONS)
        .put("contrasts", comparison.contrasts().stream().map(CohortJson::contrast).toList());
  }

  private static Json.Fields subject(Subject subject) {
    Optional<ResultStamp> stamp = subject.outcome().result();
    return Json.object()
        .put("subject", subject.scan().subject())
        .put("group", subject.scan().group())
        .put("path", subject.scan().file().toString())
        .put("effectiveSize", stamp.map(ResultStamp::effectiveSize).orElse(null))
        .put("comparable", subject.comparable())
        .putAll(outcome(subject.outcome()))
        .put("warnings", subject.warnings());
  }

  private static Json.Fields outcome(Outcome outcome) {
    Optional<ResultStamp> stamp = outcome.result();
    List<ResultStamp.Curve> curves = stamp.map(ResultStamp::curves).orElse(List.of());
    return Json.object()
        .put("status", outcome.status())
        .put("reason", outcome.reason().orElse(null))
        .put("folder", outcome.done().map(Outcome.Done::folder).orElse(null))
        .put("n", stamp.map(ResultStamp::n).orElse(null))
        .put("d", stamp.map(s -> s.nodes().size()).orElse(null))
        .put("warnings", stamp.map(ResultStamp::warningCodes).orElse(List.of()))
        .put("bounds", curves.stream().map(CohortJson::curve).toList());
  }

  private static Json.Fields curve(ResultStamp.Curve curve) {
    return Json.object()
        .put("invariant", curve.invariant())
        .put("lower", ends(curve.lower()))
        .put("upper", ends(curve.upper()));
  }

  private static List<@Nullable Integer> ends(int[] values) {
    return Arrays.stream(values).mapToObj(Json::end).toList();
  }

  private Json.Fields group(Group group) {
    List<AnalysedScan> members = group.summarised();
    boolean empty = members.isEmpty();
    List<InvariantAtLevel> measures = empty ? List.of() : InvariantAtLevel.all(result.settings());
    Double size = empty ? null : group.summary(ResultStamp::effectiveSize).median();
    return Json.object()
        .put("name", group.name())
        .put("subjects", group.listed())
        .put("failed", group.failed())
        .put("summarised", members.size())
        .put("d", empty ? null : group.nodeCount())
        .put("medianRows", empty ? null : group.summary(ResultStamp::n).median())
        .put("medianEffectiveSize", size)
        .put("summaries", measures.stream().map(measure -> summary(group, measure)).toList())
        .put("network", outcome(group.network()).put("subjects", group.averaged()))
        .put("population", outcome(group.population()));
  }

  private static Json.Fields summary(Group group, InvariantAtLevel measure) {
    Json.Fields fields = measure(measure);
    List<Double> values = group.summary(measure).values();
    for (int i = 0; i < values.size(); i++) {
      fields.put(SummaryStatistics.NAMES.get(i), finite(values.get(i)));
    }
    return fields;
  }

  private static Json.Fields contrast(BoundComparison.TwoGroups contrast) {
    return Json.object()
        .put("first", contrast.first())
        .put("second", contrast.second())
        .put("firstSubjects", contrast.firstSubjects())
        .put("secondSubjects", contrast.secondSubjects())
        .put("pairs", contrast.pairs())
        .put("pAdjusted", contrast.strongest().pAdjusted())
        .put("tests", contrast.tests().stream().map(CohortJson::test).toList());
  }

  private static Json.Fields test(BoundComparison.Test test) {
    return measure(test.measure())
        .put("firstMean", finite(test.firstMean()))
        .put("secondMean", finite(test.secondMean()))
        .put("z", test.z())
        .put("pValue", test.pValue())
        .put("pAdjusted", test.pAdjusted());
  }

  private static Json.Fields measure(InvariantAtLevel measure) {
    return Json.object().put("invariant", measure.invariant().name()).put("level", measure.level());
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}

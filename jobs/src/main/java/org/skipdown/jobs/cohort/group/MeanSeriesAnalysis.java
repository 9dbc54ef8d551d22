package org.skipdown.jobs.cohort.group;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.groups.MeanSeries;
import org.skipdown.internal.people.NumberedColumns;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.ResultStamp;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Json;

/**
 * The network of a group's mean series, as in section 7.2 of "Adaptive Inferential Method for
 * Monotone Graph Invariants". The scans are read one at a time.
 *
 * @param leftOut the regions that some subjects lack
 */
public record MeanSeriesAnalysis(
    List<SubjectAnalysis> scans,
    int rows,
    List<String> nodes,
    List<String> leftOut,
    Request request,
    String fingerprint)
    implements ReusableAnalysis.Portable {

  public static MeanSeriesAnalysis of(
      List<AnalysedScan> members, Set<String> unshared, Request request) {
    ResultStamp first = members.get(0).stamp();
    List<String> nodes = first.nodes().stream().filter(node -> !unshared.contains(node)).toList();
    List<String> leftOut = unshared.stream().sorted().toList();
    Json.Fields fields =
        Json.object()
            .put("scans", members.stream().map(m -> m.work().fingerprint()).toList())
            .put("subjects", members.stream().map(AnalysedScan::subject).toList())
            .put("leftOut", leftOut);
    List<SubjectAnalysis> scans = members.stream().map(AnalysedScan::work).toList();
    return new MeanSeriesAnalysis(
        scans, first.n(), nodes, leftOut, request, ReusableAnalysis.fingerprint(fields));
  }

  @Override
  public Scope scope() {
    return Scope.ofMeanSeries(scans.get(0).scan().group());
  }

  @Override
  public Inference run(Engine engine) {
    MeanSeries mean = new MeanSeries(rows, nodes);
    Map<String, Region> regions = new HashMap<>();
    Timeline timeline = Timeline.of(rows);
    for (SubjectAnalysis scan : scans) {
      Input input = scan.read();
      timeline = input.timeline();
      mean.add(scan.scan().subject(), input.observations());
      input.regions().forEach(regions::putIfAbsent);
    }
    Optional<String> unlocked = mean.unlocked();
    if (unlocked.isPresent()) {
      throw new Declined(unlocked.get());
    }
    List<Warning> warnings = new ArrayList<>(mean.warnings());
    if (!leftOut.isEmpty()) {
      warnings.add(
          Words.warning(
              "unshared-regions",
              "Left out of every group's network, because some subjects lack them: %s (%s).",
              Words.count(leftOut.size(), "region"),
              Words.names(leftOut)));
    }
    String source = "the mean of " + scans.size() + " subjects";
    String subjects =
        scans.stream().map(scan -> scan.scan().subject()).collect(Collectors.joining(", "));
    String summary =
        Words.format(
            "Took %s, over %d rows of %d regions: %s.", source, rows, nodes.size(), subjects);
    Input input =
        new Input(
            mean.table(),
            mean.confounds(),
            timeline,
            regions,
            warnings,
            summary,
            fingerprint,
            NumberedColumns.width(nodes),
            List.of());
    return Inference.run(request, input, source, engine, () -> ENGINE, unused -> {});
  }
}

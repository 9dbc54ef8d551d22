package org.skipdown.jobs.cohort.group;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.FolderNames;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Leftovers;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStore;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.infer.Request;
import org.skipdown.option.ModelKind;

/**
 * Decides which groups can be averaged, and over which regions, and has their networks computed.
 */
public final class GroupNetworks {
  private GroupNetworks() {}

  /**
   * Returns the outcome for each group.
   *
   * @param unwanted why none is to be built, if none is
   */
  public static Map<String, Outcome> update(
      Map<String, List<AnalysedScan>> groups,
      NodeSet usual,
      Request request,
      Optional<String> unwanted,
      Workspace workspace,
      Engine engine)
      throws IOException {
    Map<String, Outcome> outcomes = new HashMap<>();
    if (unwanted.isPresent()) {
      var unused = new Leftovers(workspace, CohortFolder.GROUPS).review();
      groups.keySet().forEach(group -> outcomes.put(group, new Outcome.Skipped(unwanted.get())));
      return outcomes;
    }
    Map<String, List<AnalysedScan>> averaged = new TreeMap<>();
    groups.forEach(
        (group, all) -> {
          List<AnalysedScan> members =
              all.stream().filter(m -> usual.resembles(m.stamp())).toList();
          obstacle(members, request)
              .ifPresentOrElse(
                  why -> outcomes.put(group, new Outcome.Skipped(why)),
                  () -> averaged.put(group, members));
        });
    // Every group's network is over the same regions, so that they can be set side by side.
    Set<String> unshared =
        NodeSet.unshared(averaged.values().stream().flatMap(List::stream).toList());
    Map<String, MeanSeriesAnalysis> works = new LinkedHashMap<>();
    averaged.forEach(
        (group, members) -> {
          MeanSeriesAnalysis work = MeanSeriesAnalysis.of(members, unshared, request);
          if (work.nodes().size() < 2) {
            outcomes.put(group, new Outcome.Skipped("The subjects share fewer than two regions."));
          } else {
            works.put(FolderNames.among(group, groups.keySet()), work);
          }
        });
    Map<String, Outcome> built =
        new ResultStore(workspace, CohortFolder.GROUPS).update(works, engine, "Group networks");
    averaged
        .keySet()
        .forEach(
            group ->
                outcomes.computeIfAbsent(
                    group, g -> built.get(FolderNames.among(g, groups.keySet()))));
    return outcomes;
  }

  private static Optional<String> obstacle(List<AnalysedScan> members, Request request) {
    ModelKind model = request.settings().model();
    if (model == ModelKind.ISING || model == ModelKind.MIXED || model == ModelKind.ORDINAL) {
      return Optional.of(
          "A mean of binary data, counts or ratings does not follow the "
              + model.label()
              + " model.");
    }
    if (members.size() < 2) {
      return Optional.of("A mean needs two subjects with results over the cohort's regions.");
    }
    Map<Integer, List<AnalysedScan>> byLength =
        members.stream()
            .collect(Collectors.groupingBy(m -> m.stamp().n(), TreeMap::new, Collectors.toList()));
    if (byLength.size() > 1) {
      List<String> lengths = new ArrayList<>();
      for (Map.Entry<Integer, List<AnalysedScan>> length : byLength.entrySet()) {
        List<AnalysedScan> some = length.getValue();
        String who = some.size() == 1 ? some.get(0).subject() : some.size() + " subjects";
        lengths.add(length.getKey() + " rows in " + who);
      }
      return Optional.of(
          "The scans differ in length ("
              + Words.list(lengths)
              + "), so they cannot be averaged row by row. That needs time-locked scans of one"
              + " stimulus; resting scans never are.");
    }
    String timeline = members.get(0).stamp().timeline();
    List<AnalysedScan> others =
        members.stream().filter(m -> !m.stamp().timeline().equals(timeline)).toList();
    if (!others.isEmpty()) {
      return Optional.of(
          Words.format(
              "The runs or the dropped rows of %s are not those of %s, so the scans do not line up"
                  + " in time.",
              AnalysedScan.labels(others), AnalysedScan.labels(members.subList(0, 1))));
    }
    return Optional.empty();
  }
}

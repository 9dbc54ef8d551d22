package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.skipdown.data.Warning;
import org.skipdown.internal.groups.BoundComparison;
import org.skipdown.jobs.cohort.group.AnalysedScan;
import org.skipdown.jobs.cohort.group.GroupNetworks;
import org.skipdown.jobs.cohort.group.NodeSet;
import org.skipdown.jobs.cohort.output.CohortResult.Group;
import org.skipdown.jobs.cohort.output.CohortResult.Subject;
import org.skipdown.jobs.cohort.roster.Roster;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStamp;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.Request;

/** What a run finds from the subjects' own results, group by group. */
record EachAlone(
    List<Subject> subjects,
    List<Group> groups,
    BoundComparison comparison,
    Optional<Warning> differentNodes) {
  /**
   * Summarises and compares the subjects' bounds, and brings the mean series up to date.
   *
   * @param works by folder, as the outcomes are
   * @param noNetworks why no mean series is wanted, if none is
   */
  static EachAlone update(
      Roster roster,
      Map<String, SubjectAnalysis> works,
      Map<String, Outcome> outcomes,
      AcrossPeople pooled,
      Request request,
      Optional<String> noNetworks,
      Workspace workspace,
      Runner runner)
      throws IOException {
    Function<String, Outcome> outcome = folder -> Objects.requireNonNull(outcomes.get(folder));
    List<AnalysedScan> members = new ArrayList<>();
    works.forEach(
        (folder, work) ->
            outcome
                .apply(folder)
                .result()
                .ifPresent(stamp -> members.add(new AnalysedScan(work, stamp))));
    // Sums and permutations follow this order, so that the manifest's does not matter.
    members.sort(Comparator.comparing(AnalysedScan::subject).thenComparing(AnalysedScan::group));
    Map<String, Outcome> populations = pooled.populations();
    NodeSet usual = NodeSet.usual(members);
    List<Subject> subjects = new ArrayList<>();
    Map<String, List<AnalysedScan>> byGroup = new TreeMap<>();
    roster
        .scans()
        .forEach(
            (folder, scan) -> {
              Outcome own = outcome.apply(folder);
              List<Warning> said =
                  own.result()
                      .map(ResultStamp::warnings)
                      .orElse(pooled.ofScans().getOrDefault(scan.name().label(), List.of()));
              subjects.add(
                  new Subject(
                      scan,
                      own,
                      own.result().filter(usual::matches).isPresent(),
                      said.stream().map(Warning::code).distinct().toList()));
              byGroup.computeIfAbsent(
                  scan.group(),
                  name -> members.stream().filter(m -> m.group().equals(name)).toList());
            });
    byGroup.remove("");
    Map<String, Outcome> networks =
        GroupNetworks.update(byGroup, usual, request, noNetworks, workspace, runner);
    List<Group> groups = new ArrayList<>();
    Map<String, List<BoundComparison.Subject>> comparable = new TreeMap<>();
    byGroup.forEach(
        (name, own) -> {
          comparable.put(name, having(usual, own).stream().map(AnalysedScan::bounds).toList());
          List<Subject> listed =
              subjects.stream().filter(s -> s.scan().group().equals(name)).toList();
          long failed = listed.stream().filter(s -> s.outcome() instanceof Outcome.Failed).count();
          Outcome network = Objects.requireNonNull(networks.get(name));
          int averaged =
              network instanceof Outcome.Done
                  ? (int) own.stream().filter(m -> usual.resembles(m.stamp())).count()
                  : 0;
          groups.add(
              new Group(
                  name,
                  listed.size(),
                  (int) failed,
                  summarised(own, usual),
                  averaged,
                  network,
                  Objects.requireNonNull(populations.get(name))));
        });
    BoundComparison comparison =
        comparable.size() < 2
            ? BoundComparison.none(
                "There is only one group. Name the groups in a manifest's 'group' column, or with --group.")
            : BoundComparison.of(comparable, request.settings());
    return new EachAlone(subjects, groups, comparison, usual.note(members));
  }

  /** A group in which nobody has the cohort's usual nodes is summarised over its own usual ones. */
  private static List<AnalysedScan> summarised(List<AnalysedScan> members, NodeSet usual) {
    List<AnalysedScan> summarised = having(usual, members);
    return summarised.isEmpty() ? having(NodeSet.usual(members), members) : summarised;
  }

  private static List<AnalysedScan> having(NodeSet nodes, List<AnalysedScan> members) {
    return members.stream().filter(member -> nodes.matches(member.stamp())).toList();
  }
}

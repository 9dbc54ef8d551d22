package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.groups.BoundComparison;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.contrast.ContrastRequest;
import org.skipdown.jobs.cohort.contrast.Contrasts;
import org.skipdown.jobs.cohort.contrast.EarlierDifferences;
import org.skipdown.jobs.cohort.contrast.FamilyColumn;
import org.skipdown.jobs.cohort.group.AnalysedScan;
import org.skipdown.jobs.cohort.group.GroupNetworks;
import org.skipdown.jobs.cohort.group.NodeSet;
import org.skipdown.jobs.cohort.output.CohortFiles;
import org.skipdown.jobs.cohort.output.CohortResult;
import org.skipdown.jobs.cohort.output.CohortResult.Group;
import org.skipdown.jobs.cohort.output.CohortResult.Subject;
import org.skipdown.jobs.cohort.output.CohortSentences;
import org.skipdown.jobs.cohort.roster.Join;
import org.skipdown.jobs.cohort.roster.Listing;
import org.skipdown.jobs.cohort.roster.Roster;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.ContentHashes;
import org.skipdown.jobs.cohort.store.Leftovers;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStore;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Platform;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.storage.Location;

/** A run over many subjects. */
public record Cohort(Listing listing, Request request, Location out, Plan plan) {
  private static final Outcome NO_SUBJECTS = new Outcome.Skipped("--no-subjects was given.");

  /**
   * Brings the output folder up to date. The runner is given only the work that is new.
   *
   * @param onWait called if another run has the folder, before waiting for it to end
   */
  public CohortSentences run(Runner runner, Runnable onWait) {
    Instant started = Instant.now();
    Publication.checkWritable(out);
    Roster roster = Roster.of(listing, request.reading(), out);
    var unused = contrasts(roster);
    boolean[] waited = {false};
    Runnable noteWait =
        () -> {
          waited[0] = true;
          onWait.run();
        };
    try (Workspace workspace = Workspace.open(out, noteWait)) {
      if (waited[0]) {
        // The other run may have computed subjects that came meanwhile; they have not left.
        roster = Roster.of(listing, request.reading(), out);
      }

      Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
      SubjectWorks today =
          new SubjectWorks(
              roster, request, new ContentHashes(workspace.privateFile("hashes.json")));
      Map<String, SubjectAnalysis> works = today.byFolder(outcomes);
      workspace.setCensus(today.census(plan.family()));
      if (plan.subjects()) {
        outcomes.putAll(
            new ResultStore(workspace, CohortFolder.SUBJECTS).update(works, runner, "Subjects"));
      } else {
        var unusedSubjects = new Leftovers(workspace, CohortFolder.SUBJECTS).review();
        works.keySet().forEach(folder -> outcomes.put(folder, NO_SUBJECTS));
      }
      Optional<Warning> doubtful = EarlierDifferences.unsound(out);
      CohortResult result = conclude(roster, works, outcomes, workspace, runner);
      Json.Fields provenance =
          Platform.provenance(runner.description(), started)
              .put("source", listing.paths())
              .put("participants", roster.join().map(Join::fields).orElse(null))
              .put("computed", result.computed())
              .put("reused", result.reused())
              .put("failed", result.failed())
              .put("settings", request.describe());
      workspace.finish(CohortFiles.of(result, provenance, out));
      CohortSentences sentences =
          CohortSentences.of(result, workspace.shelved(), workspace.archived().get());
      doubtful.ifPresent(sentences.warnings()::add);
      sentences.findings().addAll(roster.sentences());
      return sentences;
    } catch (IOException e) {
      throw Workspace.cannotWrite(out, e);
    }
  }

  /**
   * Returns the contrasts to compute, refusing a design that the tables alone show to be faulty.
   */
  private Optional<Contrasts> contrasts(Roster roster) {
    Families families = families(roster);
    Optional<String> conflict = Pool.conflict(request.settings(), new FlagTerms());
    ContrastRequest asked = plan.contrast();
    if (asked != null && asked.isExplicit() && conflict.isPresent()) {
      throw new BadInputException(
          "A contrast rests on the same pooling as a population. " + conflict.get());
    }
    return Optional.ofNullable(asked)
        .filter(unused -> conflict.isEmpty())
        .flatMap(each -> Contrasts.of(each, roster, families, request.reading()));
  }

  private Families families(Roster roster) {
    return FamilyColumn.read(plan.family(), roster.scans().values());
  }

  private CohortResult conclude(
      Roster roster,
      Map<String, SubjectAnalysis> works,
      Map<String, Outcome> outcomes,
      Workspace workspace,
      Runner runner)
      throws IOException {
    Set<String> names =
        roster.scans().values().stream()
            .map(Scan::group)
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toCollection(TreeSet::new));
    AcrossPeople pooled =
        AcrossPeople.update(
            names,
            works,
            outcomes,
            request,
            plan,
            families(roster),
            contrasts(roster),
            workspace,
            runner);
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
    NodeSet usual = NodeSet.usual(members);
    List<Subject> subjects = new ArrayList<>();
    Map<String, List<AnalysedScan>> byGroup = new TreeMap<>();
    roster
        .scans()
        .forEach(
            (folder, scan) -> {
              Outcome own = outcome.apply(folder);
              subjects.add(new Subject(scan, own, own.result().filter(usual::matches).isPresent()));
              byGroup.computeIfAbsent(
                  scan.group(),
                  name -> members.stream().filter(m -> m.group().equals(name)).toList());
            });
    byGroup.remove("");
    Map<String, Outcome> networks =
        GroupNetworks.update(byGroup, usual, request, noNetworks(), workspace, runner);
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
                  Objects.requireNonNull(pooled.populations().get(name))));
        });
    BoundComparison comparison =
        comparable.size() < 2
            ? BoundComparison.none(
                "There is only one group. Name the groups in a manifest's 'group' column, or with --group.")
            : BoundComparison.of(comparable, request.settings());
    List<Warning> notes = new ArrayList<>(roster.warnings());
    notes.addAll(pooled.notes());
    notes.addAll(FamilyColumn.doubts(plan.family(), families(roster), roster.scans().values()));
    usual.note(members).ifPresent(notes::add);
    unlabelled(roster).ifPresent(notes::add);
    notes.addAll(comparison.notes());
    return new CohortResult(
        request.settings(),
        subjects,
        groups,
        comparison,
        notes,
        pooled.differences(),
        pooled.stillCurrent());
  }

  private Optional<String> noNetworks() {
    return !plan.subjects()
        ? NO_SUBJECTS.reason()
        : Optional.of("--no-group-networks was given.").filter(unused -> !plan.groupNetworks());
  }

  /** A group in which nobody has the cohort's usual nodes is summarised over its own usual ones. */
  private static List<AnalysedScan> summarised(List<AnalysedScan> members, NodeSet usual) {
    List<AnalysedScan> summarised = having(usual, members);
    return summarised.isEmpty() ? having(NodeSet.usual(members), members) : summarised;
  }

  private static List<AnalysedScan> having(NodeSet nodes, List<AnalysedScan> members) {
    return members.stream().filter(member -> nodes.matches(member.stamp())).toList();
  }

  private static Optional<Warning> unlabelled(Roster roster) {
    List<String> names =
        roster.scans().values().stream()
            .filter(s -> s.group().isEmpty())
            .map(Scan::subject)
            .toList();
    String message =
        "In no group, so in no population, summary, network or test: " + Words.list(names) + ".";
    return names.isEmpty() ? Optional.empty() : Optional.of(new Warning("no-group", message));
  }
}

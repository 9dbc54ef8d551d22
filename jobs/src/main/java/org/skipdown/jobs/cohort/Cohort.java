package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.contrast.ContrastRequest;
import org.skipdown.jobs.cohort.contrast.Contrasts;
import org.skipdown.jobs.cohort.contrast.EarlierDifferences;
import org.skipdown.jobs.cohort.contrast.FamilyColumn;
import org.skipdown.jobs.cohort.output.CohortFiles;
import org.skipdown.jobs.cohort.output.CohortResult;
import org.skipdown.jobs.cohort.output.CohortSentences;
import org.skipdown.jobs.cohort.pool.ScanStore;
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
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Platform;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;

/** A run over many subjects. */
public record Cohort(Listing listing, Request request, Location out, Plan plan) {

  /**
   * Brings the output folder up to date. The runner is given only the work that is new.
   *
   * @param onWait called if another run has the folder, before waiting for it to end
   */
  public CohortSentences run(Runner runner, Runnable onWait) {
    Instant started = Instant.now();
    Publication.checkWritable(out);
    Roster roster = Roster.of(listing, request.reading(), out);
    matrices(roster).check(request.settings());
    Optional<Contrasts> contrasts = contrasts(roster);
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
        contrasts = contrasts(roster);
      }

      Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
      SubjectWorks today =
          new SubjectWorks(
              roster, request, new ContentHashes(workspace.privateFile("hashes.json")));
      Map<String, SubjectAnalysis> works = today.byFolder(outcomes);
      workspace.setCensus(today.census(plan.family()));
      roster.sliceCounts().save();
      ScanStore store = new ScanStore(workspace);
      Optional<Settings> populations = AcrossPeople.populations(request, plan);
      boolean pooled = populations.isPresent() || contrasts.isPresent();
      if (pooled) {
        new CohortMemory(List.copyOf(works.values()), populations, contrasts).check(store, runner);
      }
      Optional<String> noSubjects = noSubjects(roster);
      if (noSubjects.isEmpty()) {
        outcomes.putAll(
            pooled
                ? store.analyse(works, runner)
                : new ResultStore(workspace, CohortFolder.SUBJECTS)
                    .update(works, runner, "Subjects"));
      } else {
        var unusedSubjects = new Leftovers(workspace, CohortFolder.SUBJECTS).review();
        works
            .keySet()
            .forEach(folder -> outcomes.put(folder, new Outcome.Skipped(noSubjects.get())));
      }
      Optional<Warning> doubtful = EarlierDifferences.unsound(out);
      CohortResult result = conclude(roster, contrasts, works, outcomes, workspace, store, runner);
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
      noSubjects
          .filter(why -> plan.subjects() && request.reading().input() != InputKind.WEIGHTS)
          .ifPresent(sentences.findings()::add);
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
      Optional<Contrasts> contrasts,
      Map<String, SubjectAnalysis> works,
      Map<String, Outcome> outcomes,
      Workspace workspace,
      ScanStore store,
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
            noSubjects(roster).isEmpty() ? plan : plan.withoutSubjects(),
            families(roster),
            contrasts,
            workspace,
            store,
            runner);
    EachAlone alone =
        EachAlone.update(
            roster, works, outcomes, pooled, request, noNetworks(roster), workspace, runner);
    List<Warning> notes = new ArrayList<>(roster.warnings());
    matrices(roster)
        .unchecked()
        .filter(unused -> noSubjects(roster).isPresent())
        .ifPresent(notes::add);
    notes.addAll(pooled.notes());
    notes.addAll(FamilyColumn.doubts(plan.family(), families(roster), roster.scans().values()));
    alone.differentNodes().ifPresent(notes::add);
    unlabelled(roster).ifPresent(notes::add);
    List<Location> given = List.of(Location.of(listing.paths().get(0)));
    if (roster.scans().size() == 1
        && roster.scans().values().iterator().next().files().equals(given)) {
      notes.add(
          new Warning(
              "one-subject",
              "The input was read as one scan of one subject. If its rows are people in groups, use compare, with --group COLUMN."));
    }
    notes.addAll(alone.comparison().notes());
    return new CohortResult(
        request.settings(),
        alone.subjects(),
        alone.groups(),
        alone.comparison(),
        notes,
        pooled.differences(),
        pooled.stillCurrent());
  }

  private GivenMatrices matrices(Roster roster) {
    return new GivenMatrices(request.reading().input(), roster);
  }

  private Optional<String> noSubjects(Roster roster) {
    return plan.subjects()
        ? matrices(roster).noSubjects()
        : Optional.of("--no-subjects was given.");
  }

  private Optional<String> noNetworks(Roster roster) {
    return noSubjects(roster)
        .or(matrices(roster)::noMeanSeries)
        .or(
            () ->
                Optional.of("--no-group-networks was given.")
                    .filter(unused -> !plan.groupNetworks()));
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

package org.skipdown.jobs.cohort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.jobs.cohort.contrast.Contrasts;
import org.skipdown.jobs.cohort.contrast.EarlierDifferences;
import org.skipdown.jobs.cohort.output.WarningDigest;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.pool.PopulationJob;
import org.skipdown.jobs.cohort.pool.ScanStore;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Leftovers;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.option.Settings;

/**
 * What a run finds by taking the subjects together.
 *
 * @param populations by group
 * @param stillCurrent the differences of earlier runs
 * @param ofScans the warnings of reading each scan, by its label
 */
record AcrossPeople(
    Map<String, Outcome> populations,
    List<Contrasts.Finding> differences,
    List<Contrasts.Finding> stillCurrent,
    List<Warning> notes,
    Map<String, List<Warning>> ofScans) {

  /**
   * Brings the populations and the differences up to date.
   *
   * @param works by folder
   * @param outcomes the subjects' own, by folder, which have no bearing on the pool. A scan that
   *     cannot be pooled fails here if it was not analysed alone
   */
  static AcrossPeople update(
      Set<String> groups,
      Map<String, SubjectAnalysis> works,
      Map<String, Outcome> outcomes,
      Request request,
      Plan plan,
      Families families,
      Optional<Contrasts> contrasts,
      Workspace workspace,
      ScanStore store,
      Engine engine)
      throws IOException {
    Optional<String> conflict = conflict(request);
    Optional<Settings> wanted = populations(request, plan);
    Intake intake =
        Intake.of(
            wanted.isPresent() || contrasts.isPresent() ? works : Map.of(),
            families,
            store,
            engine);
    List<Warning> notes = new ArrayList<>();

    intake
        .refusals()
        .forEach(
            (folder, why) -> {
              if (outcomes.get(folder) instanceof Outcome.Done) {
                notes.add(
                    new Warning(
                        "not-pooled",
                        Objects.requireNonNull(works.get(folder)).scan().label() + ": " + why));
              } else if (!plan.subjects()) {
                outcomes.put(folder, new Outcome.Failed(why));
              }
            });
    if (!plan.subjects()) {
      WarningDigest digest = new WarningDigest();
      intake.warnings().forEach(digest::add);
      notes.addAll(digest.warnings());
    }
    Map<String, Outcome> populations =
        wanted.isPresent()
            ? PopulationJob.update(
                groups, intake, new Request(wanted.get(), request.reading()), workspace, engine)
            : leftAlone(groups, conflict.orElse("--no-populations was given."), workspace);
    List<Contrasts.Finding> differences =
        contrasts.isPresent()
            ? contrasts.get().update(intake, wanted.orElse(null), workspace, engine)
            : List.of();
    if (!plan.subjects()
        || Stream.concat(
                populations.values().stream(), differences.stream().map(Contrasts.Finding::outcome))
            .anyMatch(outcome -> outcome.done().isPresent())) {
      notes.addAll(intake.pool().warnings());
    }
    return new AcrossPeople(
        populations,
        differences,
        EarlierDifferences.current(differences, workspace),
        notes,
        intake.warnings());
  }

  private static Optional<String> conflict(Request request) {
    return request.reading().input() == InputKind.WEIGHTS
        ? Optional.of(Pool.WEIGHTS_ALONE)
        : Pool.conflict(request.settings(), new FlagTerms());
  }

  /** Returns their settings, if any are to be found. */
  static Optional<Settings> populations(Request request, Plan plan) {
    return Optional.ofNullable(plan.populations()).filter(unused -> conflict(request).isEmpty());
  }

  /** Makes no population, and points to those of earlier runs that are still current. */
  private static Map<String, Outcome> leftAlone(Set<String> groups, String why, Workspace workspace)
      throws IOException {
    Map<String, Outcome> outcomes = new HashMap<>();
    groups.forEach(group -> outcomes.put(group, new Outcome.Skipped(why)));
    for (Leftovers.Kept kept : new Leftovers(workspace, CohortFolder.POPULATIONS).review()) {
      String stays =
          " That of an earlier run is still current, in " + kept.outcome().folder() + ".";
      outcomes.replace(kept.scope().group(), new Outcome.Skipped(why + stays));
    }
    return outcomes;
  }
}

package org.skipdown.jobs.cohort.contrast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Side;
import org.skipdown.internal.contrast.Variable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.people.Families;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.roster.Roster;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStore;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.differences.Compared;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/**
 * Keeps a folder for each comparison of a design and, where there are several, one for all at once.
 */
public record Contrasts(ContrastRequest request, Design design, ReadOptions reading) {

  /**
   * One result, and what became of it.
   *
   * @param ofAll whether it is the test over all the comparisons
   */
  public record Finding(String title, boolean ofAll, Outcome outcome) {}

  /**
   * Reads the design from the tables alone, and refuses a faulty one before any scan is read. It is
   * empty if nothing is to be compared.
   */
  public static Optional<Contrasts> of(
      ContrastRequest request, Roster roster, Families families, ReadOptions reading) {
    Contrast contrast = request.contrast(roster);
    List<Scan> scans =
        roster.scans().values().stream()
            .flatMap(scan -> scan.sessions(contrast.columns()).stream())
            .toList();
    DesignColumns columns = new DesignColumns(scans, roster.columns());
    if (!request.isExplicit() && columns.groupCount() != 2) {
      return Optional.empty();
    }
    Function<String, Variable> column =
        name -> columns.variable(name, contrast.columns().contains(name));
    Design design = Design.of(contrast, column, families, new FlagTerms());
    if (request.isExplicit()) {
      try {
        design.check(scans.stream().map(Scan::name).toList());
      } catch (BadInputException e) {
        throw FamilyColumn.suspected(contrast.covariates(), scans)
            .filter(unused -> families.byPerson().isEmpty())
            .map(hint -> new BadInputException(e.getMessage() + " " + hint.message(), e))
            .orElse(e);
      }
    }
    return Optional.of(new Contrasts(request, design, reading));
  }

  /**
   * Brings the folders up to date. Those of other contrasts stay.
   *
   * @param populations their settings; null if none are wanted, so that no invariants are compared
   */
  public List<Finding> update(
      Intake whole, @Nullable Settings populations, Workspace workspace, Engine engine)
      throws IOException {
    Intake intake = whole.bySession(design.contrast().columns(), engine);
    List<List<Side>> results = new ArrayList<>(design.comparisons());
    if (results.size() > 1) {
      results.add(List.of());
    }
    ResultStore store = new ResultStore(workspace, CohortFolder.DIFFERENCES);
    Map<String, Outcome> outcomes = new HashMap<>();
    Map<String, ContrastJob> works = new TreeMap<>();
    Function<List<Side>, String> folder = ContrastFolders.of(design, whole)::name;
    for (List<Side> sides : results) {
      try {
        List<Comparison> comparisons =
            (sides.isEmpty() ? design.comparisons() : List.of(sides))
                .stream()
                    .map(each -> design.comparison(each, intake.pool(), request.settings()))
                    .toList();
        works.put(
            folder.apply(sides),
            new ContrastJob(
                intake,
                new ComparedPeople(design, comparisons),
                new Request(request.settings(), reading),
                populations,
                request.values()));
      } catch (BadInputException e) {
        String why = String.valueOf(e.getMessage());
        outcomes.put(
            folder.apply(sides),
            request.isExplicit() ? new Outcome.Failed(why) : new Outcome.Skipped(why));
      }
    }
    outcomes.putAll(store.updateInTurn(works, engine, false));
    return results.stream()
        .map(
            sides ->
                new Finding(
                    Compared.title(design, sides),
                    sides.isEmpty(),
                    Objects.requireNonNull(outcomes.get(folder.apply(sides)))))
        .toList();
  }
}

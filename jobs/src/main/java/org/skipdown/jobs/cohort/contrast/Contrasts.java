package org.skipdown.jobs.cohort.contrast;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Variable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.roster.Facts;
import org.skipdown.jobs.cohort.roster.FolderNames;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.store.CohortFolder;
import org.skipdown.jobs.cohort.store.Outcome;
import org.skipdown.jobs.cohort.store.ResultStore;
import org.skipdown.jobs.cohort.store.Workspace;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.ReadOptions;

/** Keeps a folder for each comparison of a design. */
public record Contrasts(ContrastRequest request, Design design, ReadOptions reading) {

  /** One comparison, and what became of it. */
  public record Finding(String title, Outcome outcome) {}

  /**
   * Reads the design from the tables alone, and refuses a faulty one before any scan is read. It is
   * empty if nothing is to be compared.
   */
  public static Optional<Contrasts> of(
      ContrastRequest request, Collection<Scan> scans, ReadOptions reading) {
    DesignColumns columns = new DesignColumns(scans, reading.missingValues());
    String column = request.contrast().column();
    Variable groups = columns.groups(column);
    if (!request.isExplicit() && groups.labels().size() != 2) {
      return Optional.empty();
    }
    boolean ofGroups = Facts.key(column).equals(Facts.key(request.groupColumn()));
    Variable tested =
        !request.named() || (ofGroups && groups.labels().size() > 1)
            ? groups
            : columns.contrast(column);
    Design design =
        Design.of(
            request.contrast(),
            name -> name.equals(column) ? tested : columns.read(name, "--covariates"),
            new FlagTerms());
    if (request.isExplicit()) {
      design.check(scans.stream().map(Scan::name).toList());
    }
    return Optional.of(new Contrasts(request, design, reading));
  }

  static String title(String column, List<String> labels) {
    return labels.isEmpty()
        ? "with " + Words.quote(column)
        : Words.format(
            "in %s, %s less %s",
            Words.quote(column), Words.quote(labels.get(1)), Words.quote(labels.get(0)));
  }

  /** Brings the comparisons' folders up to date. Those of other contrasts stay. */
  public List<Finding> update(Intake intake, Workspace workspace, Engine engine)
      throws IOException {
    ResultStore store = new ResultStore(workspace, CohortFolder.DIFFERENCES);
    Map<String, Outcome> outcomes = new HashMap<>();
    Map<String, ContrastJob> works = new TreeMap<>();
    for (List<String> labels : design.comparisons()) {
      try {
        Comparison comparison = design.comparison(labels, intake.pool(), request.settings());
        works.put(
            folder(labels),
            new ContrastJob(intake, comparison, new Request(request.settings(), reading)));
      } catch (BadInputException e) {
        String why = String.valueOf(e.getMessage());
        outcomes.put(
            folder(labels),
            request.isExplicit() ? new Outcome.Failed(why) : new Outcome.Skipped(why));
        store.shelve(folder(labels));
      }
    }
    outcomes.putAll(store.updateInTurn(works, engine, false));
    return design.comparisons().stream()
        .map(
            labels ->
                new Finding(
                    title(design.tested().name(), labels),
                    Objects.requireNonNull(outcomes.get(folder(labels)))))
        .toList();
  }

  private String folder(List<String> labels) {
    return FolderNames.of(design.tested().name())
        + (design.tested().labels().size() > 2
            ? "@" + FolderNames.of(labels.get(0) + "+" + labels.get(1))
            : "");
  }
}

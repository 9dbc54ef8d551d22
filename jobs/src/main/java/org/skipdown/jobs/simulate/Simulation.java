package org.skipdown.jobs.simulate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.simulation.ProcedureKind;
import org.skipdown.internal.simulation.StudyOutcome;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.storage.Location;
import org.skipdown.jobs.storage.StorageWorkers;

/**
 * A study that has run.
 *
 * @param folder where its outcomes are stored
 * @param summary a row for each cell, level, procedure and invariant
 * @param resumed the repetitions that earlier runs had stored
 */
public record Simulation(Study study, Location folder, List<Tally> summary, long resumed) {
  /**
   * Runs the repetitions that a folder does not hold yet, storing them as they come.
   *
   * @param notes takes what the user should know before the work starts
   */
  public static Simulation run(
      Study study, Location folder, Engine engine, Consumer<String> notes) {
    List<OutcomeStore> stores =
        study.cells().stream().map(cell -> new OutcomeStore(folder, cell)).toList();
    Backlog backlog = new Backlog(stores);
    long resumed = study.repetitions() - backlog.repetitions();
    notes.accept(
        Words.format(
            "Cells: %,d. Repetitions: %,d stored, %,d to run.",
            stores.size(), resumed, backlog.repetitions()));
    long foreign = foreignCells(study, folder);
    if (foreign > 0) {
      notes.accept(
          Words.format(
              "Stored cells with other settings, or from another version of the method, are kept"
                  + " but not used: %,d.",
              foreign));
    }
    if (backlog.tasks() > 0) {
      try (StorageWorkers writers = new StorageWorkers()) {
        engine.run(
            "Simulating",
            backlog,
            backlog.tasks(),
            Backlog::run,
            (batch, unused) ->
                writers.submit(
                    () ->
                        stores
                            .get(batch.span().store())
                            .add(batch.span().from(), batch.outcomes())));
      }
    }
    List<Tally> summary = new ArrayList<>();
    stores.forEach(store -> summary.addAll(tally(store)));
    return new Simulation(study, folder, List.copyOf(summary), resumed);
  }

  private static List<Tally> tally(OutcomeStore store) {
    Cell cell = store.cell();
    List<Tally> tallies =
        cell.experiment().questions().stream().map(question -> new Tally(cell, question)).toList();
    for (OutcomeStore.Repetition repetition : store) {
      Set<ProcedureKind> erred = EnumSet.noneOf(ProcedureKind.class);
      for (int i = 0; i < tallies.size(); i++) {
        StudyOutcome outcome = repetition.outcomes().get(i);
        tallies.get(i).add(outcome);
        StudyOutcome.Answer answer = outcome.answer();
        if (!outcome.covers()
            || answer == null
            || answer.falseEdges() + answer.falseAbsences() > 0) {
          erred.add(tallies.get(i).question().procedure());
        }
      }
      for (Tally tally : tallies) {
        tally.mean(Metric.JOINT_COVERAGE).add(!erred.contains(tally.question().procedure()));
      }
    }
    return tallies;
  }

  private static long foreignCells(Study study, Location folder) {
    Set<String> own = study.cells().stream().map(Cell::fingerprint).collect(Collectors.toSet());
    Location outcomes = folder.resolve(OutcomeStore.FOLDER);
    try {
      return outcomes.exists()
          ? outcomes.list().stream().filter(entry -> !own.contains(entry.name())).count()
          : 0;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot keep outcomes in " + outcomes + ": " + e.getMessage() + ". Choose another --out.",
          e);
    }
  }
}

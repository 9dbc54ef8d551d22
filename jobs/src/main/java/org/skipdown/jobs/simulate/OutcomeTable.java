package org.skipdown.jobs.simulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.skipdown.internal.simulation.Question;
import org.skipdown.internal.simulation.StudyOutcome;
import org.skipdown.internal.simulation.StudyOutcome.Answer;
import org.skipdown.internal.simulation.StudyOutcome.Truth;
import org.skipdown.internal.text.Decimals;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;

/** outcomes.csv: every repetition's outcomes, copied from the store a block at a time. */
final class OutcomeTable {
  private static final List<String> QUESTION =
      List.of("cell", "repetition", "level", "procedure", "invariant");
  private static final List<String> TRUTH = List.of("truth", "strong_truth", "edges", "repaired");
  private static final List<String> ANSWER =
      List.of("lower", "upper", "exact", "true_edges", "false_edges", "false_witness_edges");

  private OutcomeTable() {}

  static Content of(Simulation simulation) {
    List<String> header = new ArrayList<>(QUESTION);
    header.addAll(TRUTH);
    header.addAll(ANSWER);
    header.addAll(List.of("covered", "failure", "warnings", "false_absences"));
    return Csv.of(
        header,
        Lazily.flatten(
            simulation.study().cells(),
            cell -> {
              List<Question> questions = cell.experiment().questions();
              return Lazily.flatten(
                  new OutcomeStore(simulation.folder(), cell),
                  repetition -> rows(cell, questions, repetition));
            }));
  }

  private static List<List<Object>> rows(
      Cell cell, List<Question> questions, OutcomeStore.Repetition repetition) {
    List<List<Object>> rows = new ArrayList<>();
    for (Question question : questions) {
      StudyOutcome outcome = repetition.outcomes().get(rows.size());
      Truth truth = outcome.truth();
      Answer answer = outcome.answer();
      String failure = outcome.failure();
      List<Object> row =
          new ArrayList<>(
              List.of(
                  cell.number(),
                  repetition.number() + 1,
                  Decimals.text(question.level()),
                  question.procedure().label(),
                  question.invariant().name()));
      row.addAll(truth == null ? Collections.nCopies(TRUTH.size(), "") : cells(truth));
      row.addAll(answer == null ? Collections.nCopies(ANSWER.size(), "") : cells(answer));
      row.add(outcome.covers());
      row.add(failure == null ? "" : failure);
      row.add(answer == null ? "" : String.join(" ", answer.warnings()));
      row.add(answer == null ? "" : answer.falseAbsences());
      rows.add(row);
    }
    return rows;
  }

  private static List<Object> cells(Truth truth) {
    return List.of(
        value(truth.value()), value(truth.strongValue()), truth.edges(), truth.repaired());
  }

  private static List<Object> cells(Answer answer) {
    return List.of(
        value(answer.interval().low()),
        value(answer.interval().high()),
        answer.exact(),
        answer.trueEdges(),
        answer.falseEdges(),
        answer.falseWitnessEdges());
  }

  private static String value(int value) {
    return StudyFiles.text(Tally.extended(value));
  }
}

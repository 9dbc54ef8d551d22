package org.skipdown.jobs.simulate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.simulation.Experiment;
import org.skipdown.internal.simulation.StudyOutcome;

/**
 * The repetitions that are not stored yet, as numbered tasks of at most a block each. It holds
 * their ranges only, so it is as small for a million repetitions as for ten.
 */
final class Backlog implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The repetitions from {@code from} up to {@code to} of the store with this index. */
  record Span(int store, int from, int to) implements Serializable {}

  /** The outcomes of each repetition of a span. */
  record Batch(Span span, List<List<StudyOutcome>> outcomes) implements Serializable {}

  private final List<Experiment> experiments;
  private final int[] blockSizes;

  /** By the number of their first task. */
  private final NavigableMap<Integer, Span> gaps = new TreeMap<>();

  private int tasks;
  private long repetitions;

  Backlog(List<OutcomeStore> stores) {
    experiments = stores.stream().map(store -> store.cell().experiment()).toList();
    blockSizes = stores.stream().mapToInt(OutcomeStore::blockSize).toArray();
    for (int index = 0; index < stores.size(); index++) {
      OutcomeStore store = stores.get(index);
      int wanted = store.cell().repetitions();
      for (int first = 0; first < wanted; first += store.blockSize()) {
        int from = first + store.read(first).size();
        int to = Math.min(wanted, first + store.blockSize());
        if (from < to) {
          add(new Span(index, from, to));
        }
      }
    }
  }

  private void add(Span task) {
    if (tasks == Integer.MAX_VALUE) {
      throw new BadInputException("The study is too large for one run. Lower --repetitions.");
    }
    Map.Entry<Integer, Span> last = gaps.lastEntry();
    if (last != null
        && last.getValue().store() == task.store()
        && last.getValue().to() == task.from()) {
      gaps.put(last.getKey(), new Span(task.store(), last.getValue().from(), task.to()));
    } else {
      gaps.put(tasks, task);
    }
    tasks++;
    repetitions += task.to() - task.from();
  }

  int tasks() {
    return tasks;
  }

  long repetitions() {
    return repetitions;
  }

  Span task(int index) {
    Map.Entry<Integer, Span> entry = Objects.requireNonNull(gaps.floorEntry(index));
    Span gap = entry.getValue();
    int size = blockSizes[gap.store()];
    int first = (gap.from() / size + index - entry.getKey()) * size;
    return new Span(gap.store(), Math.max(gap.from(), first), Math.min(gap.to(), first + size));
  }

  /** Runs a task. This is what an executor does. */
  Batch run(int index) {
    Span span = task(index);
    List<List<StudyOutcome>> outcomes = new ArrayList<>();
    for (int repetition = span.from(); repetition < span.to(); repetition++) {
      outcomes.add(experiments.get(span.store()).repeat(repetition));
    }
    return new Batch(span, outcomes);
  }
}

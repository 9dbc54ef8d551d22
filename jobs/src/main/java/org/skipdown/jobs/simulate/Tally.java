package org.skipdown.jobs.simulate;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.internal.simulation.Question;
import org.skipdown.internal.simulation.StudyOutcome;
import org.skipdown.internal.simulation.StudyOutcome.Answer;
import org.skipdown.internal.simulation.StudyOutcome.Truth;

/** The outcomes of one question in one cell, summed up: a row of the summary. */
public final class Tally {
  private final Cell cell;
  private final Question question;
  private final Direction direction;
  private final int withoutEdges;
  private final Map<Metric, Mean> means = new EnumMap<>(Metric.class);
  private int failed;
  private int inexact;
  private boolean repaired;
  private @Nullable String firstFailure;

  Tally(Cell cell, Question question) {
    this.cell = cell;
    this.question = question;
    direction = question.invariant().direction();
    Graph empty = Graph.of(cell.experiment().recipe().scenario().nodes(), List.of());
    withoutEdges = question.range().clamp(question.invariant().evaluate(empty).value());
  }

  void add(StudyOutcome outcome) {
    Truth truth = outcome.truth();
    Answer answer = outcome.answer();
    mean(Metric.COVERAGE).add(outcome.covers());
    if (truth != null) {
      repaired |= truth.repaired();
      mean(Metric.TRUTH).add(extended(truth.value()));
      mean(Metric.STRONG_TRUTH).add(extended(truth.strongValue()));
      Range range = question.range();
      mean(Metric.ORACLE_LENGTH)
          .add(between(range.clamp(truth.strongValue()), direction.end(range)));
    }
    if (truth == null || answer == null) {
      failed++;
      mean(Metric.RANDOMISED_COVERAGE).add(false);
      firstFailure = firstFailure == null ? outcome.failure() : firstFailure;
      return;
    }
    addBound(truth.value(), answer.interval());
    inexact += answer.exact() ? 0 : 1;
    mean(Metric.FALSE_EDGE_RATE).add(answer.falseEdges() > 0);
    mean(Metric.WARNING_RATE).add(!answer.warnings().isEmpty());
    mean(Metric.BOTH_ENDS).add(answer.bothEnds());
    mean(Metric.WRONG_PAIR_RATE).add(answer.falseEdges() + answer.falseAbsences() > 0);
    Optional.ofNullable(answer.falseDiscoveries())
        .ifPresent(mean(Metric.FALSE_DISCOVERY_RATE)::add);
    Optional.ofNullable(answer.wrongDegree()).ifPresent(mean(Metric.WRONG_DEGREE_RATE)::add);
    Optional.ofNullable(answer.wrongInterval()).ifPresent(mean(Metric.WRONG_INTERVAL_RATE)::add);
    Optional.ofNullable(answer.wrongStrength()).ifPresent(mean(Metric.WRONG_STRENGTH_RATE)::add);
    Optional.ofNullable(answer.overall()).ifPresent(this::addOverall);
    mean(Metric.UNWARNED_FALSE_EDGE_RATE)
        .add(answer.falseEdges() > 0 && answer.warnings().isEmpty());
    mean(Metric.FALSE_WITNESS_RATE).add(answer.falseWitnessEdges() > 0);
    if (truth.edges() > 0) {
      mean(Metric.EDGES_FOUND).add((double) answer.trueEdges() / truth.edges());
    }
  }

  private void addOverall(StudyOutcome.Overall overall) {
    mean(Metric.OVERALL_RATE).add(overall.differs());
    mean(Metric.LARGEST_PAIR_RATE).add(overall.largestPair());
    mean(Metric.WRONG_BLOCK_RATE).add(overall.wrongBlock());
    mean(Metric.WRONG_BLOCK_MEAN_RATE).add(overall.wrongBlockMean());
    mean(Metric.WRONG_REGION_RATE).add(overall.wrongRegion());
  }

  private void addBound(int truth, Range interval) {
    int bound = direction.start(interval);
    double length = between(interval.low(), interval.high());
    mean(Metric.LENGTH).add(length);
    mean(Metric.DISTANCE).add(between(bound, truth));
    // Algorithms 3 and 4 shrink the interval to its bound with probability alpha. That coin is
    // independent of the data, so it is averaged over exactly instead of being tossed.
    double alpha = cell.experiment().settings().alpha();
    mean(Metric.RANDOMISED_LENGTH).add((1 - alpha) * length);
    mean(Metric.RANDOMISED_COVERAGE)
        .add(bound == truth ? 1 : interval.contains(truth) ? 1 - alpha : 0);
    if (direction.isBeyond(truth, withoutEdges)) {
      mean(Metric.POWER).add(!direction.isBeyond(truth, bound));
    } else if (question.invariant() instanceof Property) {
      mean(Metric.SIZE).add(direction.isBeyond(bound, truth));
    }
  }

  private static double between(int a, int b) {
    return a == b ? 0 : Math.abs(extended(a) - extended(b));
  }

  /** Returns a value of an invariant, with infinity for one that is unbounded. */
  static double extended(int value) {
    return value == Range.UNBOUNDED ? Double.POSITIVE_INFINITY : value;
  }

  public Cell cell() {
    return cell;
  }

  public Question question() {
    return question;
  }

  public Mean mean(Metric metric) {
    return means.computeIfAbsent(metric, unused -> new Mean());
  }

  /** Returns the repetitions that gave no answer. They count as not covering. */
  public int failed() {
    return failed;
  }

  public Optional<String> firstFailure() {
    return Optional.ofNullable(firstFailure);
  }

  /** Returns the repetitions in which a search ran out of steps. */
  public int inexact() {
    return inexact;
  }

  /** Returns whether any repetition's precision matrix had its diagonal raised. */
  public boolean repaired() {
    return repaired;
  }
}
